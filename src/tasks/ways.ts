import type { Round } from '../infrastructure/database/generated/client.js';

/** How a round hires: by an auction of sealed bids, whoever comes first, or by an auction of standing rates. */
export type Way = 'bids' | 'firstCome' | 'offers';

export type WayOfRound = Pick<Round, 'firstCome' | 'offerSeconds'>;

export function wayOf({ firstCome, offerSeconds }: WayOfRound): Way {
  return firstCome ? 'firstCome' : offerSeconds === null ? 'bids' : 'offers';
}

/** A filter for the rounds that take bids. Any other has rows in `bids` too, but those make nobody a bidder. */
export const TAKES_BIDS = { firstCome: false, offerSeconds: null } as const;
