import { normalizeName } from '../auction/index.js';
import { clock, type Database } from '../infrastructure/database/database.js';
import type { Prisma, Round } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { isId } from '../infrastructure/http/fields.js';
import { cursorOf, idAt, inSlices, keyAt, type Page, pageOf } from '../infrastructure/http/page.js';
import { invalidField } from '../infrastructure/http/problem.js';
import { visibleAmong } from '../tasks/eligibility.js';
import { whereStatusAt } from '../tasks/round-status.js';
import { TAKES_BIDS } from '../tasks/ways.js';
import { whyNoPlace } from './first-come/seats.js';
import { type LoadedRound, ROUND_RELATIONS, ROUNDS_AT_ONCE, roundView } from './round-view.js';
import type { RoundFilter } from './rounds.dto.js';
import type { RoundView } from './views.dto.js';
import { whereWordsOf } from './word-search.js';

/** Whether a worker may see a round is judged row by row. */
export interface Sieve {
  keep(rounds: LoadedRound[]): Promise<LoadedRound[]>;
  /** After this many, the page ends with what it has. */
  mostScanned: number;
}

interface Order {
  orderBy: Prisma.RoundOrderByWithRelationInput[];
  keyOf: (round: Pick<Round, 'id' | 'closesAt'>) => string;
  after: (query: RoundFilter) => Prisma.RoundWhereInput;
}

const NEWEST_FIRST: Order = {
  orderBy: [{ id: 'desc' }],
  keyOf: ({ id }) => id,
  after: (query) => ({ id: { lt: idAt(query) } }),
};

const BY_DEADLINE: Order = {
  orderBy: [{ closesAt: 'asc' }, { id: 'asc' }],
  keyOf: ({ id, closesAt }) => `${id}${closesAt.getTime()}`,
  after(query) {
    const key = keyAt(query, (text) => isId(text.slice(0, 36)) && /^\d{1,15}$/.test(text.slice(36)));
    if (!key) return {};
    const closesAt = new Date(Number(key.slice(36)));
    return {
      closesAt: { gte: closesAt },
      OR: [{ closesAt: { gt: closesAt } }, { id: { gt: key.slice(0, 36) } }],
    };
  },
};

export async function listRounds(
  db: Database,
  caller: Caller,
  filter: RoundFilter,
  sieve = usualSieve(db, caller, filter),
): Promise<Page<RoundView>> {
  if (filter.eligible && caller.role !== 'worker') throw invalidField('/eligible', 'is for a worker’s key');
  const now = await clock(db);
  const { orderBy, keyOf, after } = filter.sort ? BY_DEADLINE : NEWEST_FIRST;
  const wanted = [...whereOf(caller, filter, now), ...(await whereWordsOf(db, filter.q ?? ''))];
  return inSlices(filter, ROUNDS_AT_ONCE, async (slice) => {
    const seen: LoadedRound[] = [];
    let { cursor } = slice;
    for (
      let scanned = 0, take = slice.limit + 1;
      scanned < sieve.mostScanned;
      scanned += take, take = ROUNDS_AT_ONCE
    ) {
      const rounds = await db.round.findMany({
        where: { AND: [...wanted, after({ ...slice, cursor })] },
        orderBy,
        take,
        include: ROUND_RELATIONS,
        omit: { conflicts: true },
      });
      seen.push(...(await sieve.keep(rounds)));
      if (seen.length > slice.limit || rounds.length < take)
        return pageOf(slice, seen, (round) => roundView(round, now, caller), keyOf);
      cursor = cursorOf(keyOf(rounds.at(-1)!));
    }
    return { data: seen.map((round) => roundView(round, now, caller)), nextCursor: cursor! };
  });
}

function usualSieve(db: Database, caller: Caller, { eligible }: RoundFilter): Sieve {
  return {
    keep: (rounds) =>
      visibleAmong(db, caller, rounds, eligible ? (...both) => !whyNoPlace(...both) : undefined),
    mostScanned: 2000,
  };
}

function whereOf(
  caller: Caller,
  { status, skill, taskId, requesterId, refillOf, include }: RoundFilter,
  now: Date,
): Prisma.RoundWhereInput[] {
  return [
    { taskId, requesterId, ...(skill && { skills: { has: normalizeName(skill) } }) },
    refillOf ? { chainId: refillOf, id: { not: refillOf } } : {},
    status ? whereStatusAt(status, now) : {},
    // A round with offers has nothing for a worker to do, and reaches them as an offer.
    caller.role === 'worker' ? { ...TAKES_BIDS, ...(include && { firstCome: undefined }) } : {},
    caller.role === 'requester'
      ? { OR: [{ brief: { visibility: 'public' } }, { requesterId: caller.id }] }
      : {},
  ];
}
