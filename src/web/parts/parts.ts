import { type Html, html, type HtmlValue } from '../../formats/html.js';
import { readableMoney } from '../../formats/money.js';
import { clipped } from '../../formats/prose.js';

export type Tone = 'good' | 'warn' | 'bad';

const TONES: Partial<Record<string, Tone>> = {
  active: 'good',
  open: 'good',
  approved: 'good',
  paid: 'good',
  settled: 'good',
  closed: 'warn',
  appealed: 'warn',
  unsettled: 'warn',
  'pay on hold': 'warn',
  alert: 'bad',
  suspended: 'bad',
  rejected: 'bad',
  failed: 'bad',
  returned: 'bad',
};

export function card(title: string, content: HtmlValue, aside?: HtmlValue): Html {
  return html`<section>
    <div class="title">
      <h2>${title}</h2>
      ${aside}
    </div>
    ${content}
  </section>`;
}

export function columns(wide: HtmlValue, narrow: HtmlValue): Html {
  return html`<div class="columns">
    <div class="column">${wide}</div>
    <div class="column">${narrow}</div>
  </div>`;
}

/** A fact with no value is left out. */
export function facts(entries: Record<string, HtmlValue>): Html {
  const known = Object.entries(entries).filter(([, value]) => value || value === 0);
  return html`<dl class="facts">
    ${known.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

export function notice(tone: Tone, text: HtmlValue): Html {
  return html`<p class="notice ${tone}" role="${tone === 'bad' ? 'alert' : 'status'}">${text}</p>`;
}

export function badge(status: string, tone = TONES[status]): Html {
  return html`<span class="badge ${tone ?? 'plain'}">${status}</span> `;
}

export function money(amount: number | bigint, currency: string): Html {
  return html`<span class="money"
    ><span>${readableMoney(amount, currency)}</span> <small>${currency}</small></span
  >`;
}

export function time(instant: Date): Html {
  const written = instant.toISOString();
  return html`<time datetime="${written}">${written.slice(0, 16).replace('T', ' ')} UTC</time>`;
}

/** A user's text, kept from turning the direction of what follows, and cut short if it is long. */
export function said(text: string, most = 2000): Html {
  return html`<bdi class="said">${clipped(text, most)}</bdi>`;
}

export function under(text: HtmlValue): Html {
  return html`<small class="under">${text}</small>`;
}

export function link(href: string, text: string): Html {
  return html`<a href="${href}"><bdi>${text}</bdi></a>`;
}

/** To another site, which learns nothing of this page. `href` must be a web address. */
export function outwardLink(href: string, text: HtmlValue, kind = ''): Html {
  return html`<a class="${kind}" href="${href}" target="_blank" rel="noreferrer">${text}</a>`;
}

export function linkButton(href: string, text: string, kind: 'primary' | '' = ''): Html {
  return html`<a class="button ${kind}" href="${href}">${text}</a>`;
}

export function addressOf(path: string, query: object): string {
  const given = (Object.entries(query) as [string, string | undefined][]).filter(([, value]) => value);
  return given.length > 0 ? `${path}?${new URLSearchParams(given as [string, string][]).toString()}` : path;
}

export interface Tab {
  name: string;
  href: string;
  isCurrent: boolean;
}

export function tabs(label: string, choices: Tab[]): Html {
  const links = choices.map(
    ({ name, href, isCurrent }) =>
      html`<a href="${href}" ${isCurrent && html`aria-current="true"`}>${name}</a>`,
  );
  return html`<nav class="row tabs" aria-label="${label}">${links}</nav>`;
}

export function capitalized(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll('_', ' ');
}
