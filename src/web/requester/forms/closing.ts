// The fields that say when a round closes.
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { spanOf } from '../../../formats/prose.js';
import { DAY_SECONDS, secondsAfter } from '../../../infrastructure/time.js';
import { type Form, typedOver } from '../../kit/form.js';
import { FormReader } from '../../kit/form-reader.js';
import { selectField, textField } from '../../kit/parts/controls.js';

const SPANS = Object.fromEntries(
  [3600, 6 * 3600, ...[1, 3, 7, 14, 30].map((days) => days * DAY_SECONDS)].map((seconds) => [
    seconds,
    spanOf(seconds),
  ]),
);
const CHOICES = {
  ...Object.fromEntries(Object.entries(SPANS).map(([seconds, span]) => [seconds, `In ${span}`])),
  date: 'On a date',
};

export function closingFields(typed: Form, label: string, hint?: string): HtmlValue {
  return [
    selectField(typed, { name: 'closes', label, hint }, CHOICES),
    html`<div class="on-date">
      ${textField(typed, { name: 'closesAt', label: 'The date and time, in UTC', holds: 'time' })}
    </div>`,
  ];
}

/** Also returns how long a follow-up takes bids: as long as this round, from an hour to a day. */
export function readClosing(read: FormReader): { closesAt: string; biddingSeconds: number } {
  const [choice, now] = [read.choice('closes', CHOICES), new Date()];
  let closesAt = secondsAfter(now, Number(choice) || 1);
  if (choice === 'date') {
    const written = read.text('closesAt').replace(' ', 'T');
    const given = new Date(`${written}Z`);
    if (/^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(written) && given.toJSON()?.startsWith(written.slice(0, 10)))
      closesAt = given;
    else read.refuse('closesAt', 'This must be a date and a time, such as 2030-01-31 17:00.');
  }
  const hours = Math.round((closesAt.getTime() - now.getTime()) / 3_600_000);
  return { closesAt: closesAt.toISOString(), biddingSeconds: 3600 * Math.min(24, Math.max(1, hours)) };
}

export function laterDeadlineField(typed: Form, field: { label: string; id?: string }): Html {
  return selectField(typedOver(typed, { by: String(DAY_SECONDS) }), { name: 'by', ...field }, SPANS);
}

/** The deadline, put off by the span that the form has chosen. */
export function readLaterDeadline(values: Form['values'], deadline: Date): string {
  const read = new FormReader(values);
  const seconds = Number(read.choice('by', SPANS));
  read.finish();
  return secondsAfter(deadline, seconds).toISOString();
}
