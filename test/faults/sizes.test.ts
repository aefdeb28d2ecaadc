import { parse } from 'csv-parse/sync';
import { OPERATOR_KEY } from '../support/crewbid.mjs';
import { useService } from '../support/service';
import { mapAtOnce, range } from '../support/wait.mjs';

/** `LARGEST_ROUND=2000000` is the limit itself, and takes a quarter of an hour. */
const BIDS = Number(process.env.LARGEST_ROUND ?? 100_000);
const MIB = 2 ** 20;

const market = useService(
  { NODE_OPTIONS: '--max-old-space-size=256', RATE_LIMIT_PER_MINUTE: '0' },
  { only: 'api' },
);
const { operator } = market;

/** Distinct text of a given length that takes two bytes a character in memory, and three on the wire. */
const wide = (length, n = 0) => `${n}`.padEnd(length, '漢');

/** Reads every page, and answers with the number of items. */
async function walk(client, path) {
  let count = 0;
  for (let cursor = ''; cursor !== null;) {
    const { body } = await client.send('GET', `${path}?limit=1000${cursor && `&cursor=${cursor}`}`);
    expect(Buffer.byteLength(JSON.stringify(body))).toBeLessThan(5 * MIB);
    count += body.data.length;
    cursor = body.nextCursor;
  }
  return count;
}

/** Reads a download without keeping it, and answers with how often the text occurs. */
async function occurrences(path, text) {
  const response = await fetch(market.url + path, { headers: { authorization: `Bearer ${OPERATOR_KEY}` } });
  let [count, tail] = [0, ''];
  for await (const bytes of response.body) {
    const piece = tail + Buffer.from(bytes).toString('latin1');
    count += piece.split(text).length - 1;
    tail = piece.slice(piece.length - text.length + 1);
  }
  return count;
}

test('lists of the largest rounds, tasks and bids come in pages of bounded size', async () => {
  const [requester, worker] = [
    await market.requester(),
    await market.worker({ attributes: { a: wide(100) } }),
  ];
  const fields = {
    title: wide(200),
    description: wide(10_000),
    requirements: { attributes: { a: range(150).map((n) => wide(100, n)) } },
  };
  const skillSlots = Object.fromEntries(range(600).map((n) => [wide(100, n), 1]));
  await mapAtOnce(range(1000), 3, async () =>
    market.bid(worker, await market.round(requester, { budget: 1, skillSlots }, fields), 1),
  );
  const lists = [
    [worker, '/v1/rounds'],
    [requester, '/v1/tasks'],
    [worker, '/v1/bids'],
  ];
  expect(await Promise.all(lists.map(([client, path]) => walk(client, path)))).toEqual([1000, 1000, 1000]);
}, 1_200_000);

test('the largest profiles, reasons and results are listed and exported whole', async () => {
  const requester = await market.requester();
  const round = await market.round(requester);
  const ids = await market.seedWorkers(2000);
  await market.seedBids(round, ids);
  await market.seedHires(round);
  const [skills, attributes] = [
    range(50).map((n) => wide(100, n)),
    Object.fromEntries(range(20).map((n) => [wide(100, n), wide(100)])),
  ];
  await market.sql(
    'UPDATE workers SET skills = $1, verified_skills = $1, attributes = $2 WHERE id = ANY ($3)',
    skills,
    attributes,
    ids,
  );
  await market.sql(
    'UPDATE bids SET skills = $1, attributes = $2 WHERE round_id = $3',
    JSON.stringify(skills),
    attributes,
    round.id,
  );
  await market.sql(
    'UPDATE hires SET rejection_reason = $1, appeal_reason = $1, ruling_reason = $1',
    wide(2000),
  );
  const result = 'a"b;\n'.repeat(140_000);
  await market.sql(
    'UPDATE hires SET result = $1 WHERE id IN (SELECT id FROM hires ORDER BY id LIMIT 100)',
    JSON.stringify(result),
  );

  expect(await walk(operator, '/v1/workers')).toBeGreaterThanOrEqual(2000);
  expect(await walk(requester, `${round.path}/hires`)).toBe(2000);
  expect(await occurrences(`${round.path}/audit`, '"salt"')).toBe(2000);
  const rows = parse<any>(await requester.get(`${round.path}/hires/csv`), { bom: true, columns: true });
  expect([rows.length, rows.filter((row) => row.result === result).length]).toEqual([2000, 100]);
}, 1_200_000);

test(`a round of ${BIDS} bids that are all hired has its record, its file and its report`, async () => {
  const round = await market.round(await market.requester());
  await market.seedBids(round, await market.seedWorkers(BIDS));
  await market.seedHires(round);
  await market.sql('ANALYZE');
  expect(await occurrences(`${round.path}/audit`, '"worker"')).toBe(2 * BIDS);
  expect(await occurrences(`${round.path}/hires/csv`, ',approved,')).toBe(BIDS);
  expect(await operator.get(`${round.path}/report`)).toContain(`Hired (${BIDS.toLocaleString('en-US')})`);
}, 3_000_000);
