import { normalizeName, type Terms } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { IS_LIVE } from '../../tasks/hire-conditions.js';
import type { Link } from './chains.js';
import type { Use } from './contraction.js';

interface UseRow extends Pick<Use, 'hires' | 'lots' | 'items'> {
  skill: string | null;
  groups: (string | null)[];
  payment: bigint;
}

/** In one statement, so that a hire who ends meanwhile is counted everywhere or nowhere. */
export async function readUse(tx: Transaction, links: Link[], { quotas = {} }: Terms): Promise<Use> {
  const attributes = Object.keys(quotas).map(normalizeName);
  const rows = await tx.$queryRaw<UseRow[]>`
    SELECT skill, groups,
           (count(*) FILTER (WHERE fills))::int AS hires,
           coalesce(sum(lots) FILTER (WHERE fills), 0)::int AS lots,
           sum(held_count)::int AS items,
           sum(earned - late_amount)::bigint AS payment
    FROM (
      SELECT h.skill, h.lots, h.held_count, h.earned, h.late_amount, ${IS_LIVE} AND h.cut_short_by IS NULL AS fills,
             ARRAY(
               SELECT (SELECT attributes ->> name FROM bids WHERE worker_id = h.worker_id AND round_id = h.round_id)
               FROM unnest(${attributes}::text[]) WITH ORDINALITY AS named (name, place) ORDER BY place) AS groups
      FROM hires h WHERE h.round_id = ANY (${links.map(({ id }) => id)}::uuid[])
    ) AS hired
    GROUP BY skill, groups`;
  const use: Use = {
    hires: 0,
    lots: 0,
    items: 0,
    payment: 0,
    bySkill: new Map(),
    byGroup: new Map(attributes.map((name) => [name, new Map<string, number>()])),
  };
  const add = (counts: Map<string, number>, name: string | null, count: number): unknown =>
    name !== null && counts.set(normalizeName(name), (counts.get(normalizeName(name)) ?? 0) + count);
  for (const { skill, groups, hires, lots, items, payment } of rows) {
    use.items += items;
    use.hires += hires;
    use.lots += lots;
    use.payment += Number(payment);
    add(use.bySkill, skill, hires);
    groups.forEach((group, place) => add(use.byGroup.get(attributes[place])!, group, hires));
  }
  return use;
}
