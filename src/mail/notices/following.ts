// Turns the event feed into notices. Each step commits with the cursor, so a kill loses none and doubles none.
import { v7 as uuid } from 'uuid';
import type { Database, Transaction } from '../../infrastructure/database/database.js';
import { type AccountRole, Prisma } from '../../infrastructure/database/generated/client.js';
import { kindOf, NOTICE_KINDS } from './kinds.js';
import { REQUESTER_EVENTS, REQUESTER_KINDS } from './requester-lines.js';
import { takeDueWatches, watchJobs } from './watches.js';

/** What happens to one account within this long goes in one message. */
export const GATHERING_SECONDS = 60;
/** A message is tried for this long. Older events are passed over, as when mail was off for a while. */
export const NEWS_DAYS = 7;

const AT_ONCE = 2000;
const PASS_MS = 5000;
const STARTS_CLOCK = ['hire.created', 'hire.revision_requested', 'hire.extended'];
/** When a quarter of the time of the hire `h`, with the brief `b`, is left. */
const LAST_QUARTER = Prisma.sql`h.due_at - make_interval(secs => b.work_seconds / 4.0)`;

interface NewNotice {
  accountId: string;
  role: AccountRole;
  mutedMail: string[];
  kind: string;
  roundId: string | null;
  hireId?: string | null;
  currency?: string | null;
  payoutId?: string | null;
  amount?: string | null;
}

/** The columns of a `NewNotice` that come from `accounts a`, and the condition that it can be mailed. */
const RECIPIENT = Prisma.sql`a.id AS "accountId", a.role::text, a.muted_mail AS "mutedMail"`;
const HAS_ADDRESS = Prisma.sql`a.email IS NOT NULL AND NOT a.email_refused`;

export function topicOf(role: AccountRole, kind: string): string {
  return role === 'worker' ? kindOf(kind).topic : REQUESTER_KINDS[kind].topic;
}

/** Mail that is turned on for the first time tells nothing of the past. */
export async function startFollowing(db: Database): Promise<void> {
  await db.$executeRaw`
    INSERT INTO mail_cursor (position) SELECT coalesce(max(position), 0) FROM events ON CONFLICT DO NOTHING`;
}

export async function catchUp(db: Database, tellsRequesters: boolean): Promise<void> {
  const until = performance.now() + PASS_MS;
  while ((await db.transaction((tx) => takeStep(tx, tellsRequesters))) && performance.now() < until);
}

/** Answers whether there is more. Of several processes, the one that holds the cursor does the work. */
async function takeStep(tx: Transaction, tellsRequesters: boolean): Promise<boolean> {
  const [cursor] = await tx.$queryRaw<{ after: bigint; last: bigint }[]>`
    SELECT position AS after, coalesce((SELECT max(position) FROM events), 0) AS last
    FROM mail_cursor FOR UPDATE SKIP LOCKED`;
  if (!cursor) return false;
  const { after, last } = cursor;
  const upTo = last - after > AT_ONCE ? after + BigInt(AT_ONCE) : last;
  if (upTo > after) {
    const events = Prisma.sql`(
      SELECT *, (data ->> 'roundId')::uuid AS round_id, (data ->> 'hireId')::uuid AS hire_id FROM events
      WHERE position > ${after} AND position <= ${upTo} AND created_at > now() - make_interval(days => ${NEWS_DAYS}))`;
    await addNotices(tx, await noticesOf(tx, events));
    await setReminders(tx, events);
    if (tellsRequesters) {
      await addNotices(tx, await requesterNoticesOf(tx, events));
      await watchJobs(tx, events, HAS_ADDRESS);
    }
    await tx.mailCursor.updateMany({ data: { position: upTo } });
  }
  await addNotices(tx, await takeDueReminders(tx));
  if (tellsRequesters) await addNotices(tx, await takeDueWatches(tx));
  return upTo < last;
}

function noticesOf(tx: Transaction, events: Prisma.Sql): Promise<NewNotice[]> {
  return tx.$queryRaw`
    SELECT ${RECIPIENT}, e.type AS kind,
           e.round_id AS "roundId", e.hire_id AS "hireId", e.data ->> 'payoutId' AS "payoutId",
           coalesce(e.data ->> 'amount', e.data ->> 'payment', e.data ->> 'earned') AS amount
    FROM ${events} AS e JOIN accounts a ON a.id = e.account_id AND a.role = 'worker'
    WHERE e.type = ANY (${Object.keys(NOTICE_KINDS)}::text[]) AND ${HAS_ADDRESS}
      AND e.data ->> 'sender' IS DISTINCT FROM 'worker'
      AND (e.type <> 'hire.submitted' OR e.data @> '{"unasked": true}')
      AND NOT e.data @> '{"leftOut": true}'
      AND (e.type <> 'round.cleared'
           OR (SELECT count(*) FROM hires WHERE worker_id = a.id AND round_id = e.round_id) = 0)
    ORDER BY e.position`;
}

