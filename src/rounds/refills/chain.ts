import { normalizeName, type Terms } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import { BARRED_FROM_CHAIN, IS_LIVE } from '../../tasks/eligibility.js';
import { invite, MAX_TOLD } from '../announce.js';
import type { Use } from './contraction.js';

export type Link = Pick<Round, 'id' | 'status' | 'placeCount'>;

const BIDS_AT_ONCE = 10_000;

/** The first round and its follow-ups, in order. */
export function readChain(tx: Transaction, firstId: string): Promise<Link[]> {
  return tx.round.findMany({
    where: { OR: [{ id: firstId }, { refillOf: firstId }] },
    select: { id: true, status: true, placeCount: true },
    orderBy: { createdAt: 'asc' },
  });
}

/** In one statement, so that a hire who ends meanwhile is counted everywhere or nowhere. */
export async function readUse(tx: Transaction, chain: Link[], { quotas = {} }: Terms): Promise<Use> {
  const attributes = Object.keys(quotas).map(normalizeName);
  const rows = await tx.$queryRaw<
    { skill: string | null; groups: (string | null)[]; hires: number; lots: number; payment: bigint }[]
  >`
    SELECT skill, groups, count(*)::int AS hires, coalesce(sum(lots), 0)::int AS lots, sum(payment)::bigint AS payment FROM (
      SELECT h.skill, h.lots, h.payment, ARRAY(
        SELECT (SELECT attributes ->> name FROM bids WHERE worker_id = h.worker_id AND round_id = h.round_id)
        FROM unnest(${attributes}::text[]) WITH ORDINALITY AS named (name, place) ORDER BY place) AS groups
      FROM hires h WHERE h.round_id = ANY (${chain.map(({ id }) => id)}::uuid[]) AND ${IS_LIVE}
    ) AS live GROUP BY skill, groups`;
  const use: Use = {
    hires: 0,
    lots: 0,
    payment: 0,
    bySkill: new Map(),
    byGroup: new Map(attributes.map((name) => [name, new Map<string, number>()])),
  };
  const add = (counts: Map<string, number>, name: string | null, count: number): unknown =>
    name !== null && counts.set(normalizeName(name), (counts.get(normalizeName(name)) ?? 0) + count);
  for (const { skill, groups, hires, lots, payment } of rows) {
    use.hires += hires;
    use.lots += lots;
    use.payment += Number(payment);
    add(use.bySkill, skill, hires);
    groups.forEach((group, place) => add(use.byGroup.get(attributes[place])!, group, hires));
  }
  return use;
}

/** Invites the chain's earlier bidders to a follow-up, and enters the bids that asked for it. Each one's latest word counts. */
export async function bringBiddersAlong(tx: Transaction, round: Round, earlier: Link[]): Promise<void> {
  const latestIn = (place: number): Prisma.Sql => Prisma.sql`
    FROM bids b WHERE b.round_id = ${earlier[place].id}::uuid AND b.amount IS NOT NULL
      AND NOT EXISTS (SELECT FROM bids WHERE worker_id = b.worker_id AND round_id = ANY (${earlier.slice(place + 1).map(({ id }) => id)}::uuid[]))
      AND NOT EXISTS (SELECT FROM blocks WHERE worker_id = b.worker_id AND requester_id = ${round.requesterId}::uuid AND ended_at IS NULL)
      AND NOT EXISTS (SELECT FROM exclusions WHERE account_id = b.worker_id AND task_id = ${round.taskId}::uuid AND ended_at IS NULL)
      AND b.worker_id NOT IN (SELECT barred.* FROM rounds r, LATERAL (${BARRED_FROM_CHAIN}) AS barred WHERE r.id = ${round.id}::uuid)`;

  const invited: { id: string }[] = [];
  let placeCount = 0;
  for (const [place, link] of earlier.entries()) {
    for (let start = 0; start < link.placeCount; start += BIDS_AT_ONCE) {
      const bids = Prisma.sql`${latestIn(place)} AND b.place >= ${start} AND b.place < ${start + BIDS_AT_ONCE}`;
      if (invited.length < MAX_TOLD)
        invited.push(...(await tx.$queryRaw<{ id: string }[]>`SELECT b.worker_id AS id ${bids}`));
      placeCount += await tx.$executeRaw`
        INSERT INTO bids (round_id, worker_id, place, amount, lots, value, skills, attributes, salt, carry_over)
        SELECT ${round.id}::uuid, b.worker_id, ${placeCount} + row_number() OVER (ORDER BY b.place) - 1, b.amount, b.lots, b.value,
               b.skills, b.attributes, replace(gen_random_uuid()::text, '-', ''), true
        ${bids} AND b.carry_over ORDER BY b.place LIMIT ${round.maxBids - placeCount}`;
    }
  }
  await tx.round.updateMany({ where: { id: round.id }, data: { placeCount } });
  await invite(tx, round, invited.slice(0, MAX_TOLD));
}
