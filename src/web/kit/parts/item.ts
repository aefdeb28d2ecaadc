// An item's input as its worker sees it. Pictures, sounds and videos are loaded by the browser alone.
import { type Html, html } from '../../../formats/html.js';
import { type Address, addressIn, nameWithin } from '../../../formats/media.js';
import { clipped } from '../../../formats/prose.js';
import { outwardLink } from './links.js';
import { said, under } from './text.js';

/** Markup takes far more bytes than JSON, so what follows this many parts is shown as JSON. */
const MOST_PARTS = 400;
const CODE_FIELD = /code|snippet|^(diff|html|json|patch|sql|xml)$/i;
/** A fence, or a line that opens a block and an indented one after it. */
const CODE = /^```|[:{(>][ \t]*\n(\t| {2})/m;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

interface Limits {
  /** For each text. */
  longest: number;
  partsLeft: number;
}

/** `longest` cuts each text short. */
export function itemInput(input: unknown, longest = Infinity): Html {
  return html`<div class="item">${shown(input, '', { longest, partsLeft: MOST_PARTS })}</div>`;
}

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value, null, 2);
}

/** `field` is the name of what holds the value. */
function shown(value: unknown, field: string, limits: Limits): Html {
  if (typeof value !== 'object' || value === null) return shownText(asText(value), field, limits.longest);
  const size = Object.keys(value).length;
  if (size === 0 || size > limits.partsLeft) return code(clipped(JSON.stringify(value), limits.longest));
  limits.partsLeft -= size;
  if (Array.isArray(value))
    return html`<ol>
      ${value.map((each) => html`<li>${shown(each, field, limits)}</li>`)}
    </ol>`;
  const fields = fieldsOf(value as Record<string, unknown>, field === '');
  return html`${fields.map(([heading, name, inner]) => html`<div>${heading && under(said(heading))}${shown(inner, nameWithin(field, name), limits)}</div>`)}`;
}

/** An item's only field needs no heading. A turn of a chat is headed by its speaker. */
function fieldsOf(
  object: Record<string, unknown>,
  isWhole: boolean,
): [heading: string, name: string, value: unknown][] {
  const entries = Object.entries(object);
  const speaker = entries.find(
    ([name, value]) => /^(author|from|role|speaker)$/.test(name) && typeof value === 'string',
  );
  const words = entries.find(([name]) => /^(content|message|text|value)$/.test(name));
  if (entries.length === 2 && speaker && words) return [[speaker[1] as string, ...words]];
  return entries.map(([name, value]) => [isWhole && entries.length === 1 ? '' : name, name, value]);
}

function shownText(text: string, field: string, longest: number): Html {
  const address = addressIn(text, field);
  if (address?.medium) return medium(address);
  if (address) return outwardLink(address.url.href, said(text, longest));
  if (CODE_FIELD.test(field) || CODE.test(text)) return code(clipped(text, longest));
  return html`<p class="said" dir="${directionOf(text)}">${clipped(text, longest)}</p>`;
}

function code(text: string): Html {
  // prettier-ignore
  return html`<pre dir="ltr">\n${text}</pre>`;
}

function medium({ url, medium: name }: Address): Html {
  const label = `The item’s ${name}`;
  const element = {
    picture: html`<img src="${url.href}" alt="${label}" referrerpolicy="no-referrer" />`,
    sound: html`<audio src="${url.href}" controls aria-label="${label}"></audio>`,
    video: html`<video src="${url.href}" controls preload="metadata" aria-label="${label}"></video>`,
  }[name!];
  return html`<figure>
    ${element}
    <figcaption>
      <span class="cause" hidden>This ${name} could not be loaded. </span
      >${url.protocol !== 'data:' && outwardLink(url.href, `Open the ${name}`)}
    </figcaption>
  </figure>`;
}

/** A browser goes by the first letter, which may be of a handle or a brand. This goes by most of the words. */
function directionOf(text: string): 'rtl' | 'ltr' {
  const words = text.split(/\s+/, 1000).filter((word) => /\p{L}/u.test(word) && !/^(@|https?:)/.test(word));
  return 2 * words.filter((word) => RIGHT_TO_LEFT.test(word)).length > words.length ? 'rtl' : 'ltr';
}
