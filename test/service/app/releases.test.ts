// Each folder of fixtures was made by a release, and every later one must pass these tests on it unchanged.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isCurrency, minorDigits } from '../../../src/formats/currency';
import { expectSameAnswers } from '../../support/answers';
import { serve, spawnCrewbid } from '../../support/crewbid.mjs';
import { parseLines } from '../../support/fixtures.mjs';
import { useService } from '../../support/service';

const RELEASES = resolve('test/fixtures/releases');

describe.each(readdirSync(RELEASES))('what release %s stored', (version) => {
  const read = (file) => readFileSync(`${RELEASES}/${version}/${file}`, 'utf8');
  const answers = parseLines(read('answers.jsonl'));
  // With no jobs process, the deadlines that have passed since change nothing.
  const market = useService({}, { only: 'api', dump: read('database.sql') });

  test('gives the same answers to the same keys', () => expectSameAnswers(market, answers));

  test('goes on: its open round clears, its batch settles, and its ledger balances', async () => {
    await market.serve();
    const { operator } = market;
    const requester = market.anyone.as({ apiKey: answers.find(({ path }) => path === '/v1/tasks').key });
    const [{ id }] = await operator.list('/v1/rounds?status=open');
    expect((await market.close(requester, { path: `/v1/rounds/${id}` })).outcome.bidCount).toBe(3);
    const [batch] = await operator.list('/v1/payout-batches');
    expect((await operator.post(`/v1/payout-batches/${batch.id}/settle`, { othersPaid: true })).status).toBe(
      'settled',
    );
    expect(await operator.get('/admin')).toContain('The ledger balances');
  });

  test('has cursors that lead on to the events of this release', async () => {
    const { key, body } = answers.find(({ path }) => path === '/v1/events');
    const client = market.anyone.as({ apiKey: key });
    const all = await client.list('/v1/events');
    expect(all.length).toBeGreaterThan(body.data.length);
    expect((await client.get(`/v1/events?limit=1000&cursor=${body.data.at(-1).cursor}`)).data).toEqual(
      all.slice(body.data.length),
    );
  });

  test('is in currencies that are all still known, with the same minor units', () => {
    const stored = JSON.parse(read('currencies.json'));
    expect(
      Object.fromEntries(
        Object.keys(stored)
          .filter(isCurrency)
          .map((code) => [code, minorDigits(code)]),
      ),
    ).toEqual(stored);
  });

  const audits = readdirSync(`${RELEASES}/${version}`).filter((file) => file.startsWith('audit'));
  test.each(audits)('has a record in %s that verifies', async (file) => {
    const run = spawnCrewbid(['verify', `${RELEASES}/${version}/${file}`]);
    expect([await run.ended, run.stderr]).toEqual([0, '']);
  });

  test('is refused once a newer release has migrated it', async () => {
    await market.sql(`
      INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '29990101_later', now())`);
    await expect(serve(market.servers.env)).rejects.toThrow('29990101_later, from a newer Crewbid');
  });
});
