// A round's terms in a worker's words. What the API calls a lot is a set here.
import type { HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney, spanOf } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import type { RequesterRecordView, RoundView } from '../../../rounds/views.dto.js';
import type { Brief } from '../../../tasks/briefs/brief.dto.js';
import { priceOf } from '../../../wording/bid.js';
import { capitalized, dotted, said } from '../../kit/parts/text.js';

/** A round, or an offer, which has no items. */
export type Work = Pick<RoundView, 'estimatedMinutes' | 'currency'> &
  Partial<Pick<RoundView, 'itemsPerLot' | 'checksPerLot' | 'lots'>>;

export function hourly(amount: number, { estimatedMinutes, currency }: Work): string | undefined {
  if (estimatedMinutes === null) return undefined;
  return `${signedMoney((BigInt(amount) * 60n) / BigInt(estimatedMinutes), currency)} an hour`;
}

/** `$2.00 a set ($12.00 an hour)`. */
export function rateOf(amount: number, round: Work): string {
  const perHour = hourly(amount, round);
  return `${priceOf(amount, round)}${perHour ? ` (${perHour})` : ''}`;
}

/** `12 items, about 10 minutes`. The checks count as items, as a worker must not be able to tell them apart. */
export function sizeOf({ itemsPerLot, checksPerLot = 0, estimatedMinutes, lots }: Work): string {
  const parts = [
    itemsPerLot && counted(itemsPerLot + checksPerLot, 'item'),
    estimatedMinutes !== null && `about ${durationOf(estimatedMinutes)}`,
  ].filter(Boolean);
  return parts.length > 0 ? capitalized(`${parts.join(', ')}${lots ? ' a set' : ''}`) : '';
}

function durationOf(minutes: number): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && counted(hours, 'hour'), rest > 0 && counted(rest, 'minute')].filter(Boolean).join(' ');
}

/** What a worker should know of a job before they agree to it, beside its pay and size. */
export function conditionsOf(job: Pick<RoundView, keyof Brief | 'usesTool'>): Record<string, HtmlValue> {
  const { screenOut, currency } = job;
  return {
    'Where you work':
      job.usesTool &&
      'In the requester’s own tool, which sees your work as you do it, and can save and submit it for you',
    'The requester gets': job.sharedAttributes.length > 0 && [
      'Your answers about ',
      said(job.sharedAttributes.join(', '), 600),
    ],
    'Time to do it': `${capitalized(spanOf(job.workSeconds))}, from being hired`,
    Review: `Approved by itself after ${spanOf(job.reviewSeconds)}`,
    'Time to appeal': capitalized(spanOf(job.appealSeconds)),
    'If you stop early': job.partialPay && 'You are paid for the items that you answered',
    'If you are screened out':
      screenOut && `You get ${signedMoney(screenOut.payment, currency)}, or your pay if that is less`,
  };
}

export function requesterOf({ requesterName, requesterRecord }: RoundView | OfferView): HtmlValue {
  return dotted(said(requesterName, 50), recordOf(requesterRecord));
}

function recordOf({ approved, rejected, screenedOut, released }: RequesterRecordView): string {
  if (approved + rejected + screenedOut + released === 0) return 'No finished jobs yet';
  const others = Object.entries({ 'screened out': screenedOut, released })
    .map(([what, count]) => (count > 0 ? `, ${what} ${groupThousands(count)}` : ''))
    .join('');
  return `Has approved ${groupThousands(approved)}, rejected ${groupThousands(rejected)}${others}`;
}

/** For a hire that has a code and items left to answer. The code may be one that screens out. */
export function itemsLeftOf({ itemCount, answeredCount }: HireView): string {
  const left = groupThousands(itemCount! - answeredCount!);
  return `You have not answered ${left} of your ${counted(itemCount!, 'item')}. A completion code is taken once all are answered, so keep yours until then.`;
}
