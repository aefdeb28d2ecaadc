// The rules of standing rates that need no database.
import type { OfferStatus } from '../../infrastructure/database/generated/client.js';
import { DAY_SECONDS } from '../../infrastructure/time.js';
import type { MuteCause } from '../../workers/rates/rates.dto.js';

export const OFFER_SECONDS = { least: 600, most: 3 * DAY_SECONDS };
export const DEFAULT_FOLLOW_UPS = 10;

/** How many rates are drawn for so many places. */
export function drawSizeOf(places: number): number {
  return Math.min(10_000, Math.max(200, 20 * places));
}

/** What so many minutes come to at an hourly rate, rounded up. */
export function payFor(hourly: number, minutes: number): number {
  return Number((BigInt(hourly) * BigInt(minutes) + 59n) / 60n);
}

/** What a worker did with their earlier offers. Those that were withdrawn do not count. */
export interface History {
  /** They have let an offer of this requester go in the same way, and have accepted none of theirs since. */
  isRepeat: boolean;
  /** They missed their latest offer, and it was another requester's. */
  hasJustMissedAnother: boolean;
}

export interface Consequence {
  /** Their rates are shut to the requester until they open them again. */
  cause?: MuteCause;
  /** Their rates are shut to the requester for so long, whatever they do. */
  restSeconds?: number;
  /** Their rates are paused for all requesters. */
  pauses?: boolean;
}

/**
 * The rest makes it a loss to state a low rate only to see offers, and then to decline or miss them. A miss shuts a rate so that somebody who is away
 * holds up one crew, and not every crew.
 */
export function consequenceOf(status: OfferStatus, history: History, mutes = false): Consequence {
  const restSeconds = history.isRepeat ? DAY_SECONDS : undefined;
  if (status === 'missed') return { cause: 'missed', restSeconds, pauses: history.hasJustMissedAnother };
  return status === 'declined' ? { cause: mutes ? 'muted' : undefined, restSeconds } : {};
}

/** How long after a round's close the next may open, once none of its offers is open. */
export function pauseAfter(offerCount: number, offerSeconds: number): number {
  return offerCount === 0 ? offerSeconds : 0;
}
