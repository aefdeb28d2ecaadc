// A file for a spreadsheet, some of whose columns hold users' JSON.
import { type Cell, jsonCell, writeCsv } from '../../formats/tables/csv-writer.js';
import { politely } from '../time.js';

export const FLAT = 'Gives each field of an object a column of its own, as in `input.url`.';

/** Further fields, and those with a longer name, stay together as JSON. */
const MOST_FIELDS = 100;
const LONGEST_FIELD = 100;

type JsonColumn<Row> = { json: (row: Row) => string | null };
export type JsonColumns<Row> = Record<string, ((row: Row) => Cell) | JsonColumn<Row>>;

/**
 * The columns that stand for one of JSON: one for each of `fields`, and the column itself if anything is left for it.
 */
class Spread {
  private readonly fields = new Set<string>();
  private hasRest = false;

  note(json: string | null): void {
    const object = objectOf(json);
    if (!object) this.hasRest ||= (json ?? 'null') !== 'null';
    for (const field of Object.keys(object ?? {})) {
      if (this.fields.size < MOST_FIELDS && field.length <= LONGEST_FIELD) this.fields.add(field);
      else this.hasRest ||= !this.fields.has(field);
    }
  }

  headings(name: string): string[] {
    return [...(this.keepsColumn() ? [name] : []), ...[...this.fields].map((field) => `${name}.${field}`)];
  }

  cells(json: string | null): Cell[] {
    const object = this.fields.size > 0 ? objectOf(json) : undefined;
    const values = new Map(Object.entries(object ?? {}));
    const others = [...values].filter(([field]) => !this.fields.has(field));
    const rest = jsonCell(
      object ? (others.length > 0 ? JSON.stringify(Object.fromEntries(others)) : null) : json,
    );
    if (rest !== '' && !this.keepsColumn()) throw new Error('A row with a new field came after the headings');
    const spread = [...this.fields].map((field) => jsonCell(JSON.stringify(values.get(field) ?? null)));
    return this.keepsColumn() ? [rest, ...spread] : spread;
  }

  private keepsColumn(): boolean {
    return this.hasRest || this.fields.size === 0;
  }
}

/** With `flat` it reads the rows twice: first to learn their fields. */
export async function* writeJsonTable<Row>(
  given: JsonColumns<Row>,
  read: () => AsyncIterable<Row[]>,
  { flat }: { flat?: boolean },
): AsyncIterable<string> {
  const columns = Object.entries(given).map(([name, column]) => ({ name, column, spread: new Spread() }));
  if (flat) {
    const chunks = read()[Symbol.asyncIterator]();
    for (let next; !(next = await politely(() => chunks.next())).done;)
      for (const { column, spread } of columns)
        if ('json' in column) for (const row of next.value) spread.note(column.json(row));
  }
  yield writeCsv([columns.flatMap(({ name, spread }) => spread.headings(name))], { bom: true });
  const cellsOf = (row: Row): Cell[] =>
    columns.flatMap(({ column, spread }) =>
      'json' in column ? spread.cells(column.json(row)) : [column(row)],
    );
  for await (const rows of read()) yield writeCsv(rows.map(cellsOf), { bom: false });
}

function objectOf(json: string | null): Record<string, unknown> | undefined {
  return json?.startsWith('{') ? (JSON.parse(json) as Record<string, unknown>) : undefined;
}
