// The drafts on the server. A form keeps one if its route has `draft`: when it is refused, and when it is left by one
// of its own buttons. The drafts that a browser keeps as one types are in `browser/drafts.ts`.
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { keepDraft, readDrafts } from '../../accounts/drafts.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { blankForm, type Form } from './form.js';
import type { SiteSpec } from './site-spec.js';

/** Names a form, or a page. */
export function pathOf({ url }: FastifyRequest): string {
  return url.split('?')[0];
}

/** Keeps what was typed into the form that this request sent. With nothing, it removes the draft. */
export async function keepTyped(request: FastifyRequest, values: Form['values']): Promise<void> {
  const { caller, routeOptions, server } = request;
  const { draft } = routeOptions.config;
  if (!draft || !caller) return;
  const typed = Object.entries(values).filter(([name]) => draft.includes(name.replace(/-.*/, '-*')));
  await keepDraft(server.kit.db, caller.id, pathOf(request), Object.fromEntries(typed));
}

/** The text of a form whose session had ended. It travels with the sign-in, and then becomes a draft. */
export function unsentIn({ texts = [] }: SiteSpec, values: Form['values']): Form['values'] {
  const fields = Object.entries(values).filter(([name]) => texts.includes(name));
  return fields.length > 0 && /^[\w/-]{1,200}$/.test(values.unsent ?? '')
    ? { unsent: values.unsent, ...Object.fromEntries(fields) }
    : {};
}

export async function keepUnsent(
  tx: Transaction,
  site: SiteSpec,
  writerId: string,
  values: Form['values'],
): Promise<void> {
  const { unsent, ...fields } = unsentIn(site, values);
  if (unsent) await keepDraft(tx, writerId, unsent, fields);
}

/**
 * Gives a handler the caller's drafts of its page's forms, joined into one, or else a blank form. Their paths are
 * relative to the page, as in `@Drafted(['submit', '../decline'])`. By default there is one, at the page's own path.
 */
export const Drafted = createParamDecorator(
  async (forms: string[] | undefined, context: ExecutionContext): Promise<Form> => {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const page = pathOf(request);
    const paths = forms?.map((form) => new URL(form, `http://own${page}/`).pathname) ?? [page];
    const drafts = await readDrafts(request.server.kit.db, request.caller!.id, paths);
    const values: Form['values'] = {};
    for (const [name, text] of drafts.flatMap(({ fields }) => Object.entries(fields)))
      values[name] = name in values ? `${values[name]}\n\n${text}` : text;
    return { ...blankForm(values), draftOf: drafts.at(-1)?.form };
  },
);
