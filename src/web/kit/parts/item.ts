// An item's input as its worker sees it. Pictures and sounds are loaded by the browser alone.
import type { FastifyReply } from 'fastify';
import { type Html, html } from '../../../formats/html.js';
import { isJsonObject } from '../../../formats/json-file.js';
import { outwardLink } from './links.js';
import { said, under } from './text.js';

const IMAGE = { type: 'image', file: /\.(avif|gif|jpe?g|png|svg|webp)$/i, field: /image|img|photo|picture/i };
const AUDIO = {
  type: 'audio',
  file: /\.(aac|flac|m4a|mp3|oga|ogg|opus|wav)$/i,
  field: /audio|sound|recording/i,
};

/** Lets a page load items' pictures and sounds from anywhere, and run the script with this hash. */
export function allowItems(reply: FastifyReply, scriptHash?: string): void {
  const others = String(reply.raw.getHeader('content-security-policy'))
    .split(';')
    .filter((directive) => !directive.startsWith('img-src'));
  const own = [
    'img-src https: http: data:',
    'media-src https: http: data:',
    `script-src ${scriptHash ? `'sha256-${scriptHash}'` : "'none'"}`,
  ];
  void reply.header('content-security-policy', [...others, ...own].join(';'));
}

/** `longest` cuts each text short. */
export function itemInput(input: unknown, longest = Infinity): Html {
  const fields: [string, unknown][] = isJsonObject(input) ? Object.entries(input) : [['', input]];
  const parts = fields.map(
    ([name, value]) =>
      html`<div>${fields.length > 1 && under(said(name))}${shown(name, value, longest)}</div>`,
  );
  return html`<div class="item">${parts}</div>`;
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value, null, 2);
}

function shown(name: string, value: unknown, longest: number): Html {
  const text = asText(value);
  const url = /^(https?:\/\/\S+$|data:)/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  const kind = url && kindOf(name, url);
  if (kind === IMAGE)
    return html`<img src="${text}" alt="The item’s picture" referrerpolicy="no-referrer" />`;
  if (kind === AUDIO) return html`<audio src="${text}" controls aria-label="The item’s sound"></audio>`;
  return url && url.protocol !== 'data:' ? outwardLink(text, said(text, longest)) : said(text, longest);
}

function kindOf(field: string, { protocol, pathname }: URL): typeof IMAGE | undefined {
  const kinds = [IMAGE, AUDIO];
  if (protocol === 'data:') return kinds.find(({ type }) => pathname.startsWith(`${type}/`));
  return kinds.find(({ file }) => file.test(pathname)) ?? kinds.find((kind) => kind.field.test(field));
}
