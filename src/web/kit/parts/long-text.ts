// Users' texts can be far longer than a page may be, so they are measured in the bytes that they take there.
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { panel, paragraph } from './blocks.js';
import { link } from './links.js';
import { pager } from './table.js';
import { said } from './text.js';

const PART_BYTES = 30_000;

export function bytesOnPage(content: HtmlValue): number {
  return Buffer.byteLength(html`${content}`.toString());
}

export function excerpt(text: string, bytes: number): string {
  const start = startOf(text, bytes);
  return start === text ? text : `${start}…`;
}

/** The start of a text, with a link to the whole of it if there is more. */
export function opening(text: string, bytes: number, wholeAt: string): Html {
  const start = excerpt(text, bytes);
  return paragraph(said(start, Infinity), start !== text && [' ', link(wholeAt, 'Read all of it')]);
}

/** A text of any length, a part at a time. The cursor is where the part starts. */
export function reading(text: string, path: string, { cursor }: { cursor?: string }): Html {
  const from = Math.max(0, Math.trunc(Number(cursor)) || 0);
  const part = startOf(text.slice(from), PART_BYTES);
  const nextCursor = from + part.length < text.length ? String(from + part.length) : null;
  return panel(
    paragraph(said(part.toWellFormed(), Infinity)),
    pager({ data: [], nextCursor }, { path, query: { cursor } }),
  );
}

/** Ends between words where it can. */
function startOf(text: string, bytes: number): string {
  if (text.length <= bytes && bytesOnPage(text) <= bytes) return text;
  let start = text.slice(0, bytes);
  for (let size = bytesOnPage(start); size > bytes; size = bytesOnPage(start))
    start = start.slice(0, Math.floor((start.length * bytes) / size));
  const lastSpace = start.slice(-80).search(/\s\S*$/);
  const end = lastSpace > 0 ? start.length - Math.min(80, start.length) + lastSpace : start.length;
  return start.slice(0, end).replace(/[\ud800-\udbff]$/, '');
}
