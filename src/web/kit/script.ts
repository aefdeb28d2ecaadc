// A site's one script, which is made of files in `browser`. Every page works without it.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { FastifyReply } from 'fastify';
import { type Html, trustedHtml } from '../../formats/html.js';

export interface Script {
  element: Html;
  hash: string;
}

/** Every site has the last two. The drafts come last, as they throw where a browser has storage turned off. */
export function scriptWith(...own: ('labels' | 'keys' | 'progress')[]): Script {
  const source = [...own, 'items', 'drafts']
    .map((name) => `{${readFileSync(new URL(`browser/${name}.js`, import.meta.url), 'utf8')}}`)
    .join('')
    .replace(/^\s+|^export \{\};$/gm, '');
  const hash = createHash('sha256').update(source).digest('base64');
  return { element: trustedHtml(`<script type="module">${source}</script>`), hash };
}

/** Lets a page run that script and no other. One that shows an item may also load media from anywhere. */
export function setPolicy(reply: FastifyReply, { hash }: Script, showsItem = false): void {
  const media = showsItem ? ['img-src https: http: data:', 'media-src https: http: data:'] : [];
  const others = String(reply.raw.getHeader('content-security-policy'))
    .split(';')
    .filter((directive) => !(showsItem && directive.startsWith('img-src')));
  void reply.header(
    'content-security-policy',
    [...others, ...media, `script-src 'sha256-${hash}'`].join(';'),
  );
}
