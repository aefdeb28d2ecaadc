import { until } from './wait.mjs';

const LOCK = 42;

/**
 * Holds up inserts into a table until `release`, as a slow disk might, so that a test can act while
 * a transaction is in a known place. `condition` is SQL about the row NEW.
 */
export async function stallInserts({ pool, sql }, table, condition = 'true') {
  const holder = await pool.connect();
  await holder.query(`
    SELECT pg_advisory_lock(${LOCK});
    CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN IF ${condition} THEN PERFORM pg_advisory_xact_lock_shared(${LOCK}); END IF; RETURN NEW; END $$;
    CREATE TRIGGER stall BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION stall()`);
  return {
    reached: () =>
      until(`an insert into ${table} has stalled`, async () => {
        return (await sql(`SELECT FROM pg_locks WHERE objid = ${LOCK} AND NOT granted`)).length > 0;
      }),
    async release() {
      await holder.query(`SELECT pg_advisory_unlock(${LOCK})`);
      await holder.query('DROP FUNCTION stall CASCADE');
      holder.release();
    },
  };
}

/** Waits until so many sessions are queued behind a lock. */
export function waitersReach({ sql }, count) {
  return until(`${count} sessions wait for a lock`, async () => {
    return (await sql(`SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock'`)).length >= count;
  });
}
