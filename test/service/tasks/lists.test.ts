import iconv from 'iconv-lite';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { workbookOf } from '../../formats/saving';
import { useService } from '../../support/service';

const market = useService();
const CSV = 'text/csv';
const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const MTURK = 'Worker ID,UPDATE BlockStatus,BlockReason';

async function setUp(taskFields = {}) {
  const requester = await market.requester();
  const task = await market.task(requester, taskFields);
  const sender =
    (method: string, path: string) =>
    async (file, query = '', type = CSV, headers = {}) =>
      (await requester.send(method, path + query, file, { 'content-type': type, ...headers })).body;
  return {
    requester,
    task,
    roster: sender('PUT', `/v1/tasks/${task.id}/roster`),
    blocks: sender('PUT', '/v1/blocks'),
    items: sender('POST', `/v1/tasks/${task.id}/items`),
    list: (what: string) => requester.list(`/v1/tasks/${task.id}/${what}`),
    blocked: async () => (await requester.list('/v1/blocks')).map(({ workerId }) => workerId),
  };
}

async function workerKnownAs(externalId: string): Promise<string> {
  return (await market.operator.post('/v1/workers', { name: 'Made up', externalId })).id;
}

test('a block list that is imported as a roster keeps its worker out', async () => {
  const { requester, task, roster } = await setUp({ requirements: { rosterOnly: true } });
  const [blocked, allowed] = [await market.worker(), await market.worker()];
  expect(
    await roster(`${MTURK}\n${blocked.id},Block,made-up reason\n${allowed.id},Unblock,\n`),
  ).toMatchObject({
    blockedCount: 1,
    table: { ignoredColumns: ['BlockReason'] },
  });
  const round = await requester.post(`/v1/tasks/${task.id}/rounds`, {
    budget: 100,
    closesAt: new Date(Date.now() + 3_600_000).toJSON(),
  });
  const bid = async (worker) =>
    (await worker.send('PUT', `/v1/rounds/${round.id}/bid`, { amount: 1 })).status < 300;
  expect([await bid(blocked), await bid(allowed)]).toEqual([false, true]);
});

test('a block list that cannot be read is refused, with the parameter that settles it', async () => {
  const { roster, list } = await setUp();
  const [id] = await market.seedWorkers(1);
  const file = `worker,Banned for good\n${id},yes\n`;
  const { errors } = await roster(file);
  expect(errors).toEqual([
    { pointer: '/rows/1', detail: expect.stringContaining('add column=blocked=Banned%20for%20good;') },
  ]);
  expect(await list('roster')).toEqual([]);
  expect(await roster(file, '?column=blocked=Banned%20for%20good')).toMatchObject({ blockedCount: 1 });
});

test('scores are read as values, and the other columns are named', async () => {
  const { roster, list } = await setUp();
  const [id] = await market.seedWorkers(1);
  expect((await roster(`worker,score,city,age\n${id},90,x,y\n`)).table.ignoredColumns).toEqual([
    'city',
    'age',
  ]);
  expect(await list('roster')).toMatchObject([{ value: 90 }]);
  await roster(
    workbookOf({ Notes: [['x']], Scores: [[id, 4.5]] }),
    '?sheet=2&column=worker=1&column=value=2',
    XLSX,
  );
  expect(await list('roster')).toMatchObject([{ value: 45 }]);
});

test('a roster is read in its declared charset, by external ids, with thousands', async () => {
  const { roster, list } = await setUp();
  const workerId = await workerKnownAs('работник-1');
  const file = iconv.encode('Участник,value\nработник-1,"1,500"\n', 'windows-1251');
  await roster(
    file,
    `?column=externalId=${encodeURIComponent('Участник')}`,
    'text/csv; charset=windows-1251',
  );
  expect(await list('roster')).toEqual([{ workerId, value: 1500, blocked: false }]);
});

