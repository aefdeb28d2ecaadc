import { type Html, html } from '../../../formats/html.js';
import type { Form } from '../form.js';
import { hidden } from './controls.js';

interface Choice {
  action: string;
  name: string;
  valueOf: (label: string, index: number) => string;
  chosen?: unknown;
  /** Sent with any of them. */
  fields?: Form['values'];
}

/** A button for each label, with its key if it has one. */
export function labelButtons(labels: string[], { action, name, valueOf, chosen, fields = {} }: Choice): Html {
  const keys = keysOf(labels);
  const buttons = labels.map((label, index) => {
    const key = keys[index];
    const marks = [
      key && html` aria-keyshortcuts="${key}"`,
      label === chosen && html` class="primary" aria-current="true"`,
    ];
    const text = [
      key && !label.startsWith(key) && html`<kbd aria-hidden="true">${key}</kbd>`,
      html`<bdi>${label}</bdi>`,
    ];
    return html`<button name="${name}" value="${valueOf(label, index)}" ${marks}>${text}</button>`;
  });
  return html`<form class="labels" method="post" action="${action}">${hidden(fields)}${buttons}</form>`;
}

/**
 * A label such as `0` or `0 - none` has its own digit. The others then have no key, as a digit that stood for a place
 * would be taken for a label. Where none has a digit, the first nine go by their places.
 */
function keysOf(labels: string[]): (string | undefined)[] {
  const exact = labels.map((label) => /^\s*(\d)(?:\.0+)?\s*$/.exec(label.normalize('NFKC'))?.[1]);
  const leading = labels.map((label, index) => exact[index] ?? /^(\d)(?![.,]?\d)/.exec(label)?.[1]);
  if (!leading.some(Boolean)) return labels.map((_, index) => (index < 9 ? String(index + 1) : undefined));
  return leading.map((digit, index) => {
    const rivals = exact.includes(digit) ? exact : leading;
    return rivals.indexOf(digit) === index && rivals.lastIndexOf(digit) === index ? digit : undefined;
  });
}

export function progressBar(done: number, all: number, label = 'Answered so far'): Html {
  return html`<progress value="${done}" max="${all}" aria-label="${label}"></progress>`;
}
