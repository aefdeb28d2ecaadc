import type { Database } from '../infrastructure/database/database.js';
import type { Settings } from '../infrastructure/settings.js';

const PRUNER_LOCK = 0x7072756e;
const AT_ONCE = 2000;
const PASS_MS = 5000;

/**
 * Removes old events with their finished deliveries, in short statements. Of a large backlog it leaves some for the
 * next pass.
 */
export async function pruneEvents(db: Database, { retentionDays, mail }: Settings): Promise<void> {
  const until = performance.now() + PASS_MS;
  while (
    (await pruneOldest(db, retentionDays!, mail !== undefined)) === AT_ONCE &&
    performance.now() < until
  );
}

/**
 * It stops at the first event that must stay, so that no cursor that still works has a gap after it. The last of the
 * feed always stays, as the next position is counted from it.
 */
function pruneOldest(db: Database, days: number, feedsMail: boolean): Promise<number> {
  return db.$executeRaw`
    WITH oldest AS (
      SELECT id, position,
             created_at > now() - make_interval(days => ${days})
             OR position = (SELECT max(position) FROM events)
             OR (${feedsMail} AND position > coalesce((SELECT position FROM mail_cursor), position))
             OR (SELECT count(*) FROM deliveries WHERE event_id = events.id AND due_at IS NOT NULL) > 0 AS stays
      FROM events WHERE position IS NOT NULL AND (SELECT pg_try_advisory_xact_lock(${PRUNER_LOCK}))
      ORDER BY position LIMIT ${AT_ONCE}
    ), expired AS (
      SELECT id FROM oldest WHERE position < ALL (SELECT min(position) FROM oldest WHERE stays HAVING count(*) > 0)
    ), finished AS (
      DELETE FROM deliveries WHERE event_id = ANY (ARRAY(SELECT id FROM expired)) AND due_at IS NULL
    )
    DELETE FROM events WHERE id = ANY (ARRAY(SELECT id FROM expired))`;
}
