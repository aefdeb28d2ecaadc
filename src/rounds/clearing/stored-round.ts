// Reads a round inside a worker thread, so that its bids never pass through the main thread.
import type { Bid, Round, Terms } from '../../auction/index.js';
import { pool } from '../../platform/database/thread-pool.js';
import { type BidColumns, keepPlaces, readBidColumns } from './bid-columns.js';
import { NOT_COUNTED } from './reason-codes.js';
import { type ClosingRules, placesShutOut } from './shut-out.js';

/** The bids that count. Ids would be most of what is read, and the auction needs only to tell bids apart. */
export interface StoredRound extends Head {
  bids: BidColumns;
  /** The place of each. */
  places: Int32Array;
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
  return readRound(rows[0], (place) => !excluded.has(place));
}

/** A cleared round, with exactly the bids that were counted. */
export async function readClearedRound(id: string, namedWorkers: string[]): Promise<Round> {
  const { rows } = await pool.query<Head & { reasons: Buffer }>(
    `SELECT ${HEAD}, reasons FROM rounds r JOIN outcomes ON round_id = id WHERE id = $1`,
    [id],
  );
  const [{ reasons }] = rows;
  return withNames(await readRound(rows[0], (place) => reasons[place] !== NOT_COUNTED), namedWorkers);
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

/** The round with an object for each bid. A bid's `worker` is its place, unless a conflict or the caller names that worker. */
export async function withNames(
  { id, terms, bids, places }: StoredRound,
  namedWorkers: string[] = [],
): Promise<Round> {
  const { rows } = await pool.query<{ place: number; worker: string }>(
    'SELECT place, worker_id AS worker FROM bids WHERE round_id = $1 AND worker_id = ANY ($2)',
    [id, [...namedWorkers, ...(terms.conflicts?.flat() ?? [])]],
  );
  const names = new Map(rows.map(({ place, worker }) => [place, worker]));
  const { amounts, values, lots, skills, attributes } = bids;
  const bidAt = (place: number, n: number): Bid => ({
    worker: names.get(place) ?? String(place),
    amount: amounts[n],
    value: values[n],
    skills: skills?.[n],
    attributes: attributes?.[n],
    lots: lots?.[n],
  });
  return { ...terms, bids: Array.from(places, bidAt) };
}

async function readRound(
  { id, terms, placeCount }: Head,
  counts: (place: number) => boolean,
): Promise<StoredRound> {
  const byPlace = await readBidColumns(id, placeCount, terms);
  const kept = new Int32Array(placeCount);
  let count = 0;
  for (let place = 0; place < placeCount; place++)
    if (byPlace.values[place] !== 0 && counts(place)) kept[count++] = place;
  const places = kept.subarray(0, count);
  return { id, terms, placeCount, places, bids: keepPlaces(byPlace, places) };
}
