// A round's terms in a worker's words. What the API calls a lot is a set here.
import type { HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { RequesterRecordView, RoundView } from '../../../rounds/views.dto.js';
import { priceOf } from '../../../wording/bid.js';
import { capitalized, dotted, said } from '../../kit/parts/text.js';

export function hourly(amount: number, { estimatedMinutes, currency }: RoundView): string | undefined {
  if (estimatedMinutes === null) return undefined;
  return `${signedMoney((BigInt(amount) * 60n) / BigInt(estimatedMinutes), currency)} an hour`;
}

/** `$2.00 a set ($12.00 an hour)`. */
export function rateOf(amount: number, round: RoundView): string {
  const perHour = hourly(amount, round);
  return `${priceOf(amount, round)}${perHour ? ` (${perHour})` : ''}`;
}

/** `12 items, about 10 minutes`. The checks count as items, as a worker must not be able to tell them apart. */
export function sizeOf({ itemsPerLot, checksPerLot, estimatedMinutes, lots }: RoundView): string {
  const parts = [
    itemsPerLot !== null && counted(itemsPerLot + checksPerLot, 'item'),
    estimatedMinutes !== null && `about ${durationOf(estimatedMinutes)}`,
  ].filter(Boolean);
  return parts.length > 0 ? capitalized(`${parts.join(', ')}${lots ? ' a set' : ''}`) : '';
}

function durationOf(minutes: number): string {
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && counted(hours, 'hour'), rest > 0 && counted(rest, 'minute')].filter(Boolean).join(' ');
}

export function requesterOf({ requesterName, requesterRecord }: RoundView): HtmlValue {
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
