// What first come and offers require of a round's draft, and what they cannot go with.
import { placesOf, type Terms } from '../auction/index.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalidField } from '../infrastructure/http/problem.js';
import { namedPools } from '../tasks/pools.js';
import type { Requirements } from '../tasks/requirements.js';
import { type Way, wayOf, type WayOfRound } from '../tasks/ways.js';
import { DEFAULT_FOLLOW_UPS } from './offers/rules.js';
import type { RoundDraft } from './rounds.dto.js';
import type { RefillView } from './views.dto.js';

const FOR_BIDS_ONLY = ['itemsPerLot', 'lots', 'maxLotsEach', 'conflicts', 'publicAudit'] as const;

const LEFT_OUT: Record<Way, (keyof RoundDraft)[]> = {
  bids: [],
  firstCome: [...FOR_BIDS_ONLY, 'offers', 'refill', 'mechanism', 'maxRate', 'thrift'],
  offers: [...FOR_BIDS_ONLY, 'price', 'opensAt', 'closesAt'],
};

/** Returns how the round hires, and its `refill` with every default written out. */
export function settleWay(draft: RoundDraft, task: Task): WayOfRound & { refill?: RefillView } {
  const { firstCome = false, offers, price } = draft;
  const settled = { firstCome, offerSeconds: offers?.seconds ?? null };
  const way = wayOf(settled);
  for (const name of LEFT_OUT[way]) {
    const value = draft[name];
    if (value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0))
      throw invalidField(`/${name}`, `must be left out, as the round has ${way}`);
  }
  if (way === 'firstCome' && price === undefined) throw invalidField('/price', 'is required with firstCome');
  if (way === 'offers') refuseUnfitForOffers(draft, task);
  return { ...settled, refill: settleRefill(draft) };
}

function refuseUnfitForOffers(
  draft: RoundDraft,
  { id, estimatedMinutes, requirements, testItems }: Task,
): void {
  if (estimatedMinutes === null)
    throw invalidField('/estimatedMinutes', 'of the task is required, as offers are made from hourly rates');
  if (!placesOf(draft as Terms))
    throw invalidField('/offers', 'needs a known number of places: give a hiringCap or skillSlots');
  if (namedPools(id, requirements as Requirements).length > 0 || testItems !== null)
    throw invalidField(
      '/offers',
      'cannot go with rosterOnly, approvedFor or a test, which could show one worker’s rate. To hire people whom you know, post a price',
      'Offers cannot go to people whom you have chosen, as that could show you one person’s rate. Take bids instead.',
    );
}

function settleRefill({ refill, offers }: RoundDraft): RefillView | undefined {
  if (offers) {
    const stray = (['biddingSeconds', 'waitSeconds'] as const).find((name) => refill?.[name] !== undefined);
    if (stray) throw invalidField(`/refill/${stray}`, 'must be left out, as the round has offers');
    const rounds = refill?.rounds ?? DEFAULT_FOLLOW_UPS;
    return rounds > 0 ? { rounds, biddingSeconds: offers.seconds } : undefined;
  }
  if (!refill) return undefined;
  const { rounds, biddingSeconds } = refill;
  if (rounds === 0)
    throw invalidField('/refill/rounds', 'must be at least 1. For no follow-ups, leave refill out');
  if (biddingSeconds === undefined) throw invalidField('/refill/biddingSeconds', 'is required');
  return { ...refill, biddingSeconds };
}
