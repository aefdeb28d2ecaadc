import type { Type } from '@nestjs/common';
import { politely } from '../time.js';
import { Field, isId, OPTIONAL, text, whole } from './fields.js';
import { invalidField } from './problem.js';

export interface Paging {
  limit: number;
  cursor?: string;
}

/** A filter's class, with the fields of a page too. */
export function paged<Filter extends object>(filter: Type<Filter>): Type<Filter & Paging> {
  class Paged extends (filter as Type<object>) {
    @Field(
      'The most items to return. 100 if left out. A page of large items ends sooner.',
      whole(1, 1000, 100),
      OPTIONAL,
    )
    limit: number = 100;

    @Field('The `nextCursor` of the page before.', text(100, 'MTA0Mg'), OPTIONAL)
    cursor?: string;
  }
  return Paged as Type<Filter & Paging>;
}

export class PageQuery extends paged(class {}) {}

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

type Key = string | bigint;

/** A page ends with the item that takes it past this size, however many were asked for. */
const PAGE_BYTES = 1024 * 1024;
/** The first slice shows how large the rows are, and the next ones aim at this size, to hold the event loop briefly. */
const FIRST_SLICE = 10;
const SLICE_BYTES = 256 * 1024;

export function cursorOf(key: Key): string {
  return Buffer.from(String(key)).toString('base64url');
}

/** The id that the cursor stands for. Lists seek to it in an index, so a late page costs what the first does. */
export function idAt(query: PageQuery): string | undefined {
  return keyAt(query, isId);
}

export function serialAt(query: PageQuery): bigint | undefined {
  const key = keyAt(query, (digits) => /^\d{1,18}$/.test(digits));
  return key === undefined ? undefined : BigInt(key);
}

export function keyAt({ cursor }: PageQuery, accepts: (key: string) => boolean): string | undefined {
  if (cursor === undefined) return undefined;
  const key = Buffer.from(cursor, 'base64url').toString();
  if (!accepts(key) || cursorOf(key) !== cursor)
    throw invalidField('/cursor', 'is not a cursor of this list');
  return key;
}

/** Prisma's arguments for a page, newest first. It takes one row more, to learn whether another page follows. */
export function newestFirst<Where>(
  query: PageQuery,
  where: Where,
): { where: Where & { id: { lt?: string } }; orderBy: { id: 'desc' }; take: number } {
  return { where: { ...where, id: { lt: idAt(query) } }, orderBy: { id: 'desc' }, take: query.limit + 1 };
}

export function pageOf<Row, View>(
  query: PageQuery,
  rows: Row[],
  view: (row: Row) => View,
  key: (row: Row) => Key = (row) => (row as { id: Key }).id,
): Page<View> {
  const data: View[] = [];
  for (let bytes = 0; data.length < Math.min(rows.length, query.limit) && bytes < PAGE_BYTES;) {
    data.push(view(rows[data.length]));
    bytes += sizeOf(data.at(-1));
  }
  return { data, nextCursor: rows.length > data.length ? cursorOf(key(rows[data.length - 1])) : null };
}

/** A page of rows that can each be large. It reads them a slice at a time, and no more of them than it gives out. */
export async function inSlices<Query extends PageQuery, View>(
  query: Query,
  mostAtOnce: number,
  readSlice: (slice: Query) => Promise<Page<View>>,
): Promise<Page<View>> {
  const data: View[] = [];
  for (let [cursor, bytes] = [query.cursor, 0]; ;) {
    const fitting = data.length === 0 ? FIRST_SLICE : Math.ceil((SLICE_BYTES * data.length) / bytes);
    const limit = Math.min(fitting, mostAtOnce, query.limit - data.length);
    const read = (): Promise<Page<View>> => readSlice({ ...query, cursor, limit });
    const slice = await (bytes > SLICE_BYTES ? politely(read) : read());
    data.push(...slice.data);
    bytes += sizeOf(slice.data);
    // A slice that came short has reached a bound of its own.
    if (
      slice.nextCursor === null ||
      slice.data.length < limit ||
      data.length >= query.limit ||
      bytes >= PAGE_BYTES
    ) {
      return { data, nextCursor: slice.nextCursor };
    }
    cursor = slice.nextCursor;
  }
}

function sizeOf(view: unknown): number {
  return Buffer.byteLength(JSON.stringify(view));
}
