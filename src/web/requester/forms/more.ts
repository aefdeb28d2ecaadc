// Hiring more for a job, on the terms of its latest hiring.
import { html, type HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { DAY_SECONDS } from '../../../infrastructure/time.js';
import type { Hiring } from '../../../rounds/jobs/job.js';
import { NewRound } from '../../../rounds/rounds.dto.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { fieldNamed } from '../../kit/fields.js';
import { type Form, typedOr } from '../../kit/form.js';
import { FormReader } from '../../kit/form-reader.js';
import { quiet } from '../../kit/parts/blocks.js';
import { textField } from '../../kit/parts/controls.js';
import { closingFields, readClosing } from './closing.js';
import { MOST_PEOPLE, type Values } from './job-form.js';
import { asJson } from './kinds.js';

export const MORE_NAMES = { hiringCap: 'count', lots: 'count', maxPayment: 'most' };

/** The cap of a first-come round that is still open is raised. Any other job gets a new round. */
export function isRaisable({ firstCome, status, hiringCap, skillSlots }: RoundView): boolean {
  return firstCome && ['scheduled', 'open'].includes(status) && hiringCap !== undefined && !skillSlots;
}

export function moreFields(sent: Form, round: RoundView, { empty, shortOf }: Hiring): HtmlValue {
  const { skillSlots, overlap, lots, price, currency, offers, maxPayment, screenOut, quotas } = round;
  const hasCeiling = price === null && !lots;
  const vacant = Object.fromEntries(
    empty.map(({ skill, places }) => [
      skill === null ? 'count' : fieldNamed('places', skill),
      String(places),
    ]),
  );
  const typed = typedOr(sent, {
    ...(isRaisable(round) ? shortOf && { screenOuts: String(round.hiringCap) } : vacant),
    closes: String((round.firstCome ? 7 : 1) * DAY_SECONDS),
    most: hasCeiling && maxPayment !== undefined ? formatMoney(maxPayment, currency) : undefined,
    ...sent.values,
  });
  const roles = Object.keys(skillSlots ?? {}).map((skill) =>
    textField(typed, {
      name: fieldNamed('places', skill),
      label: `How many more for ${skill}`,
      holds: 'count',
    }),
  );
  return [
    skillSlots
      ? html`<div class="pair">${roles}</div>`
      : !overlap &&
        textField(typed, {
          name: 'count',
          label: `How many more ${lots ? 'sets' : 'people'}`,
          holds: 'count',
        }),
    overlap && quiet('It covers all the items that have not been handed out.'),
    price === null &&
      textField(typed, { name: 'budget', label: `Budget for them, in ${currency}`, holds: 'amount' }),
    hasCeiling &&
      textField(typed, {
        name: 'most',
        label: `The most for one person, in ${currency}`,
        hint: 'Twice an even share of the budget, if left empty.',
        holds: 'amount',
      }),
    price !== null &&
      !!screenOut?.payment &&
      textField(typed, { name: 'screenOuts', label: 'More screen-outs to allow for', holds: 'count' }),
    !offers &&
      !isRaisable(round) &&
      closingFields(typed, round.firstCome ? 'When it closes' : 'When the bidding ends'),
    quotas &&
      quiet(
        isRaisable(round)
          ? 'The quotas stay as they are, so a group that is full stays shut.'
          : 'The same quotas apply again, counted from none.',
      ),
  ];
}

function forScreenOuts(read: FormReader, { screenOut }: RoundView): number {
  return read.has('screenOuts') ? read.count('screenOuts', 0, MOST_PEOPLE) * (screenOut?.payment ?? 0) : 0;
}

/** Screen-outs can use the budget up before the places are, so the requester may add only to that. */
export function readRaise(values: Values, round: RoundView): { hiringCap: number; budget: number } {
  const read = new FormReader(values);
  const extra = forScreenOuts(read, round);
  const count = extra > 0 && !read.has('count') ? 0 : read.count('count', extra > 0 ? 0 : 1, MOST_PEOPLE);
  read.finish();
  return { hiringCap: round.hiringCap! + count, budget: round.budget + count * round.price! + extra };
}

export function readMore(values: Values, round: RoundView): NewRound {
  const read = new FormReader(values);
  const {
    skillSlots,
    overlap,
    lots,
    price,
    currency,
    offers,
    refill,
    firstCome,
    quotas,
    conflicts,
    publicAudit,
  } = round;
  const slots = Object.keys(skillSlots ?? {})
    .filter((skill) => read.has(fieldNamed('places', skill)))
    .map((skill): [string, number] => [skill, read.count(fieldNamed('places', skill), 0, MOST_PEOPLE)])
    .filter(([, places]) => places > 0);
  if (skillSlots && slots.length === 0) read.refuse('', 'Say how many more you want for at least one role.');
  const count = skillSlots
    ? slots.reduce((sum, [, places]) => sum + places, 0)
    : overlap
      ? undefined
      : read.count('count', 1, MOST_PEOPLE);
  const size = skillSlots
    ? { skillSlots: Object.fromEntries(slots) }
    : { [lots ? 'lots' : 'hiringCap']: count };
  const { mechanism, thrift, minPayment, maxRate } = round;
  const pay =
    price === null
      ? {
          budget: read.amount('budget', currency),
          maxPayment: read.optionalAmount('most', currency),
          mechanism,
          thrift,
          minPayment,
          maxRate,
        }
      : { price, budget: count && price * count + forScreenOuts(read, round) };
  const timing = offers
    ? { offers, refill: { rounds: refill?.rounds ?? 0 } }
    : { closesAt: readClosing(read).closesAt, refill: refill ?? undefined };
  const { itemsPerLot, checksPerLot, maxOverlap, confidence } = round;
  const items = Object.entries({ itemsPerLot, checksPerLot, overlap, maxOverlap, confidence }).filter(
    ([, value]) => itemsPerLot && value !== null,
  );
  read.finish();
  return validated(
    NewRound,
    asJson({
      ...size,
      ...pay,
      ...timing,
      ...Object.fromEntries(items),
      firstCome,
      quotas,
      conflicts,
      publicAudit,
    }),
  );
}
