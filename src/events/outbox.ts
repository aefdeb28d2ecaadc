import { EventEmitter } from 'node:events';
import { insertAll } from '../infrastructure/database/bulk.js';
import { afterCommit, type Transaction } from '../infrastructure/database/database.js';
import type { Prisma } from '../infrastructure/database/generated/client.js';
import type { EventData } from './event-data.dto.js';

export const EVENT_TYPES = [
  'round.opened',
  'round.closed',
  'round.cleared',
  'round.cancelled',
  'round.extended',
  'round.invited',
  'round.refill_failed',
  'offer.made',
  'offer.accepted',
  'offer.declined',
  'offer.missed',
  'offer.withdrawn',
  'rate.paused',
  'hire.created',
  'hire.submitted',
  'hire.approved',
  'hire.rejected',
  'hire.appealed',
  'hire.declined',
  'hire.expired',
  'hire.revision_requested',
  'hire.extended',
  'hire.released',
  'hire.rated',
  'hire.updated',
  'message.created',
  'file.created',
  'file.removed',
  'payout.reduced',
  'payout.approved',
  'payout.voided',
  'payout.batched',
  'payout.paid',
  'payout.failed',
  'payout.returned',
  'payout.written_off',
  'account.updated',
  'deposit.recorded',
  'withdrawal.recorded',
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

/** A plain object with some of the fields of `EventData`. */
export type EventFields = { [Name in keyof EventData]: EventData[Name] };

export interface NewEvent {
  /** Each of these accounts gets its own copy. */
  to: string[];
  type: EventType;
  data: EventFields;
}

/** The events of any others are published with theirs, or by the poll. */
const RECIPIENTS_NAMED = 10;

/** Says `emitted`, with the recipients, whenever this process has committed events. */
export const outbox = new EventEmitter<{ emitted: [accountIds: string[]] }>();

/** Writes events in the transaction of the change that they report, so that they commit or vanish with it. */
export function emit(tx: Transaction, events: NewEvent[]): Promise<void> {
  const rows = events.flatMap(({ to, type, data }) => to.map((accountId) => ({ accountId, type, data })));
  wakePublisher(tx, rows);
  return insertAll(tx, 'events', rows);
}

/** As `emit`, for events that a query makes. It selects the account, the type and the data of each. */
export async function emitSelected(tx: Transaction, query: Prisma.Sql): Promise<void> {
  const named = await tx.$queryRaw<{ accountId: string }[]>`
    WITH emitted AS (INSERT INTO events (account_id, type, data) ${query} RETURNING account_id)
    SELECT account_id AS "accountId" FROM emitted LIMIT ${RECIPIENTS_NAMED}`;
  wakePublisher(tx, named);
}

/** For a caller whose own statement has written events. */
export function wakePublisher(tx: Transaction, events: { accountId: string }[]): void {
  const recipients = events.slice(0, RECIPIENTS_NAMED).map(({ accountId }) => accountId);
  afterCommit(tx, () => outbox.emit('emitted', recipients));
}
