import { Field, isId, OPTIONAL, text, whole } from './fields.js';
import { invalidField } from './problem.js';

export class PageQuery {
  @Field('How many items to return. 100 if left out.', whole(1, 1000, 100), OPTIONAL)
  limit: number = 100;

  @Field('The `nextCursor` of the page before.', text(100, 'MTA0Mg'), OPTIONAL)
  cursor?: string;
}

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

type Key = string | bigint;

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
  const kept = rows.slice(0, query.limit);
  return {
    data: kept.map((row) => view(row)),
    nextCursor: rows.length > kept.length ? cursorOf(key(kept[kept.length - 1])) : null,
  };
}
