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

type BidRow = [
  place: number,
  worker: string,
  amount: string,
  value: number,
  skills: string,
  attributes: string,
];

const PLACES_PER_QUERY = 50_000;

const pool = createPool((Piscina.workerData as ThreadData).databaseUrl, 1);

/** A closed round, without the bids of workers who were blocked or suspended at the instant of its close. */
export async function readClosedRound(id: string): Promise<StoredRound> {
  const { rows } = await pool.query<{ terms: Terms; placeCount: number; excluded: number[] }>(
    `SELECT terms, place_count AS "placeCount", ARRAY(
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
    'SELECT terms, reasons FROM rounds JOIN outcomes ON round_id = id WHERE id = $1',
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
  const bids: Bid[] = [];
  const places: number[] = [];
  const skillsOf = sharedParser<string[]>();
  const attributesOf = sharedParser<Record<string, string>>();
  for (let start = 0; start < placeCount; start += PLACES_PER_QUERY) {
    const { rows } = await pool.query<BidRow>({
      text: `SELECT place, worker_id, amount, value, to_json(skills)::text, attributes::text FROM bids
             WHERE round_id = $1 AND place >= $2 AND place < $3 AND amount IS NOT NULL ORDER BY place`,
      values: [id, start, start + PLACES_PER_QUERY],
      rowMode: 'array',
    });
    for (const [place, worker, amount, value, skills, attributes] of rows) {
      if (!counts(place)) continue;
      places.push(place);
      bids.push({
        worker,
        amount: Number(amount),
        value,
        skills: skillsOf(skills),
        attributes: attributesOf(attributes),
      });
    }
  }
  return { round: { ...terms, bids }, places, placeCount };
}

/** Many workers have the same skills or attributes. Their bids share one parsed copy. */
function sharedParser<T>(): (json: string) => T {
  const parsed = new Map<string, T>();
  return (json) => parsed.get(json) ?? parsed.set(json, JSON.parse(json) as T).get(json)!;
}
