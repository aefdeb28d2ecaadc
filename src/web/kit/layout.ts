import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Html, html, type HtmlValue } from '../../formats/html.js';
import type { Visitor } from '../../infrastructure/http/caller.js';
import type { Answer, PageView } from './answer.js';
import { isRefused } from './draft.js';
import { notice } from './parts/blocks.js';
import { framed } from './parts/frame.js';
import { allowItems } from './parts/item.js';
import { changeSession } from './sessions.js';
import type { SiteSpec } from './site-spec.js';

/** Sets the status and the headers of an answer, and returns its body. */
export function render(site: SiteSpec, reply: FastifyReply, answer: Answer): string {
  const { request } = reply;
  if (answer.session !== undefined) changeSession(reply, answer.session);
  void reply.type('text/html; charset=utf-8');
  if ('location' in answer) {
    void reply.status(303).header('location', answer.location);
    return '';
  }
  if (answer.showsItem) allowItems(reply, site.scriptHash);
  void reply.status(answer.status ?? 200);
  const isSignedIn = answer.session === undefined ? request.caller !== undefined : answer.session !== null;
  return layout(site, request, answer, isSignedIn).toString();
}

function layout(site: SiteSpec, request: FastifyRequest, view: PageView, isSignedIn: boolean): Html {
  const { name } = request.server.kit.site;
  const { product = name, brand = name, styles } = site;
  const content = [noticesOf(site, request, view), view.content];
  return framed(
    { ...view, product, brand, styles, areas: isSignedIn ? site.areas : {} },
    view.isNarrow ? html`<div class="column narrow">${content}</div>` : content,
  );
}

function noticesOf(
  { sessions, notices }: SiteSpec,
  request: FastifyRequest,
  { form, status }: PageView,
): HtmlValue {
  const { done } = request.query as { done?: unknown };
  // A page that reports a problem announces no success, whatever its address says.
  const isDone = status === undefined && typeof done === 'string' && Object.hasOwn(notices, done);
  return [
    sessions && (request.caller as Visitor | undefined)?.suspended && notice('warn', sessions.whenSuspended),
    isDone && notice('good', notices[done]),
    form &&
      isRefused(form) &&
      notice('bad', `Nothing was changed. ${form.errors[''] ?? 'The cause is beside the field.'}`),
  ];
}
