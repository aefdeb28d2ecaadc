import { createHash } from 'node:crypto';
import { type Html, html } from '../../../formats/html.js';

// prettier-ignore
const NUMBER_KEYS = html`<script>addEventListener('keydown', (event) => {
  if (/^[1-9]$/.test(event.key) && !(event.repeat || event.ctrlKey || event.metaKey || event.altKey))
    document.querySelectorAll('.labels button')[event.key - 1]?.click();
});</script>`;

/** This is the pages' only script, and they work without it. */
export const NUMBER_KEYS_HASH = createHash('sha256')
  .update(NUMBER_KEYS.toString().replace(/<\/?script>/g, ''))
  .digest('base64');

interface Choice {
  method: 'get' | 'post';
  action: string;
  name: string;
  valueOf: (label: string, index: number) => string;
  chosen?: unknown;
}

/** A button for each label. The first nine also go by their number keys. */
export function labelButtons(labels: string[], { method, action, name, valueOf, chosen }: Choice): Html {
  const buttons = labels.map((label, index) => {
    const key = index < 9 && index + 1;
    const marks = [
      key && html` aria-keyshortcuts="${key}"`,
      label === chosen && html` class="primary" aria-current="true"`,
    ];
    const text = [key && html`<kbd aria-hidden="true">${key}</kbd>`, html`<bdi>${label}</bdi>`];
    return html`<button name="${name}" value="${valueOf(label, index)}" ${marks}>${text}</button>`;
  });
  return html`<form class="labels" method="${method}" action="${action}">${buttons}</form>
    ${NUMBER_KEYS}`;
}

export function progressBar(done: number, all: number): Html {
  return html`<progress value="${done}" max="${all}" aria-label="Answered so far"></progress>`;
}
