import type { Auction } from './auction.js';
import { ceilingOf } from './defaults.js';
import type { Settlement } from './settlement.js';
import { type Mechanism, type PaySetter, type Reason, REASONS } from './types.js';
import { zeros } from './workspace.js';

const SENTENCES: Record<Reason, string> = {
  hired: 'You were hired.',
  above_ceiling:
    'Your bid, or the minimum payment if that is higher, was above the most that this round could pay you.',
  no_slot: 'This round had no place open to a worker with your skills and attributes.',
  priced_out: 'The budget could not pay your bid at the price that the auction reached.',
  outranked:
    'Your bid was affordable, but the places open to you went to a crew that was worth more or won a tie.',
  set_aside:
    'You ranked first, on value or by bidding first among equals, and this auction hires that bidder only alone, but the others together were worth more.',
  one_hired_alone:
    'One bidder was hired alone, as all the others whom the budget could pay were together worth no more.',
};

/** Under these mechanisms, price counts in the ranking. */
const OUTRANKED: Partial<Record<Mechanism, string>> = {
  frugal:
    'Your bid was affordable, but the work went to others who ranked higher on value and price, or won a tie.',
  market:
    'Others ranked higher for the places open to you: they asked less for their value to the requester, or won a tie.',
};

/** One plain sentence, addressed to the worker. Give the round's mechanism, as each ranks workers in its own way. */
export function describeReason(reason: Reason, mechanism: Mechanism = 'classic'): string {
  return (reason === 'outranked' && OUTRANKED[mechanism]) || SENTENCES[reason];
}

const PAY_SENTENCES: Record<PaySetter, string> = {
  clock: 'The pay is the price at which the budget covered the whole crew.',
  rival: 'The pay is the most that you could have bid before a rival would have got the work.',
  ceiling:
    'The pay is the most that the round’s terms allow, as neither a rival nor the budget brought it lower.',
};

/** One plain sentence, addressed to the hire. */
export function describePay(setter: PaySetter): string {
  return PAY_SENTENCES[setter];
}

/** For each hire, in the order of the bids. */
export function paySettersFor(
  { round, values }: Auction,
  { crew, hires, isByRival }: Settlement,
): PaySetter[] {
  const places = [...crew.members.keys()].sort((a, b) => crew.members[a] - crew.members[b]);
  return places.map((place) => {
    const bid = crew.members[place];
    const { payment, lots = 1 } = hires.get(bid)!;
    if (payment === lots * ceilingOf(round, values[bid])) return 'ceiling';
    return isByRival?.[place] ? 'rival' : 'clock';
  });
}

/** For each bid, how far it got: each stage overwrites the reason of those who reached it. */
export function reasonsFor(auction: Auction, { standing, setAside, hires }: Settlement): Reason[] {
  // Marks land all over the round, which costs far less in bytes than in a list of strings.
  const codes = zeros(Uint8Array, auction.values.length).fill(REASONS.indexOf('no_slot'));
  const mark = (bids: Int32Array, reason: Reason): void => {
    const code = REASONS.indexOf(reason);
    for (let index = 0; index < bids.length; index++) codes[bids[index]] = code;
  };
  mark(auction.hireable, 'above_ceiling');
  mark(auction.eligible, 'priced_out');
  mark(standing, setAside !== undefined && hires.has(setAside) ? 'one_hired_alone' : 'outranked');
  if (setAside !== undefined) mark(Int32Array.of(setAside), 'set_aside');
  mark(Int32Array.from(hires.keys()), 'hired');
  const reasons = new Array<Reason>(codes.length);
  for (let bid = 0; bid < codes.length; bid++) reasons[bid] = REASONS[codes[bid]];
  return reasons;
}
