import { parse } from 'csv-parse/sync';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();
let requester;
beforeAll(async () => (requester = await market.requester(10 ** 8)));

async function taskWith(count) {
  const task = await market.task(requester);
  const path = `/v1/tasks/${task.id}`;
  if (count)
    await requester.post(
      `${path}/items`,
      range(count).map((n) => ({ externalId: `i${n}`, input: n })),
    );
  const states = async () => (await requester.list(`${path}/items`)).map(({ state }) => state[0]).join('');
  const send = (body, type, headers = {}) =>
    requester.send('POST', `${path}/items`, body, { 'content-type': type, ...headers });
  return { ...task, path, states, send };
}

async function hireFor(task, terms, offers) {
  const workers = await Promise.all(offers.map(() => market.worker()));
  const round = await market.round(requester, terms, task);
  for (const [n, lots] of offers.entries()) await market.bid(workers[n], round, 1 + n, lots);
  await market.close(requester, round);
  return (await requester.list(`${round.path}/hires`)).map((hire, n) => ({
    ...hire,
    worker: workers[n],
    path: `/v1/hires/${hire.id}`,
  }));
}

async function answer({ worker, path }, result, count = Infinity) {
  const items = (await worker.list(`${path}/items`)).slice(0, count);
  return worker.put(`${path}/items`, { results: items.map(({ id }) => ({ id, result })) });
}

const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

test('a large import goes through when the planner knows only of another, small task', async () => {
  await taskWith(100);
  await market.sql('ANALYZE items');
  const task = await taskWith(0);
  const lines = range(40_000).map((n) => JSON.stringify({ externalId: `i${n % 39_000}`, input: n }));
  expect((await task.send(lines.join('\n'), 'application/x-ndjson')).body).toMatchObject({
    addedCount: 39_000,
    skippedCount: 1000,
  });
});

test.each([
  [
    'application/json',
    '\uFEFF[ {"externalId": "a", "input": {"url": "x,]\\"", "n": "1"}},\n{"input": {"url": "", "n": "é"}} ]',
  ],
  [
    'application/x-ndjson',
    '{"externalId": "a", "input": {"url": "x,]\\"", "n": "1"}}\r\n\r\n{"input": {"url": "", "n": "é"}}',
  ],
  ['text/csv', 'Images;;\nExternal ID;url;n\na;"x,]""";1\n;;é\n'],
])('items are read from %s', async (type, body) => {
  const task = await taskWith(0);
  expect((await task.send(body, type)).body).toMatchObject({ addedCount: 2, skippedCount: 0, itemCount: 2 });
  expect(await requester.list(`${task.path}/items`)).toMatchObject([
    { externalId: 'a', input: { url: 'x,]"', n: '1' }, state: 'free' },
    { externalId: null, input: { url: '', n: 'é' } },
  ]);
});

test('a table with no external ids gets a warning', async () => {
  const warnings = async (file) => (await (await taskWith(0)).send(file, 'text/csv')).body.table.warnings;
  expect(await warnings('id,url\n1,a')).toEqual([expect.stringContaining('a second import')]);
  expect(await warnings('externalId,url\n1,a')).toEqual([]);
});

test('a known externalId is skipped and counted, and a repeated request adds nothing', async () => {
  const task = await taskWith(2);
  const send = () =>
    task.send(
      [
        { externalId: 'i1', input: 0 },
        { externalId: 'n', input: 0 },
        { externalId: 'n', input: 1 },
        { input: 0 },
      ],
      'application/json',
      { 'idempotency-key': 'k' },
    );
  for (const { body } of [await send(), await send()])
    expect(body).toMatchObject({ addedCount: 2, skippedCount: 2, itemCount: 4 });
  expect(await task.states()).toBe('ffff');
});

test.each([
  ['application/json', '[{"input": 1}, {"externalId": "a"}]', '/1/input'],
  ['application/json', '[{"input": 1}, {"input": 1e400}]', '/1/input'],
  ['application/json', '[{"input": 1}, {"input": 2}', ''],
  ['application/x-ndjson', '{"input": 1}\n{"input": 1, "id": 2}', '/lines/2/id'],
  ['application/x-ndjson', `{"input": 1}\n{"input": "${'x'.repeat(100_000)}"}`, '/lines/2/input'],
  ['text/csv', 'a,b\n1,2\n3,4\n1,2,3', '/rows/4'],
])('a fault in %s (case %#) is named, and nothing is added', async (type, body, pointer) => {
  const task = await taskWith(0);
  expect((await task.send(body, type)).body.errors).toMatchObject([{ pointer }]);
  expect(await task.states()).toBe('');
});

