import { atOnceOn } from '../support/at-once';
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

test('an outage extends an open offer, and nobody misses one meanwhile', async () => {
  const [api] = await Promise.all([stage.start({ OUTAGE_SECONDS: '2' }, 'api'), stage.start({}, 'jobs')]);
  const made = await atOnceOn(market).offer();
  await api.stop('SIGKILL');
  const [{ due }] = await market.sql(
    `UPDATE offers SET (due_at, expires_at) = (SELECT at, at FROM (SELECT served_at + interval '3 s' AS at FROM uptime) AS soon)
     RETURNING due_at AS due`,
  );
  await sleep(4500);
  market.url = (await stage.start({ OUTAGE_SECONDS: '2' }, 'api')).url;
  const { status, expiresAt } = await made.worker.get(made.path);
  expect([status, Date.parse(expiresAt) - due >= 4500]).toEqual(['open', true]);
  await atOnceOn(market).untilEnded(made);
  expect((await made.worker.get(made.path)).status).toBe('missed');
});
