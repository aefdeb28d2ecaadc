// What each side has yet to read of their hires. Only the pages mark anything as read.
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Message } from '../../infrastructure/database/generated/client.js';

export interface Unread {
  hasMessage: boolean;
  /** The instructions of a hire at work have changed since its worker last saw them. */
  hasInstructions: boolean;
}

export async function noteUnread(tx: Transaction, readerId: string, { id, hireId }: Message): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO readings (reader_id, hire_id, unread_message_id) VALUES (${readerId}::uuid, ${hireId}::uuid, ${id}::uuid)
    ON CONFLICT (reader_id, hire_id) DO UPDATE SET unread_message_id = excluded.unread_message_id`;
}

/** A message that came after these were listed stays unread. */
export async function noteMessagesSeen(
  tx: Transaction,
  readerId: string,
  seen: Pick<Message, 'id' | 'hireId'>[],
): Promise<void> {
  if (seen.length === 0) return;
  await tx.reading.updateMany({
    where: { readerId, hireId: seen[0].hireId, unreadMessageId: { in: seen.map(({ id }) => id) } },
    data: { unreadMessageId: null },
  });
}

export async function noteInstructionsSeen(
  tx: Transaction,
  readerId: string,
  hireId: string,
  rewordings: number,
): Promise<void> {
  if (rewordings === 0) return;
  await tx.$executeRaw`
    INSERT INTO readings (reader_id, hire_id, seen_rewordings) VALUES (${readerId}::uuid, ${hireId}::uuid, ${rewordings})
    ON CONFLICT (reader_id, hire_id) DO UPDATE SET seen_rewordings = ${rewordings}
    WHERE readings.seen_rewordings < ${rewordings}`;
}

export async function readUnread(tx: Transaction, hireIds: string[]): Promise<Map<string, Unread>> {
  const rows = await tx.$queryRaw<(Unread & { id: string })[]>`
    SELECT h.id, seen.unread_message_id IS NOT NULL AS "hasMessage",
           h.status = 'hired' AND coalesce(seen.seen_rewordings, 0) < (
             SELECT max(rewordings) - min(rewordings) FROM briefs
             WHERE chain_id = (SELECT chain_id FROM rounds WHERE id = h.round_id) AND version >= h.brief_version
           ) AS "hasInstructions"
    FROM hires h LEFT JOIN readings seen ON (seen.reader_id, seen.hire_id) = (h.worker_id, h.id)
    WHERE h.id = ANY (${hireIds}::uuid[])`;
  return new Map(rows.map(({ id, ...unread }) => [id, unread]));
}

export async function hasUnreadMessage(tx: Transaction, readerId: string): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`
    SELECT true FROM readings WHERE reader_id = ${readerId}::uuid AND unread_message_id IS NOT NULL LIMIT 1`;
  return rows.length > 0;
}
