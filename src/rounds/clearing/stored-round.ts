// Reads a round inside a worker thread, over a connection of the thread's own, so that its bids never
// pass through the main thread. It uses pg directly: Prisma takes several times as long over so many rows.
import { Piscina } from 'piscina';
import type { Bid, Round, Terms } from '../../auction/index.js';
import { createPool } from '../../platform/database/pool.js';
import type { ThreadData } from '../../platform/threads.js';
import { NOT_COUNTED } from './reason-codes.js';

export interface StoredRound {
  round: Round;
  /** The place of each of its bids. */
  places: number[];
  placeCount: number;
}

/** A run of bids as one row, which crosses the driver far faster than a row each. A column has a line for each bid. */
type Columns = Record<'places' | 'workers' | 'amounts' | 'values' | 'skills' | 'attributes', string | null>;

const TERMS = `terms || jsonb_strip_nulls(jsonb_build_object('conflicts', conflicts)) AS terms`;
/** Few enough that a column of the largest profiles still fits in a string. */
const PLACES_PER_QUERY = 5000;

const pool = createPool((Piscina.workerData as ThreadData).databaseUrl, 1);

/** A closed round, without the bids of workers who were blocked or suspended at the instant of its close. */
export async function readClosedRound(id: string): Promise<StoredRound> {
  const { rows } = await pool.query<{ terms: Terms; placeCount: number; excluded: number[] }>(
    `SELECT ${TERMS}, place_count AS "placeCount", ARRAY(
       SELECT b.place FROM exclusions e JOIN bids b ON b.worker_id = e.account_id AND b.round_id = r.id
       WHERE (e.task_id IS NULL OR e.task_id = r.task_id)
         AND e.started_at <= r.closed_at AND (e.ended_at IS NULL OR e.ended_at > r.closed_at)
     ) AS excluded FROM rounds r WHERE id = $1`,
    [id],
  );
  const [{ terms, placeCount }] = rows;
  const excluded = new Set(rows[0].excluded);
  return readBids(id, terms, placeCount, (place) => !excluded.has(place));
}

/** A cleared round, with exactly the bids that were counted. */
export async function readClearedRound(id: string): Promise<Round> {
  const { rows } = await pool.query<{ terms: Terms; reasons: Buffer }>(
    `SELECT ${TERMS}, reasons FROM rounds JOIN outcomes ON round_id = id WHERE id = $1`,
    [id],
  );
  const [{ terms, reasons }] = rows;
  return (await readBids(id, terms, reasons.length, (place) => reasons[place] !== NOT_COUNTED)).round;
}

async function readBids(
  id: string,
  terms: Terms,
  placeCount: number,
  counts: (place: number) => boolean,
): Promise<StoredRound> {
  const byPlace = new Array<Bid | undefined>(placeCount);
  const skillsOf = sharedParser<string[]>();
  const attributesOf = sharedParser<Record<string, string>>();
  // All runs are queued at once, so that the database prepares the next while this thread unpacks the last.
  const runs = Array.from({ length: Math.ceil(placeCount / PLACES_PER_QUERY) }, async (_, run) => {
    const columns = await readColumns(id, terms, run * PLACES_PER_QUERY);
    const lines = (name: keyof Columns): string[] => columns[name]?.split('\n') ?? [];
    const [workers, amounts, values] = [lines('workers'), lines('amounts'), lines('values')];
    const [skills, attributes] = [lines('skills'), lines('attributes')];
    lines('places').forEach((place, n) => {
      byPlace[Number(place)] = {
        worker: workers[n],
        amount: Number(amounts[n]),
        value: Number(values[n]),
        skills: skillsOf(skills[n] ?? '[]'),
        attributes: attributesOf(attributes[n] ?? '{}'),
      };
    });
  });
  await Promise.all(runs);
  const places = [...byPlace.keys()].filter((place) => byPlace[place] && counts(place));
  return { round: { ...terms, bids: places.map((place) => byPlace[place]!) }, places, placeCount };
}

/** Skills and attributes are read only if the terms use them, and were stored without line breaks. */
async function readColumns(id: string, { skillSlots, quotas }: Terms, start: number): Promise<Columns> {
  const { rows } = await pool.query<Columns>(
    `SELECT string_agg(place::text, E'\\n') AS places, string_agg(worker_id::text, E'\\n') AS workers,
            string_agg(amount::text, E'\\n') AS amounts, string_agg(value::text, E'\\n') AS values,
            string_agg(skills::text, E'\\n') FILTER (WHERE $4) AS skills,
            string_agg(attributes::text, E'\\n') FILTER (WHERE $5) AS attributes
     FROM bids WHERE round_id = $1 AND place >= $2 AND place < $3 AND amount IS NOT NULL`,
    [id, start, start + PLACES_PER_QUERY, skillSlots !== undefined, quotas !== undefined],
  );
  return rows[0];
}

/** Many workers have the same skills or attributes. Their bids share one parsed copy. */
function sharedParser<T>(): (json: string) => T {
  const parsed = new Map<string, T>();
  return (json) => parsed.get(json) ?? parsed.set(json, JSON.parse(json) as T).get(json)!;
}
