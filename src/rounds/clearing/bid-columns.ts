import { setImmediate } from 'node:timers/promises';
import type { Terms } from '../../auction/index.js';
import { pool } from '../../platform/database/thread-pool.js';

/** A round's bids by their place. A withdrawn one has the value 0. */
export interface BidColumns {
  amounts: Float64Array;
  values: Int32Array;
  /** These three are read only if the terms use them. */
  lots?: Int32Array;
  skills?: string[][];
  attributes?: Record<string, string>[];
}

/** A run of bids as one row, which crosses the driver far faster than a row each. A column has a line for each bid. */
type Run = Record<'places' | keyof BidColumns, string | null>;

/** Few enough that a column of the largest profiles still fits in a string. */
const PLACES_PER_QUERY = 5000;

export async function readBidColumns(
  roundId: string,
  placeCount: number,
  terms: Partial<Terms> = {},
): Promise<BidColumns> {
  const columns: BidColumns = {
    amounts: new Float64Array(placeCount),
    values: new Int32Array(placeCount),
    lots: terms.lots === undefined ? undefined : new Int32Array(placeCount),
    skills: terms.skillSlots && new Array<string[]>(placeCount),
    attributes: terms.quotas && new Array<Record<string, string>>(placeCount),
  };
  const parse = sharedParser();
  let run: Run | undefined;
  for (let start = 0; run || start < placeCount; start += PLACES_PER_QUERY) {
    // The database prepares the next run while this thread unpacks the last. No more wait for the one connection.
    const last = run;
    [run] = await Promise.all([
      start < placeCount ? readRun(roundId, start, columns) : undefined,
      last && setImmediate().then(() => unpack(last, columns, parse)),
    ]);
  }
  return columns;
}

/** Skills and attributes were stored without line breaks. */
async function readRun(roundId: string, start: number, { skills, attributes }: BidColumns): Promise<Run> {
  const { rows } = await pool.query<Run>(
    `SELECT string_agg(place::text, E'\\n') AS places, string_agg(amount::text, E'\\n') AS amounts,
            string_agg(value::text, E'\\n') AS values, string_agg(lots::text, E'\\n') AS lots,
            string_agg(skills::text, E'\\n') FILTER (WHERE $4) AS skills,
            string_agg(attributes::text, E'\\n') FILTER (WHERE $5) AS attributes
     FROM bids WHERE round_id = $1 AND place >= $2 AND place < $3 AND amount IS NOT NULL`,
    [roundId, start, start + PLACES_PER_QUERY, skills !== undefined, attributes !== undefined],
  );
  return rows[0];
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

function unpack(run: Run, columns: BidColumns, parse: (json: string) => unknown): void {
  const places = run.places?.split('\n').map(Number) ?? [];
  const fill = (name: keyof BidColumns, read: (line: string) => unknown): void => {
    const column = columns[name] as Record<number, unknown> | undefined;
    if (column) run[name]?.split('\n').forEach((line, n) => (column[places[n]] = read(line)));
  };
  for (const name of ['amounts', 'values', 'lots'] as const) fill(name, Number);
  for (const name of ['skills', 'attributes'] as const) fill(name, parse);
}

/** Many workers have the same skills or attributes. Their bids share one parsed copy. */
function sharedParser(): (json: string) => unknown {
  const parsed = new Map<string, unknown>();
  return (json) => parsed.get(json) ?? parsed.set(json, JSON.parse(json)).get(json);
}
