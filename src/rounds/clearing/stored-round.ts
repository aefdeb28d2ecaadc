// Reads a round inside a worker thread, over a connection of the thread's own, so that its bids never
// pass through the main thread. It uses pg directly: Prisma takes several times as long over so many rows.
import { Piscina } from 'piscina';
import type { Bid, Round, Terms } from '../../auction/index.js';
import { createPool } from '../../platform/database/pool.js';
import type { ThreadData } from '../../platform/threads.js';
import { NOT_COUNTED } from './reason-codes.js';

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

/** A run of bids as one row, which crosses the driver far faster than a row each. A column has a line for each bid. */
type Columns = Record<'places' | 'amounts' | 'values' | 'skills' | 'attributes' | 'lots', string | null>;

const HEAD = `r.id, place_count AS "placeCount",
  terms || jsonb_strip_nulls(jsonb_build_object('conflicts', conflicts)) AS terms`;
/** Few enough that a column of the largest profiles still fits in a string. */
const PLACES_PER_QUERY = 5000;

const pool = createPool((Piscina.workerData as ThreadData).databaseUrl, 1);

/** A closed round, without the bids of workers who were blocked or suspended at the instant of its close. */
export async function readClosedRound(id: string): Promise<StoredRound> {
  const { rows } = await pool.query<Head & { excluded: number[] }>(
    `SELECT ${HEAD}, ARRAY(
       SELECT b.place FROM exclusions e JOIN bids b ON b.worker_id = e.account_id AND b.round_id = r.id
       WHERE (e.task_id IS NULL OR e.task_id = r.task_id)
         AND e.started_at <= r.closed_at AND (e.ended_at IS NULL OR e.ended_at > r.closed_at)
     ) AS excluded FROM rounds r WHERE id = $1`,
    [id],
  );
  const excluded = new Set(rows[0].excluded);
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
  const { rows } = await pool.query<{ id: string }>(
    'SELECT worker_id AS id FROM bids WHERE round_id = $1 AND place = ANY ($2) ORDER BY place',
    [roundId, places],
  );
  return rows.map(({ id }) => id);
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
async function readBids(head: Head): Promise<(Bid | undefined)[]> {
  const byPlace = new Array<Bid | undefined>(head.placeCount);
  const skillsOf = sharedParser<string[]>();
  const attributesOf = sharedParser<Record<string, string>>();
  // All runs are queued at once, so that the database prepares the next while this thread unpacks the last.
  const runs = Array.from({ length: Math.ceil(head.placeCount / PLACES_PER_QUERY) }, async (_, run) => {
    const columns = await readColumns(head, run * PLACES_PER_QUERY);
    const lines = (name: keyof Columns): string[] => columns[name]?.split('\n') ?? [];
    const [amounts, values, skills, attributes, lots] = (
      ['amounts', 'values', 'skills', 'attributes', 'lots'] as const
    ).map(lines);
    lines('places').forEach((place, n) => {
      byPlace[Number(place)] = {
        worker: place,
        amount: Number(amounts[n]),
        value: Number(values[n]),
        skills: skillsOf(skills[n]),
        attributes: attributesOf(attributes[n]),
        lots: lots.length > 0 ? Number(lots[n]) : undefined,
      };
    });
  });
  await Promise.all(runs);
  return byPlace;
}

/** Skills and attributes are read only if the terms use them, and were stored without line breaks. */
async function readColumns({ id, terms }: Head, start: number): Promise<Columns> {
  const { rows } = await pool.query<Columns>(
    `SELECT string_agg(place::text, E'\\n') AS places, string_agg(amount::text, E'\\n') AS amounts,
            string_agg(value::text, E'\\n') AS values, string_agg(skills::text, E'\\n') FILTER (WHERE $4) AS skills,
            string_agg(attributes::text, E'\\n') FILTER (WHERE $5) AS attributes, string_agg(lots::text, E'\\n') AS lots
     FROM bids WHERE round_id = $1 AND place >= $2 AND place < $3 AND amount IS NOT NULL`,
    [id, start, start + PLACES_PER_QUERY, terms.skillSlots !== undefined, terms.quotas !== undefined],
  );
  return rows[0];
}

/** Many workers have the same skills or attributes. Their bids share one parsed copy. */
function sharedParser<T>(): (json: string | undefined) => T | undefined {
  const parsed = new Map<string, T>();
  return (json) =>
    json === undefined ? undefined : (parsed.get(json) ?? parsed.set(json, JSON.parse(json) as T).get(json));
}
