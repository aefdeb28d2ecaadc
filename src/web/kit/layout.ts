import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Html, html, type HtmlValue } from '../../formats/html.js';
import type { Visitor } from '../../infrastructure/http/caller.js';
import type { Answer, PageView } from './answer.js';
import { pathOf } from './drafts.js';
import { type Flash, setFlash, takeFlash } from './flash.js';
import { type Form, isRefused } from './form.js';
import { notice } from './parts/blocks.js';
import { hidden } from './parts/controls.js';
import { framed } from './parts/frame.js';
import { setPolicy } from './script.js';
import { changeSession } from './sessions.js';
import type { SiteSpec } from './site-spec.js';

interface Setting {
  isSignedIn: boolean;
  flash: Flash;
  unreadArea?: string;
}

/** Sets the status and the headers of an answer, and returns its body. */
export function render(site: SiteSpec, reply: FastifyReply, answer: Answer, unreadArea?: string): string {
  const { request } = reply;
  if (answer.session !== undefined) changeSession(reply, answer.session);
  void reply.type('text/html; charset=utf-8');
  if ('location' in answer) {
    const taken = request.method === 'POST' && request.caller ? pathOf(request) : undefined;
    setFlash(reply, { done: answer.done, taken, signedOut: answer.session === null ? 'yes' : undefined });
    void reply.status(answer.resends ? 307 : 303).header('location', answer.location);
    return '';
  }
  setPolicy(reply, site.script, answer.showsItem);
  void reply.status(answer.status ?? 200);
  const isSignedIn = answer.session === undefined ? request.caller !== undefined : answer.session !== null;
  return layout(site, request, answer, { isSignedIn, flash: takeFlash(reply), unreadArea }).toString();
}

function layout(site: SiteSpec, request: FastifyRequest, view: PageView, setting: Setting): Html {
  const { name } = request.server.kit.site;
  const { product = name, brand = name, styles } = site;
  const { isSignedIn, flash, unreadArea } = setting;
  const content = [noticesOf(site, request, view, flash), disabledIfSuspended(request, view.content)];
  // The script reads these.
  const data = {
    home: site.home,
    writer: request.caller?.id,
    brief: site.sessions ? undefined : 'yes',
    taken: flash.taken,
    'signed-out': flash.signedOut,
    steady: view.ignoresSecondTap ? 'yes' : undefined,
  };
  return framed(
    {
      ...view,
      product,
      brand,
      styles,
      areas: isSignedIn ? site.areas : {},
      unreadArea,
      data,
      script: site.script.element,
    },
    view.isNarrow ? html`<div class="column narrow">${content}</div>` : content,
  );
}

function isSuspended({ caller }: FastifyRequest): boolean {
  return Boolean((caller as Visitor | undefined)?.suspended);
}

/** A suspended account can only read, so its forms are turned off, but for those that sign people in and out. */
function disabledIfSuspended(request: FastifyRequest, content: HtmlValue): HtmlValue {
  const isOff =
    isSuspended(request) &&
    request.routeOptions.config.who !== 'anyone' &&
    html`${content}`.toString().includes('method="post"');
  return isOff ? html`<fieldset class="column" disabled>${content}</fieldset>` : content;
}

function noticesOf(
  { sessions, notices }: SiteSpec,
  request: FastifyRequest,
  { form, status, content }: PageView,
  { done }: Flash,
): HtmlValue {
  // A page that reports a problem announces no success, whatever its address says.
  const isDone = status === undefined && done !== undefined && done === (request.query as Flash).done;
  const news = isDone && Object.hasOwn(notices, done) && notices[done];
  return [
    sessions && isSuspended(request) && notice('warn', sessions.whenSuspended),
    news && (typeof news === 'string' ? notice('good', news) : notice(...news)),
    form &&
      isRefused(form) &&
      notice('bad', `Nothing was changed. ${causesAbove(form, content) || 'The cause is beside the field.'}`),
    form?.draftOf && !isSuspended(request) && draftNotice(form.draftOf, pathOf(request)),
  ];
}

/** The causes that stand beside no field of the page. */
function causesAbove({ errors }: Form, content: HtmlValue): string {
  const markup = html`${content}`.toString();
  return Object.entries(errors)
    .flatMap(([name, sentence]) => (markup.includes(`id="${name}-cause"`) ? [] : sentence))
    .join(' ');
}

function draftNotice(form: string, page: string): Html {
  return html`<form class="notice warn row spread" method="post" action="${form}">
    <span role="status">This page has your draft, which has not been sent.</span>
    ${hidden({ leave: page, discard: 'yes' })}<button>Discard the draft</button>
  </form>`;
}
