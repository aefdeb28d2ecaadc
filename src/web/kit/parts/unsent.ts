import { html, type HtmlValue } from '../../../formats/html.js';

/** Gives back texts that were typed into forms which the page no longer has. The script adds its drafts of `forms`. */
export function unsentCard(texts: (string | false | undefined)[], forms: (string | false)[] = []): HtmlValue {
  const shown = texts.filter(Boolean);
  if (shown.length === 0 && !forms.some(Boolean)) return false;
  return html`<section data-unsent="${forms.filter(Boolean).join(' ')}" ${shown.length === 0 && 'hidden'}>
    ${shown.length > 0 && html`<h2>What you wrote, which was not sent</h2>`}
    ${shown.map((text) => html`<p class="said" dir="auto">${text}</p>`)}
  </section>`;
}
