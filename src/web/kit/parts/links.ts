import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { UNREAD } from './text.js';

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

/** `choices` has each tab's address, by its name. */
export function tabs(
  label: string,
  choices: Record<string, string>,
  current: string | undefined,
  unread: (string | false)[] = [],
): Html {
  const links = Object.entries(choices).map(
    ([name, href]) =>
      html`<a href="${href}" ${name === current && html`aria-current="true"`}
        >${name}${unread.includes(name) && UNREAD}</a
      >`,
  );
  return html`<nav class="row tabs" aria-label="${label}">${links}</nav>`;
}