test('a round sets items aside, deals them in order, and frees what it does not use', async () => {
  const task = await taskWith(9);
  await expect(market.round(requester, { lots: 4, itemsPerLot: 3 }, task)).rejects.toThrow(
    '409: itemsPerLot: needs 4 × 3 free items',
  );
  await expect(market.round(requester, { itemsPerLot: 3 }, task)).rejects.toThrow(
    'needs a known number of places',
  );
  const cancelled = await market.round(requester, { hiringCap: 2, itemsPerLot: 2 }, task);
  expect(await task.states()).toBe('rrrrfffff');
  const [a, b] = await hireFor(task, { lots: 3, itemsPerLot: 2 }, [2, 5]);
  await requester.post(`${cancelled.path}/cancel`);
  expect([a.itemCount, b.itemCount, await task.states()]).toEqual([4, 1, 'ffffddddd']);

  await answer(a, 'x', 1);
  await a.worker.post(`${a.path}/decline`);
  const [c] = await hireFor(task, { lots: 4, itemsPerLot: 2 }, [3]);
  expect((await c.worker.list(`${c.path}/items`, 4)).map(({ input, result }) => [input, result])).toEqual(
    range(6).map((n) => [n, null]),
  );
  expect([await task.states(), await a.worker.list(`${a.path}/items`)]).toEqual([
    'ddddddffd',
    [{ id: expect.any(String), input: 4, result: 'x' }],
  ]);
  expect(await requester.list(`${task.path}/items?state=free`)).toHaveLength(2);
});

test('a deal of more items than one statement takes gives each hire one unbroken run', async () => {
  const task = await taskWith(45_000);
  const hires = await hireFor(task, { lots: 3, itemsPerLot: 14_999 }, [1, 1, 1]);
  const runs = await market.sql(
    `SELECT hire_id AS id, min(number), max(number), count(*)::int
     FROM items i LEFT JOIN answers a ON a.task_id = i.task_id AND item_number = number WHERE i.task_id = $1 GROUP BY 1 ORDER BY 2`,
    task.id,
  );
  expect(runs).toEqual([
    ...hires.map(({ id }, n) => ({ id, min: 14_999 * n + 1, max: 14_999 * (n + 1), count: 14_999 })),
    { id: null, min: 44_998, max: 45_000, count: 3 },
  ]);
});

test('a worker saves as they go, only their own items, and submits once all are answered', async () => {
  const task = await taskWith(4);
  const [a, b] = await hireFor(task, { lots: 2, itemsPerLot: 2 }, [1, 1]);
  expect(await answer(a, null, 1)).toEqual({ savedCount: 1, unansweredCount: 1 });
  await expect(a.worker.post(`${a.path}/submit`)).rejects.toThrow('409: 1 of your 2 items');
  const [[, own], [other]] = [await a.worker.list(`${a.path}/items`), await b.worker.list(`${b.path}/items`)];
  const { body } = await a.worker.send('PUT', `${a.path}/items`, {
    results: [own, other].map(({ id }) => ({ id, result: 1 })),
  });
  expect([body.errors, await task.states()]).toMatchObject([[{ pointer: '/results/1/id' }], 'addd']);

  const result = { z: -3, a: 'low; =2\n🙂' };
  await answer(a, result);
  await answer(b, -3, 1);
  await a.worker.post(`${a.path}/submit`);
  await expect(answer(a, 'too late')).rejects.toThrow('409');
  const line = { result, workerId: a.workerId, hireId: a.id, status: 'submitted' };
  expect(await requester.get(`${task.path}/results?status=submitted`)).toBe(
    [0, 1].map((n) => `${JSON.stringify({ externalId: `i${n}`, input: n, ...line })}\n`).join(''),
  );
  const rows = parse<any>(await requester.get(`${task.path}/results/csv?roundId=${a.roundId}`), {
    bom: true,
    columns: true,
  });
  expect(rows.map((row) => JSON.parse(row.result))).toEqual([result, result, -3]);
});

test('a revision that is not submitted leaves the earlier results standing', async () => {
  const task = await taskWith(2);
  const [hire] = await hireFor(task, { lots: 1, itemsPerLot: 2 }, [1]);
  const results = async () =>
    linesOf(await requester.get(`${task.path}/results`)).map(({ result }) => result);
  await answer(hire, 'first');
  await hire.worker.post(`${hire.path}/submit`);
  for (const [ending, result] of [
    ['submit', 'second'],
    ['decline', 'third'],
  ]) {
    await requester.post(`${hire.path}/revise`, { reason: 'Made up' });
    await answer(hire, result, 1);
    await hire.worker.post(`${hire.path}/${ending}`);
    expect(await results()).toEqual(['second', 'first']);
  }
});

test('without items, the export has a line for each submitted hire', async () => {
  const task = await taskWith(0);
  const { id } = await market.submittedHire({ requester, task });
  await market.hire({ requester, task });
  expect(linesOf(await requester.get(`${task.path}/results`))).toMatchObject([
    { externalId: null, input: null, result: 'Done', hireId: id },
  ]);
});
