import { useStage } from '../support/stage';
import { sleep, until } from '../support/wait.mjs';

const stage = useStage();
const { market } = stage;

test('time that no API process could serve is added to each running period, before anything lapses', async () => {
  const [api] = await Promise.all([stage.start({ OUTAGE_SECONDS: '2' }, 'api'), stage.start({}, 'jobs')]);
  const [working, over] = [await market.hire(), await market.hire()];
  await market.lapse(over);
  await api.stop('SIGKILL');
  const [{ due }] = await market.sql(
    `UPDATE hires SET due_at = (SELECT served_at FROM uptime) + interval '3 seconds' WHERE id = $1 RETURNING due_at AS due`,
    working.id,
  );
  await sleep(5500);
  expect(await market.sql('SELECT status FROM hires WHERE id = $1', working.id)).toEqual([
    { status: 'hired' },
  ]);

  market.url = (await stage.start({ OUTAGE_SECONDS: '2' }, 'api')).url;
  const { status, dueAt } = await working.worker.get(working.path);
  expect([status, Date.parse(dueAt) - due >= 5500]).toEqual(['hired', true]);
  expect((await over.worker.get(over.path)).status).toBe('expired');
  await until(
    'its own time has run out',
    async () => (await working.worker.get(working.path)).status === 'expired',
  );
});
