// The parts that stand within a line.
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { readableMoney } from '../../../formats/money.js';
import { clipped, dateOf, distanceTo } from '../../../formats/prose.js';
import type { State, Tone } from '../../../wording/state.js';

const TONES: Partial<Record<string, Tone>> = {
  active: 'good',
  open: 'good',
  approved: 'good',
  closed: 'warn',
  'pay on hold': 'warn',
  alert: 'bad',
  suspended: 'bad',
  failed: 'bad',
  returned: 'bad',
};

export function badge(status: string, tone = TONES[status]): Html {
  return html`<span class="badge ${tone ?? 'plain'}">${status}</span> `;
}

export function stateBadge({ state, tone }: State): Html {
  return badge(state, tone);
}

/** Follows the name of a link to something that waits to be read. */
export const UNREAD = html` <span class="unread"><span class="unseen">(unread)</span></span>`;

export function money(amount: number | bigint, currency: string): Html {
  return html`<span class="money"
    ><span>${readableMoney(amount, currency)}</span> <small>${currency}</small></span
  >`;
}

export function time(instant: Date): Html {
  const written = instant.toISOString();
  return html`<time datetime="${written}">${written.slice(0, 16).replace('T', ' ')} UTC</time>`;
}

export function when(instant: Date): Html {
  return html`${distanceTo(instant, new Date())}
    <time datetime="${instant.toISOString()}">(${dateOf(instant)})</time>`;
}

/** A user's text, kept from turning the direction of what follows, and cut short if it is long. */
export function said(text: string, most = 2000): Html {
  return html`<bdi class="said">${clipped(text, most)}</bdi>`;
}

export function under(text: HtmlValue): Html {
  return html`<small class="under">${text}</small>`;
}

/** Leaves out the parts that are missing. */
export function dotted(...parts: HtmlValue[]): HtmlValue {
  return parts.filter(Boolean).map((part, index) => [index > 0 && ' · ', part]);
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll('_', ' ');
}
