import type { Transaction } from '../../infrastructure/database/database.js';
import type { ConsensusService } from '../../items/labels/consensus.service.js';
import type { ChainItems } from '../../items/overlap/follow-up.js';
import { termsOf } from '../round-view.js';
import { partsOf } from '../terms.js';
import { type Link, type LoadedChain, readLinks } from './chains.js';
import { type Use, vacantParts } from './contraction.js';
import { readWantingItems } from './further-answers.js';
import { readUse } from './use.js';

/** So many places or lots, or with overlap, items of which some want an answer. */
export type Vacancy = { use: Use } & ({ count: number } | { items: ChainItems });

/** Where a chain stands. Only `vacant` lets a follow-up open. */
export type ChainState =
  | { name: 'unfit' | 'bidding' | 'working' | 'full'; obstacle: string }
  | ({ name: 'vacant'; areOthersAtWork: boolean; latest: Link } & Vacancy);

/** The chain must be locked. Unless `isEarly`, a chain that takes bids waits while anyone in its latest round is at work. */
export async function readChainState(
  tx: Transaction,
  consensus: ConsensusService,
  chain: LoadedChain,
  isEarly: boolean,
): Promise<ChainState> {
  const { first } = chain;
  const terms = termsOf(first);
  if (first.firstCome)
    return {
      name: 'unfit',
      obstacle:
        'A first-come round has no follow-ups. While it is open, a vacant place can be taken at once.',
    };
  if (first.status !== 'cleared')
    return { name: 'unfit', obstacle: 'Only a round that has cleared can be refilled.' };
  if (!partsOf(terms))
    return {
      name: 'unfit',
      obstacle: 'Only a round with lots, a hiringCap or skillSlots has places to refill.',
    };
  const links = await readLinks(tx, chain.id);
  const latest = links.at(-1)!;
  if (latest.status !== 'cleared' && latest.status !== 'cancelled')
    return { name: 'bidding', obstacle: `The follow-up ${latest.id} has not cleared yet.` };
  if (
    first.offerSeconds &&
    (await tx.offer.findFirst({ where: { chainId: chain.id, dueAt: { not: null } } }))
  )
    return { name: 'bidding', obstacle: 'Some offers are still open. Wait for them, or cancel the round.' };
  const areOthersAtWork =
    !first.offerSeconds &&
    (await tx.hire.findFirst({ where: { roundId: latest.id, status: 'hired' }, select: { id: true } })) !==
      null;
  if (areOthersAtWork && !isEarly)
    return {
      name: 'working',
      obstacle:
        'Some hires of the latest round are still at work. Wait for them, release them, or refill with {"early": true}.',
    };
  const use = await readUse(tx, links, terms);
  if (first.overlap) {
    const items = await readWantingItems(tx, consensus, first, links);
    return items
      ? { name: 'vacant', areOthersAtWork, latest, use, items }
      : { name: 'full', obstacle: 'No item wants another answer.' };
  }
  const count = vacantParts(chain, use);
  return count > 0
    ? { name: 'vacant', areOthersAtWork, latest, use, count }
    : { name: 'full', obstacle: 'No place is vacant.' };
}
