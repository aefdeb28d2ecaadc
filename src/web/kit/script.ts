// The pages' one script, which is made of the files in `browser`. Every page works without it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { FastifyReply } from 'fastify';
import { trustedHtml } from '../../formats/html.js';

/** The drafts come last, as they throw where a browser has storage turned off. */
const SOURCE = ['items', 'drafts']
  .map((name) => `{${readFileSync(new URL(`browser/${name}.js`, import.meta.url), 'utf8')}}`)
  .join('')
  .replace(/^\s+|^export \{\};$/gm, '');
const HASH = createHash('sha256').update(SOURCE).digest('base64');

export const SCRIPT = trustedHtml(`<script type="module">${SOURCE}</script>`);

/** Lets a page run that script and no other. One that shows an item may also load media from anywhere. */
export function setPolicy(reply: FastifyReply, showsItem = false): void {
  const media = showsItem ? ['img-src https: http: data:', 'media-src https: http: data:'] : [];
  const others = String(reply.raw.getHeader('content-security-policy'))
    .split(';')
    .filter((directive) => !(showsItem && directive.startsWith('img-src')));
  void reply.header(
    'content-security-policy',
    [...others, ...media, `script-src 'sha256-${HASH}'`].join(';'),
  );
}
