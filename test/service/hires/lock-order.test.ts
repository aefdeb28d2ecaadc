// A request that takes two steps must not hold the first one's books while it waits for what the second one needs.
import { jobsOn } from '../../support/jobs';
import { useService } from '../../support/service';
import { waitersReach } from '../../support/stall.mjs';

const market = useService({ FEE_BASIS_POINTS: '1000' });
const { labelling, answer } = jobsOn(market);

/** Takes a row's lock and then the books, as any step does, with the request in between. */
async function beside(table, id, request) {
  const other = await market.servers.database.pool.connect();
  try {
    // It gives up before PostgreSQL would find the deadlock, and have the request tried again.
    await other.query(`BEGIN; SET LOCAL lock_timeout = '700ms'`);
    await other.query(`SELECT FROM ${table} WHERE id = $1 FOR NO KEY UPDATE`, [id]);
    const answered = request();
    await waitersReach(market, 1);
    await other.query('SELECT FROM ledger_balances ORDER BY owner_id, book FOR UPDATE');
    return answered;
  } finally {
    await other.query('ROLLBACK').finally(() => other.release());
  }
}

test('a late approval of a hire whose time has just run out', async () => {
  const {
    hires: [hire],
  } = await labelling();
  await answer(hire, 3);
  const { taskId } = await market.operator.get(`/v1/rounds/${hire.roundId}`);
  const approved = await beside('tasks', taskId, async () => {
    await market.sql('UPDATE hires SET due_at = now() WHERE id = $1', hire.id);
    return market.operator.post(`${hire.path}/approve`, { late: true });
  });
  expect(approved).toMatchObject({ status: 'approved', earned: 1000 });
});

test('a partial submission that its code approves', async () => {
  const {
    hires: [hire],
  } = await labelling({ task: { partialPay: true, completionCodes: ['DONE'], approveOnCode: true } });
  await answer(hire, 3);
  const approved = await beside('workers', hire.worker.id, () =>
    hire.worker.post(`${hire.path}/submit`, { partial: true, code: 'DONE' }),
  );
  expect(approved).toMatchObject({ status: 'approved', earned: 300 });
});

test('a request that loses a deadlock at every try is told to try again', async () => {
  const hire = await market.submittedHire();
  await market.sql(`
    CREATE FUNCTION lose() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE deadlock_detected; END $$;
    CREATE TRIGGER lose BEFORE UPDATE ON hires EXECUTE FUNCTION lose()`);
  expect(await hire.requester.verdict('POST', `${hire.path}/approve`)).toBe('503 unavailable');
  await market.sql('DROP FUNCTION lose CASCADE');
  expect(await hire.requester.verdict('POST', `${hire.path}/approve`)).toBe('200');
});