test('blocks are imported whole or not at all, and only for their requester', async () => {
  const [{ blocks, blocked }, stranger] = [await setUp(), await setUp()];
  const [a, b] = [await workerKnownAs('A1'), await workerKnownAs('B2')];
  expect((await blocks(`worker\n${a}\n${randomUUID()}\n`)).errors).toMatchObject([
    { pointer: '/rows/3/worker' },
  ]);
  expect((await blocks(`${MTURK}\nA1,Block,\n`)).detail).toContain('column=externalId=');
  expect(await blocked()).toEqual([]);

  expect(await blocks('A1\nB2\n', '?column=externalId=1')).toMatchObject({ blockedCount: 2 });
  expect(await stranger.blocks(`${MTURK}\n${a},Unblock,\n`)).toMatchObject({ unblockedCount: 0 });
  expect(await blocks(`${MTURK}\nA1,Unblock,\nB2,,\n`, '?column=externalId=Worker%20ID')).toMatchObject({
    blockedCount: 0,
    unblockedCount: 1,
    table: { rowsLeftOut: [{ reason: 'no_block_status', count: 1, firstRows: [3] }] },
  });
  expect(await blocked()).toEqual([b]);
  const json = [{ workerId: 'ext:A1' }, { workerId: b, blocked: false }];
  expect(await blocks(json, '', 'application/json')).toEqual({ blockedCount: 1, unblockedCount: 1 });
  expect(await blocked()).toEqual([a]);
});

test('repeats that agree count once, and others are refused', async () => {
  const { roster, blocks, list } = await setUp();
  const workerId = await workerKnownAs('w1');
  const file = readFileSync('test/fixtures/files/roster-repeats.csv');
  const table = { rowsLeftOut: [{ reason: 'repeat', count: 1, firstRows: [3] }] };
  expect(await roster(file, '?column=externalId=WorkerId')).toMatchObject({ importedCount: 1, table });
  expect(await blocks(file, '?column=externalId=WorkerId')).toMatchObject({ blockedCount: 1, table });
  const json = [{ workerId }, { workerId: 'ext:w1', blocked: true }];
  expect(await blocks(json, '', 'application/json')).toMatchObject({ blockedCount: 1 });
  expect(await roster(`worker,value\n${workerId.toUpperCase()},7\next:w1,7\n`)).toMatchObject({
    importedCount: 1,
  });
  for (const other of ['8,no', '7,yes', ',no'])
    expect((await roster(`worker,value,blocked\next:w1,7,no\next:w1,${other}\n`)).errors).toEqual([
      { pointer: '/rows/3/worker', detail: expect.stringContaining('repeats the worker of /rows/2') },
    ]);
  expect(await list('roster')).toEqual([{ workerId, value: 7, blocked: false }]);
});

test('a roster may have a guard against formulas, R’s NA, and unread columns with one heading', async () => {
  const { roster, list } = await setUp();
  const workerId = await workerKnownAs('-k3x');
  await roster(`"externalId","value","note","note"\n"'-k3x",NA,"a","b"\n`);
  expect(await list('roster')).toEqual([{ workerId, value: null, blocked: false }]);
});

test('items come from a workbook, and one key does not serve two ways of reading it', async () => {
  const { items, list } = await setUp();
  const file = workbookOf([['Pictures'], ['File', 'url', 'note'], ['a', 'x', 1], ['b', 'y', 2]]);
  const key = { 'idempotency-key': 'pictures' };
  expect(await items(file, '?column=externalId=File&column=input=url', XLSX, key)).toMatchObject({
    addedCount: 2,
    table: { sheet: 'Sheet1', ignoredColumns: ['note'], rowsLeftOut: [{ reason: 'title' }] },
  });
  expect(await list('items')).toMatchObject([
    { externalId: 'a', input: 'x' },
    { externalId: 'b', input: 'y' },
  ]);
  expect(await items(file, '', XLSX, key)).toMatchObject({ code: 'idempotency_key_reused' });
});

test('a parameter for tables is not passed over with JSON', async () => {
  const { roster, items } = await setUp();
  for (const send of [roster, items])
    expect((await send([], '?sheet=1', 'application/json')).errors).toMatchObject([{ pointer: '/sheet' }]);
});

test('someone who never signed up refuses a block list, unless unknown=skip leaves them out', async () => {
  const { blocks, blocked } = await setUp();
  const known = await workerKnownAs('known-worker');
  const [file, query] = [
    readFileSync('test/fixtures/files/blocks-unknown.csv'),
    '?column=externalId=Worker%20ID',
  ];
  expect((await blocks(file, query)).detail).toContain('unknown=skip');
  expect(await blocked()).toEqual([]);
  expect(await blocks(file, `${query}&unknown=skip`)).toMatchObject({
    blockedCount: 1,
    unknownCount: 1,
    table: { rowsLeftOut: [{ reason: 'unknown', count: 1, firstRows: [3] }] },
  });
  expect(await blocked()).toEqual([known]);
});
