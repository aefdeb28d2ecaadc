// Reads a round inside a worker thread, so that the main thread passes its bids on packed, and never looks at one.
import type { Bid, Round, Terms } from '../../auction/index.js';
import { query } from '../../infrastructure/threads/queries.js';
import { type BidColumns, HAS_CLOSED, keepPlaces, readBidColumns, refuseStale } from './bid-columns.js';
import { NOT_COUNTED } from './reason-codes.js';

/** The bids that count. Ids would be most of what is read, and the auction needs only to tell bids apart. */
export interface StoredRound extends Head {
  bids: BidColumns;
  /** The place of each. */
  places: Int32Array;
}

export interface ClosedRounds {
  ids: string[];
  /** The query of `placesShutOut`. Composing it here would load Prisma into every thread. */
  shutOut: { text: string; values: unknown[] };
}

interface Head {
  id: string;
  terms: Terms;
  placeCount: number;
}

const WORKERS_PER_QUERY = 20_000;
const HEAD = `r.id, place_count AS "placeCount",
  terms || jsonb_strip_nulls(jsonb_build_object('conflicts', conflicts)) AS terms`;

/** Closed rounds in the order asked for, without the bids of workers who are shut out of them. */
export async function readClosedRounds({ ids, shutOut }: ClosedRounds): Promise<StoredRound[]> {
  const idList = `$${shutOut.values.length + 1}::uuid[]`;
  const heads = await query<Head & { shutOut: number[] }>(
    `SELECT ${HEAD}, ARRAY(${shutOut.text}) AS "shutOut" FROM rounds r
     WHERE id = ANY (${idList}) AND ${HAS_CLOSED} ORDER BY array_position(${idList}, id)`,
    [...shutOut.values, ids],
  );
  refuseStale(heads, ids);
  return (await readBidColumns(heads)).map((byPlace, n) => {
    const places = new Set(heads[n].shutOut);
    return counting(heads[n], byPlace, (place) => !places.has(place));
  });
}

/** A cleared round, with exactly the bids that were counted. */
export async function readClearedRound(id: string, namedWorkers: string[]): Promise<Round> {
  const rows = await query<Head & { reasons: Buffer }>(
    `SELECT ${HEAD}, reasons FROM rounds r JOIN outcomes ON round_id = id WHERE id = $1`,
    [id],
  );
  const [[head], [byPlace]] = [rows, await readBidColumns(rows)];
  return withNames(
    counting(head, byPlace, (place) => head.reasons[place] !== NOT_COUNTED),
    namedWorkers,
  );
}

/** The ids of the workers who made some bids, in the same order. */
export async function workersAt(bids: { roundId: string; place: number }[]): Promise<string[]> {
  const workers: string[] = [];
  for (let start = 0; start < bids.length; start += WORKERS_PER_QUERY) {
    const some = bids.slice(start, start + WORKERS_PER_QUERY);
    const rows = await query<{ id: string }>(
      `SELECT (SELECT worker_id FROM bids WHERE round_id = wanted.round_id AND place = wanted.place) AS id
       FROM unnest($1::uuid[], $2::int[]) WITH ORDINALITY AS wanted (round_id, place, turn) ORDER BY turn`,
      [some.map(({ roundId }) => roundId), some.map(({ place }) => place)],
    );
    for (const { id } of rows) workers.push(id);
  }
  return workers;
}

/**
 * The round with an object for each bid. A bid's `worker` is its place, unless a conflict or the caller names that
 * worker.
 */
export async function withNames(
  { id, terms, bids, places }: StoredRound,
  namedWorkers: string[] = [],
): Promise<Round> {
  const rows = await query<{ place: number; worker: string }>(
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

function counting(
  { id, terms, placeCount }: Head,
  byPlace: BidColumns,
  counts: (place: number) => boolean,
): StoredRound {
  const kept = new Int32Array(placeCount);
  let count = 0;
  for (let place = 0; place < placeCount; place++)
    if (byPlace.values[place] !== 0 && counts(place)) kept[count++] = place;
  const places = kept.subarray(0, count);
  return { id, terms, placeCount, places, bids: keepPlaces(byPlace, places) };
}
