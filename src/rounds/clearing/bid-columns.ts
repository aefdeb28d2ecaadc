import type { Terms } from '../../auction/index.js';
import { query } from '../../infrastructure/threads/queries.js';

/** A round's bids by their place. A withdrawn one has the value 0. */
export interface BidColumns {
  amounts: Float64Array;
  values: Int32Array;
  /** These three are read only if the terms use them. */
  lots?: Int32Array;
  skills?: string[][];
  attributes?: Record<string, string>[];
}

interface WantedRound {
  id: string;
  placeCount: number;
  terms?: Partial<Terms>;
}

/** Some places of one round. */
interface Run {
  roundId: string;
  start: number;
  end: number;
  columns: BidColumns;
}

/** A run's bids as one row, which crosses the driver far faster than a row each. A column of no bids is null. */
interface Packed {
  /** For each bid, four bytes of its place and then four of its value. */
  placesAndValues: Buffer | null;
  amounts: Buffer;
  lots?: Buffer;
  /** These two have a line for each bid, as they were stored without line breaks. */
  skills?: string;
  attributes?: string;
}

const AGGREGATES = {
  amounts: `string_agg(int8send(amount), '')`,
  lots: `string_agg(int4send(coalesce(lots, 1)), '')`,
  skills: `string_agg(skills::text, E'\\n')`,
  attributes: `string_agg(attributes::text, E'\\n')`,
};

export const HAS_CLOSED = `status::text IN ('closed', 'cleared')`;

/** Few enough that a column of the largest profiles still fits in a string. */
const PLACES_PER_QUERY = 5000;

export async function readBidColumns(rounds: WantedRound[]): Promise<BidColumns[]> {
  const all = rounds.map(({ placeCount, terms = {} }): BidColumns => ({
    amounts: new Float64Array(placeCount),
    values: new Int32Array(placeCount),
    lots: terms.lots === undefined ? undefined : new Int32Array(placeCount),
    skills: terms.skillSlots && new Array<string[]>(placeCount),
    attributes: terms.quotas && new Array<Record<string, string>>(placeCount),
  }));
  const parse = sharedParser();
  const queries = runsByQuery(rounds, all);
  async function readInTurn(): Promise<void> {
    for (const runs of queries)
      (await readRuns(runs)).forEach((row, n) => unpack(row, runs[n].columns, parse));
  }
  // The database packs one query's bids while this thread unpacks the other's.
  await Promise.all([readInTurn(), readInTurn()]);
  return all;
}

/** A large round takes many queries, and small ones share one. */
function* runsByQuery(rounds: WantedRound[], all: BidColumns[]): Generator<Run[]> {
  let [runs, room]: [Run[], number] = [[], PLACES_PER_QUERY];
  for (const [n, { id, placeCount }] of rounds.entries()) {
    for (let start = 0; start < placeCount;) {
      const end = Math.min(placeCount, start + room);
      runs.push({ roundId: id, start, end, columns: all[n] });
      [room, start] = [room - (end - start), end];
      if (room > 0) continue;
      yield runs;
      [runs, room] = [[], PLACES_PER_QUERY];
    }
  }
  if (runs.length > 0) yield runs;
}

async function readRuns(runs: Run[]): Promise<Packed[]> {
  const wanted = Object.entries(AGGREGATES)
    .filter(([name]) => runs.some(({ columns }) => columns[name as keyof BidColumns]))
    .map(([name, aggregate]) => `${aggregate} AS ${name}`);
  const rows = await query<Packed>(
    `SELECT packed.*
     FROM unnest($1::uuid[], $2::int[], $3::int[]) WITH ORDINALITY AS run (round_id, first, beyond, turn), LATERAL (
       SELECT string_agg(int8send(place::int8 << 32 | value), '') AS "placesAndValues", ${wanted.join(', ')}
       FROM bids WHERE round_id = run.round_id AND place >= first AND place < beyond AND amount IS NOT NULL
     ) AS packed WHERE (SELECT ${HAS_CLOSED} FROM rounds WHERE id = run.round_id) ORDER BY turn`,
    [runs.map(({ roundId }) => roundId), runs.map(({ start }) => start), runs.map(({ end }) => end)],
  );
  refuseStale(rows, runs);
  return rows;
}

/**
 * A primary that was demoted goes on answering, and may lack a round's last bids. One that has the close has them
 * all.
 */
export function refuseStale(found: unknown[], wanted: unknown[]): void {
  if (found.length < wanted.length)
    throw new Error('The database has not seen this round close. Is it still the primary?');
}

/** Moves the bids at these rising places to the front, and answers with those alone. The columns given are spoilt. */
export function keepPlaces(
  { amounts, values, lots, skills, attributes }: BidColumns,
  places: Int32Array,
): BidColumns {
  const count = places.length;
  for (const column of [amounts, values, lots, skills, attributes] as (unknown[] | undefined)[]) {
    if (column && count < column.length) places.forEach((place, n) => (column[n] = column[place]));
  }
  for (const list of [skills, attributes]) if (list) list.length = count;
  return {
    amounts: amounts.subarray(0, count),
    values: values.subarray(0, count),
    lots: lots?.subarray(0, count),
    skills,
    attributes,
  };
}

function unpack(packed: Packed, columns: BidColumns, parse: (json: string) => unknown): void {
  const { placesAndValues, amounts, lots } = packed;
  if (!placesAndValues) return;
  const placeOf = (n: number): number => placesAndValues.readInt32BE(8 * n);
  for (let n = 0; n < placesAndValues.length / 8; n++) {
    const place = placeOf(n);
    columns.values[place] = placesAndValues.readInt32BE(8 * n + 4);
    // No amount needs more than its last six bytes.
    columns.amounts[place] = amounts.readUIntBE(8 * n + 2, 6);
    if (columns.lots) columns.lots[place] = lots!.readInt32BE(4 * n);
  }
  for (const name of ['skills', 'attributes'] as const) {
    const column: unknown[] | undefined = columns[name];
    if (column) packed[name]!.split('\n').forEach((line, n) => (column[placeOf(n)] = parse(line)));
  }
}

/** Many workers have the same skills or attributes. Their bids share one parsed copy. */
function sharedParser(): (json: string) => unknown {
  const parsed = new Map<string, unknown>();
  return (json) => parsed.get(json) ?? parsed.set(json, JSON.parse(json)).get(json);
}
