import type { Hire } from '../../auction/index.js';
import { chunksOf } from '../../infrastructure/database/chunks.js';
import type { Database } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { receiptOf, type SealedBid } from '../../records/audit/receipt.js';
import type { AuditBid } from '../../records/audit/record.js';
import { NOT_COUNTED } from '../clearing/reason-codes.js';

/** A cleared round, with its outcome's byte for each place. */
interface Cleared {
  id: string;
  offerSeconds: number | null;
  outcome: { reasons: Uint8Array };
}

type Sealed = Omit<SealedBid, 'roundId'> & { place: number };

const SEALED = Prisma.sql`'place', b.place, 'amount', b.amount, 'value', b.value, 'lots', b.lots, 'salt', b.salt`;

/** `unshown` are the attributes that the record leaves out. */
export async function* countedBids(
  db: Database,
  { id, outcome }: Cleared,
  unshown: string[],
): AsyncIterable<AuditBid[]> {
  const attributes =
    unshown.length > 0 ? Prisma.sql`b.attributes::jsonb - ${unshown}::text[]` : Prisma.sql`b.attributes`;
  const from = Prisma.sql`bids b WHERE b.round_id = ${id}::uuid`;
  const bytes = Prisma.sql`octet_length(b.skills::text) + octet_length(b.attributes::text)`;
  for await (const chunk of chunksOf(db, { from, key: Prisma.sql`b.place`, bytes })) {
    const bids = await readJson<Sealed & Omit<AuditBid, 'worker'>>(
      db,
      Prisma.sql`${SEALED}, 'skills', b.skills, 'attributes', ${attributes}`,
      Prisma.sql`${from} AND ${chunk} ORDER BY b.place`,
    );
    yield bids
      .filter(({ place }) => outcome.reasons[place] !== NOT_COUNTED)
      .map((bid) => ({ ...bid, worker: receiptOf({ ...bid, roundId: id }) }));
  }
}

/** In a round with offers the winners are those who got one, whatever they did with it. */
export async function* recordedHires(db: Database, { id, offerSeconds }: Cleared): AsyncIterable<Hire[]> {
  const winners = offerSeconds ? Prisma.sql`(SELECT *, NULL AS lots FROM offers) AS h` : Prisma.sql`hires h`;
  const all = {
    from: Prisma.sql`${winners} WHERE h.round_id = ${id}::uuid`,
    key: Prisma.sql`h.id`,
    bytes: Prisma.sql`1`,
  };
  for await (const chunk of chunksOf(db, all)) {
    const hires = await readJson<Sealed & { hire: Omit<Hire, 'worker'> }>(
      db,
      Prisma.sql`${SEALED}, 'hire', json_build_object('payment', h.payment, 'skill', h.skill, 'lots', h.lots)`,
      Prisma.sql`
        ${winners}, LATERAL (SELECT * FROM bids WHERE worker_id = h.worker_id AND round_id = h.round_id LIMIT 1) AS b
                 WHERE h.round_id = ${id}::uuid AND ${chunk} ORDER BY h.id`,
    );
    yield hires.map(({ hire, ...bid }) => ({ worker: receiptOf({ ...bid, roundId: id }), ...hire }));
  }
}

/** Each worker's receipt in place of their id. One who has no counted bid gets a number. */
export async function sealConflicts(
  db: Database,
  { id, outcome }: Cleared,
  conflicts: [string, string][],
): Promise<[string, string][]> {
  const bids = await readJson<Sealed & { workerId: string }>(
    db,
    Prisma.sql`${SEALED}, 'workerId', b.worker_id`,
    Prisma.sql`bids b WHERE b.round_id = ${id}::uuid AND b.worker_id = ANY (${conflicts.flat()}::uuid[])`,
  );
  const aliases = new Map(
    bids
      .filter(({ place }) => outcome.reasons[place] !== NOT_COUNTED)
      .map((bid) => [bid.workerId, receiptOf({ ...bid, roundId: id })]),
  );
  const alias = (worker: string): string =>
    aliases.get(worker) ?? aliases.set(worker, `absent-${aliases.size}`).get(worker)!;
  return conflicts.map(([a, b]) => [alias(a), alias(b)]);
}

/** Rows as objects without their null fields. One JSON value crosses Prisma far faster than as many typed cells. */
async function readJson<Row>(db: Database, fields: Prisma.Sql, from: Prisma.Sql): Promise<Row[]> {
  const [{ json }] = await db.$queryRaw<[{ json: string }]>`
    SELECT array_to_json(ARRAY(SELECT json_strip_nulls(json_build_object(${fields})) FROM ${from}))::text AS json`;
  return JSON.parse(json) as Row[];
}
