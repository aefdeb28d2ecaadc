// The forms with which a requester decides on one person's work.
import { newToken } from '../../../accounts/keys.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { ReviewChoices } from '../../../hires/plan/choices.js';
import { type Form, typedOver } from '../../kit/form.js';
import { folded } from '../../kit/parts/blocks.js';
import { form, hidden, selectField, textArea, textField } from '../../kit/parts/controls.js';
import { laterDeadlineField } from '../forms/closing.js';
import { RATINGS } from './submissions.js';

export const key = (letter: string): Html => html`<kbd aria-hidden="true">${letter.toUpperCase()}</kbd>`;

export function isUsed({ values, errors }: Form, ...names: string[]): boolean {
  return names.some((name) => name in values || name in errors);
}

export function decisions(hire: HireDetailView, can: ReviewChoices, path: string, typed: Form): HtmlValue {
  const { currency, earned } = hire;
  const amount = (name: string, label: string, hint: string, shown = typed): Html =>
    textField(shown, { name, label: `${label}, in ${currency}`, hint, holds: 'amount' });
  const reason = (name: string, label: string): Html =>
    textArea(typed, { name, label, hint: 'They see it.' });
  const [least, most] = can.latePay ?? [0, 0];
  return [
    can.approve && approvalForm(path, can.takesRating, typed),
    can.revise &&
      folded(
        ['Send it back', key('s')],
        form(`${path}/revise`, reason('revision', 'What should they change?'), 'Send it back', ''),
        isUsed(typed, 'revision'),
        's',
      ),
    can.reject &&
      folded(
        ['Reject, or pay a part', key('r')],
        form(
          `${path}/reject`,
          [
            reason('rejection', 'Why?'),
            amount('part', 'A part of the pay', `Optional. Up to ${signedMoney(earned, currency)}.`),
          ],
          'Reject',
          '',
        ),
        isUsed(typed, 'rejection', 'part'),
        'r',
      ),
    can.rate &&
      form(
        `${path}/rate`,
        selectField(typed, { name: 'rating', label: 'Your rating' }, RATINGS),
        'Rate the work',
        '',
      ),
    can.extend &&
      folded(
        'Give them more time',
        form(
          `${path}/extend`,
          laterDeadlineField(typed, { label: 'Put their deadline off by' }),
          'Put the deadline off',
          '',
        ),
      ),
    can.release &&
      folded(
        'Release them',
        form(
          `${path}/release`,
          [
            reason('release', 'Why?'),
            can.releaseTakesAmount && amount('forTime', 'Pay for their time', 'Optional.'),
          ],
          'Release',
          '',
        ),
        isUsed(typed, 'release', 'forTime'),
      ),
    can.latePay &&
      folded(
        'Pay them after all',
        form(
          `${path}/pay-late`,
          amount(
            'late',
            'What they earn in all',
            least < most
              ? `From ${signedMoney(least, currency)} to ${signedMoney(most, currency)}.`
              : `It must be their whole pay, ${signedMoney(most, currency)}.`,
            typedOver(typed, {
              late: formatMoney(hire.cutShortBy || hire.screenedOut ? least : most, currency),
            }),
          ),
          'Pay them',
          '',
        ),
        isUsed(typed, 'late'),
      ),
  ];
}

/** A digit chooses the rating, and A approves. */
function approvalForm(path: string, takesRating: boolean, { values }: Form): Html {
  const ratings = ['', '1', '2', '3', '4', '5'].map(
    (rating) =>
      html`<label class="choice"
        ><input
          type="radio"
          name="rating"
          value="${rating}"
          aria-keyshortcuts="${rating || 0}"
          ${rating === (values.rating ?? '') && 'checked'}
        />${rating || 'None'}</label
      >`,
  );
  return html`<form class="fields" method="post" action="${path}/approve">
    ${hidden({ once: newToken() })}
    ${
      takesRating &&
      html`<fieldset class="inline">
        <legend>Rating, with 5 the best</legend>
        ${ratings}
      </fieldset>`
    }
    <div><button class="primary" aria-keyshortcuts="a">Approve${key('a')}</button></div>
  </form>`;
}