function requesterNoticesOf(tx: Transaction, events: Prisma.Sql): Promise<NewNotice[]> {
  return tx.$queryRaw`
    SELECT ${RECIPIENT}, e.type AS kind, e.round_id AS "roundId", e.hire_id AS "hireId",
           e.data ->> 'amount' AS amount, e.data ->> 'currency' AS currency
    FROM ${events} AS e JOIN accounts a ON a.id = e.account_id AND a.role = 'requester'
    WHERE e.type = ANY (${REQUESTER_EVENTS}::text[]) AND ${HAS_ADDRESS}
      AND e.data ->> 'sender' IS DISTINCT FROM 'requester'
    ORDER BY e.position`;
}

async function setReminders(tx: Transaction, events: Prisma.Sql): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO reminders (hire_id, due_at)
    SELECT h.id, ${LAST_QUARTER} FROM hires h JOIN rounds r ON r.id = h.round_id JOIN briefs b ON b.id = r.brief_id
    WHERE h.id = ANY (ARRAY(SELECT hire_id FROM ${events} AS e WHERE type = ANY (${STARTS_CLOCK}::text[])))
      AND h.status = 'hired'
    ON CONFLICT (hire_id) DO UPDATE SET due_at = excluded.due_at`;
}

/** A reminder whose deadline has moved, as after an outage, is put off. */
function takeDueReminders(tx: Transaction): Promise<NewNotice[]> {
  return tx.$queryRaw`
    WITH due AS (
      SELECT h.id, h.worker_id, h.round_id, h.status = 'hired' AS is_at_work, ${LAST_QUARTER} AS due_at
      FROM hires h JOIN rounds r ON r.id = h.round_id JOIN briefs b ON b.id = r.brief_id
      WHERE h.id = ANY (ARRAY(SELECT hire_id FROM reminders WHERE due_at <= now() ORDER BY due_at LIMIT ${AT_ONCE}))
    ), put_off AS (
      UPDATE reminders SET due_at = due.due_at FROM due WHERE hire_id = due.id AND is_at_work AND due.due_at > now()
    ), ended AS (
      DELETE FROM reminders USING due WHERE hire_id = due.id AND NOT (is_at_work AND due.due_at > now()) RETURNING due.*
    )
    SELECT ${RECIPIENT}, 'reminder' AS kind, round_id AS "roundId",
           ended.id AS "hireId", NULL AS amount
    FROM ended JOIN accounts a ON a.id = ended.worker_id
    WHERE is_at_work AND ${HAS_ADDRESS}`;
}

async function addNotices(tx: Transaction, all: NewNotice[]): Promise<void> {
  const wanted = all.filter(({ role, kind, mutedMail }) => !mutedMail.includes(topicOf(role, kind)));
  const isUrgent = ({ role, kind }: NewNotice): boolean =>
    role === 'worker' && kindOf(kind).isUrgent === true;
  const urgent = wanted.filter(isUrgent).map((notice) => ({ ...notice, mailId: uuid() }));
  if (urgent.length > 0) {
    await tx.mail.createMany({
      data: urgent.map(({ mailId: id, accountId }) => ({ id, kind: 'urgent' as const, accountId })),
    });
    await tx.notice.createMany({
      data: urgent.map(({ mailId, kind, roundId, amount }) => ({
        mailId,
        kind,
        roundId,
        amount: BigInt(amount!),
      })),
    });
  }
  await gather(
    tx,
    wanted.filter((notice) => !isUrgent(notice)),
  );
}

/** An account has one message of notices. The update locks it, so that its sender cannot remove it meanwhile. */
async function gather(tx: Transaction, wanted: NewNotice[]): Promise<void> {
  if (wanted.length === 0) return;
  await tx.$executeRaw`
    WITH given AS (
      SELECT * FROM ROWS FROM (json_to_recordset(${JSON.stringify(wanted)}::json)
        AS ("accountId" uuid, kind text, "roundId" uuid, "hireId" uuid, "payoutId" uuid, amount bigint, currency text))
        WITH ORDINALITY
    ), messages AS (
      INSERT INTO mail (id, kind, account_id, due_at)
      SELECT gen_random_uuid(), 'notices', "accountId", now() + make_interval(secs => ${GATHERING_SECONDS})
      FROM given GROUP BY "accountId"
      ON CONFLICT (account_id) WHERE kind = 'notices' DO UPDATE SET kind = excluded.kind
      RETURNING id, account_id
    )
    INSERT INTO notices (mail_id, kind, round_id, hire_id, payout_id, amount, currency)
    SELECT messages.id, kind, "roundId", "hireId", "payoutId", amount, currency
    FROM given JOIN messages ON account_id = "accountId" ORDER BY ordinality`;
}
