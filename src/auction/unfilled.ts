// The places that a crew leaves empty, and why.
import type { Auction } from './auction.js';
import type { Crew } from './constraints/solver.js';
import { placesOf } from './defaults.js';
import { withCommas } from './input/checks.js';
import {
  type EmptyPlaces,
  type Reason,
  type Terms,
  type Unfilled,
  UNFILLED_REASONS,
  type UnfilledReason,
} from './types.js';

/**
 * Returns undefined unless the terms are a matroid with a cap or slots. A bidder fits a slot only by a skill of their
 * own, and not by moving a hire to another slot, since a hire keeps their slot in any later round.
 */
export function unfilledBy(auction: Auction, crew: Crew, reasons: Reason[]): Unfilled[] | undefined {
  const { round, skillNames } = auction;
  const { family } = auction.solver;
  const places = placesOf(round);
  if (!family || places === undefined) return undefined;
  const left = places - crew.members.length;
  if (left === 0) return [];

  const room = family.capacities.slice();
  for (const seat of crew.seats ?? []) room[seat]--;
  const byGroup = room.map((): UnfilledReason => 'no_bids');
  reasons.forEach((reason, bid) => {
    if (reason === 'hired' || reason === 'no_slot') return;
    for (let at = family.starts[bid]; at < family.starts[bid + 1]; at++) {
      const group = family.groups[at];
      if (reason !== 'above_ceiling') byGroup[group] = 'passed_over';
      else if (byGroup[group] === 'no_bids') byGroup[group] = 'above_ceiling';
    }
  });

  if (round.skillSlots) {
    return skillNames.flatMap((skill, group) =>
      room[group] > 0 ? { skill, places: Math.min(room[group], left), reason: byGroup[group] } : [],
    );
  }
  const found = byGroup.filter((_, group) => room[group] > 0);
  return [
    { skill: null, places: left, reason: UNFILLED_REASONS.find((each) => found.includes(each)) ?? 'no_bids' },
  ];
}

const ADVICE: Record<UnfilledReason, string> = {
  passed_over: 'A suitable worker bid, but the budget ran out. Offer a larger budget.',
  above_ceiling:
    'A suitable worker bid, but asked for more than the round may pay one hire. Offer more for a place.',
  no_bids: 'Too few suitable workers bid. Give workers more time, or require less of them.',
};

const PASSED_OVER_FOR_VALUE =
  'A suitable worker bid, but the auction passed them over. Offer a larger budget, or use the market mechanism, which fills every place that the budget allows.';

const NOT_TOLD =
  'The reason is not shown, as it could tell of a particular worker’s bid. Give workers more time, or offer more.';

/** Plain sentences, addressed to the requester: what stayed empty, why, and what to do about it. */
export function describeUnfilled(
  { skill, places, reason }: EmptyPlaces,
  { mechanism, minPayment = 0, maxPayment }: Pick<Terms, 'mechanism' | 'minPayment' | 'maxPayment'>,
): string {
  const what = `${withCommas(places)} ${places === 1 ? 'place' : 'places'}${skill === null ? '' : ` for ${skill}`}`;
  const fillsWhatItCan = mechanism === 'market' || (mechanism === 'frugal' && minPayment === maxPayment);
  const advice =
    reason === 'passed_over' && !fillsWhatItCan ? PASSED_OVER_FOR_VALUE : reason && ADVICE[reason];
  return `${what} stayed empty. ${advice ?? NOT_TOLD}`;
}
