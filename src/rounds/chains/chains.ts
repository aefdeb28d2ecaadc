// A chain is a first round and its follow-ups. Its row holds what lasts across them, and its lock orders their changes.
import { v7 as uuid } from 'uuid';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Brief, Chain, Round, Task } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import { type Caller, ownedBy } from '../../infrastructure/http/caller.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { addFirstBrief } from '../../tasks/briefs/versions.js';
import type { NewRound } from '../rounds.dto.js';
import type { RefillView } from '../views.dto.js';

export type Link = Pick<Round, 'id' | 'status' | 'placeCount' | 'closesAt'>;

/** A chain with its first round, whose terms its follow-ups are made from. */
export type LoadedChain = Chain & { first: Round };

/** Starts a chain for a round that is about to open, and returns its brief. */
export async function startChain(
  tx: Transaction,
  task: Task,
  budget: number,
  { refill, metadata }: Pick<NewRound, 'metadata'> & { refill?: RefillView },
): Promise<Brief> {
  const id = uuid();
  await tx.chain.createMany({
    data: { id, budget, metadata, refill: refill && { ...refill }, refillsLeft: refill?.rounds },
  });
  return addFirstBrief(tx, id, task);
}

/** Returns the id of the chain that has this round of the caller's. */
export async function findChain(tx: Transaction, caller: Caller, roundId: string): Promise<string> {
  const round = await tx.round.findUnique({
    where: { ...ownedBy(caller), id: roundId },
    select: { chainId: true },
  });
  if (!round) throw notFound('round');
  return round.chainId;
}

export async function lockChain(tx: Transaction, id: string): Promise<{ chain: LoadedChain; now: Date }> {
  const now = await lockRow(tx, 'chains', id);
  const { chain, ...first } = await tx.round.findUniqueOrThrow({ where: { id }, include: { chain: true } });
  return { chain: { ...chain, first }, now: now! };
}

/** Returns the chain's rounds in order. */
export function readLinks(tx: Transaction, chainId: string): Promise<Link[]> {
  return tx.round.findMany({
    where: { chainId },
    select: { id: true, status: true, placeCount: true, closesAt: true },
    orderBy: { createdAt: 'asc' },
  });
}
