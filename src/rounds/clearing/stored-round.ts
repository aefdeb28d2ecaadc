// Reads a round inside a worker thread, so that its bids never pass through the main thread.
import type { Bid, Round, Terms } from '../../auction/index.js';
import { pool } from '../../platform/database/thread-pool.js';
import { readBidColumns } from './bid-columns.js';
import { NOT_COUNTED } from './reason-codes.js';
import { type ClosingRules, placesShutOut } from './shut-out.js';

/**
 * Ids would be most of what is read, and the auction needs only to tell bids apart. So a bid's `worker`
 * is its place, unless a conflict or the caller names that worker.
 */
export interface StoredRound {
  round: Round;
  /** The place of each of its bids. */
  places: number[];
  placeCount: number;
}

interface Head {
  id: string;
  terms: Terms;
  placeCount: number;
}

const WORKERS_PER_QUERY = 20_000;
const HEAD = `r.id, place_count AS "placeCount",
  terms || jsonb_strip_nulls(jsonb_build_object('conflicts', conflicts)) AS terms`;

/** A closed round, without the bids of workers who are shut out of it. */
export async function readClosedRound(id: string): Promise<StoredRound> {
  const { rows } = await pool.query<Head & ClosingRules>(
    `SELECT ${HEAD}, task_id AS "taskId", requirements, refill_of AS "refillOf" FROM rounds r WHERE id = $1`,
    [id],
  );
  const { text, values } = placesShutOut(rows[0]);
  const excluded = new Set(
    (await pool.query<{ place: number }>(text, values)).rows.map(({ place }) => place),
  );
  return readRound(rows[0], [], (place) => !excluded.has(place));
}

/** A cleared round, with exactly the bids that were counted. */
export async function readClearedRound(id: string, namedWorkers: string[]): Promise<Round> {
  const { rows } = await pool.query<Head & { reasons: Buffer }>(
    `SELECT ${HEAD}, reasons FROM rounds r JOIN outcomes ON round_id = id WHERE id = $1`,
    [id],
  );
  const [{ reasons }] = rows;
  return (await readRound(rows[0], namedWorkers, (place) => reasons[place] !== NOT_COUNTED)).round;
}

/** The ids of the workers at some places, in the order of their bids. */
export async function workersAt(roundId: string, places: number[]): Promise<string[]> {
  const workers: string[] = [];
  for (let start = 0; start < places.length; start += WORKERS_PER_QUERY) {
    const { rows } = await pool.query<{ id: string }>(
      'SELECT worker_id AS id FROM bids WHERE round_id = $1 AND place = ANY ($2) ORDER BY place',
      [roundId, places.slice(start, start + WORKERS_PER_QUERY)],
    );
    for (const { id } of rows) workers.push(id);
  }
  return workers;
}

async function readRound(
  head: Head,
  namedWorkers: string[],
  counts: (place: number) => boolean,
): Promise<StoredRound> {
  const { id, terms, placeCount } = head;
  const byPlace = await readBids(head);
  const named = [...namedWorkers, ...(terms.conflicts?.flat() ?? [])];
  if (named.length > 0) {
    const { rows } = await pool.query<{ place: number; worker: string }>(
      `SELECT place, worker_id AS worker FROM bids WHERE round_id = $1 AND worker_id = ANY ($2) AND amount IS NOT NULL`,
      [id, named],
    );
    for (const { place, worker } of rows) byPlace[place]!.worker = worker;
  }
  const places: number[] = [];
  for (let place = 0; place < placeCount; place++) if (byPlace[place] && counts(place)) places.push(place);
  return { round: { ...terms, bids: places.map((place) => byPlace[place]!) }, places, placeCount };
}

/** Each bid at its place. A withdrawn one leaves a gap. */
async function readBids({ id, terms, placeCount }: Head): Promise<(Bid | undefined)[]> {
  const { amounts, values, lots, skills, attributes } = await readBidColumns(id, placeCount, terms);
  return Array.from(values, (value, place) =>
    value === 0
      ? undefined
      : {
          worker: String(place),
          amount: amounts[place],
          value,
          skills: skills?.[place],
          attributes: attributes?.[place],
          lots: lots?.[place],
        },
  );
}
