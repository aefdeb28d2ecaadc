import type { Transaction } from '../infrastructure/database/database.js';
import type { Event } from '../infrastructure/database/generated/client.js';
import { isId } from '../infrastructure/http/fields.js';
import { keyAt, type PageQuery } from '../infrastructure/http/page.js';
import { invalidField } from '../infrastructure/http/problem.js';

/**
 * What an event's cursor holds: its random id. A position would show how many events went to others, and would name
 * another event after a restore. The events of release 1.0.0 keep the positions that their readers hold.
 */
export function cursorKeyOf({ isOpaque, publicId, position }: Event): string | bigint {
  return isOpaque ? publicId : position!;
}

/** The position in the feed that a cursor stands for. `accountId` is whose feed it is. */
export async function positionAt(tx: Transaction, query: PageQuery, accountId?: string): Promise<bigint> {
  const key = keyAt(query, (text) => isId(text) || /^\d{1,18}$/.test(text));
  if (key === undefined || key === '0') return 0n;
  const event = await tx.event.findFirst({
    where: isId(key)
      ? { isOpaque: true, publicId: key, accountId }
      : { isOpaque: false, position: BigInt(key) },
    select: { position: true },
  });
  if (event?.position) return event.position;
  throw invalidField(
    '/cursor',
    'names no event in this feed: it is older than events are kept (RETENTION_DAYS), or a backup was restored. Start again without a cursor, and skip the ids that you have handled',
  );
}
