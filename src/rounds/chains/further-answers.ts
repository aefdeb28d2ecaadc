// A chain with overlap is refilled by the answers that its items want, where any other is by its places.
import { MAX_LOTS, type Terms } from '../../auction/index.js';
import { keepingAlive, type Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { secondsAfter } from '../../infrastructure/time.js';
import type { Wanted } from '../../items/dealing/most-room.js';
import type { ConsensusService } from '../../items/labels/consensus.service.js';
import { readChainItems } from '../../items/overlap/chain-items.js';
import {
  answersWanted,
  type ChainItems,
  type OverlapRules,
  planFollowUp,
} from '../../items/overlap/follow-up.js';
import { secretRandom } from '../../items/random.js';
import { lockOwnTask } from '../../tasks/tasks.service.js';
import { termsOf } from '../round-view.js';
import type { Link, LoadedChain } from './chains.js';
import { moneyLeft, type OwnTerms, type Use } from './contraction.js';

/** A chain's job pauses for a second for each so many items, between two readings of them. */
const ITEMS_PER_SECOND = 1000;

/**
 * When the chain's job may read its items again. Every step of a hire wakes that job, and the next step waits for its
 * lock. The pause grows with the items, so reading them takes the same small share of the time in a chain of any size.
 */
export function nextReadingOf({ itemsReadAt, first }: LoadedChain): Date | null {
  return itemsReadAt && secondsAfter(itemsReadAt, Math.floor(first.itemCount / ITEMS_PER_SECOND));
}

/** The chain's items, if any of them wants an answer. */
export async function readWantingItems(
  tx: Transaction,
  consensus: ConsensusService,
  first: Round,
  links: Link[],
): Promise<ChainItems | undefined> {
  const { task } = await lockOwnTask(tx, first.requesterId, first.taskId);
  const verdicts = first.maxOverlap ? await keepingAlive(tx, consensus.verdictsOf(tx, task)) : undefined;
  const items = await readChainItems(
    tx,
    first,
    links.map(({ id }) => id),
    verdicts,
  );
  return items.numbers.some((_, item) => answersWanted(items, item, first as OverlapRules) > 0)
    ? items
    : undefined;
}

/**
 * As many of those answers as the chain's money covers at the first round's ceiling, or as `own` does. Undefined if that
 * is none.
 */
export function sellAnswers(
  chain: LoadedChain,
  use: Use,
  items: ChainItems,
  own: OwnTerms,
): { terms: Terms; wanted: Wanted } | undefined {
  const { first } = chain;
  const terms = termsOf(first);
  const { budget = moneyLeft(chain, use), maxPayment = terms.maxPayment! } = own;
  const ceiling = Math.max(1, maxPayment);
  const mostLots = Math.min(Math.floor(budget / ceiling), MAX_LOTS);
  if (mostLots < 1) return undefined;
  const { lots, maxLotsEach, ...wanted } = planFollowUp(items, first as OverlapRules, mostLots, secretRandom);
  return {
    terms: {
      ...terms,
      lots,
      budget: lots * ceiling,
      maxPayment,
      maxLotsEach: Math.min(terms.maxLotsEach!, maxLotsEach),
    },
    wanted,
  };
}
