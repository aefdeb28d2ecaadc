import { randomUUID } from 'node:crypto';
import { useService } from '../../support/service';

const market = useService();

async function emptyRoster(workerCount = 3) {
  const requester = await market.requester(0);
  const path = `/v1/tasks/${(await market.task(requester)).id}/roster`;
  return {
    ids: (await market.seedWorkers(workerCount)).sort(),
    read: () => requester.list(path),
    importCsv: async (file) => (await requester.send('PUT', path, file, { 'content-type': 'text/csv' })).body,
    importJson: async (rows) => (await requester.send('PUT', path, rows)).body,
    remove: (id) => requester.delete(`${path}/${id}`),
  };
}

test('a roster is read as a spreadsheet saves it', async () => {
  const { ids, read, importCsv } = await emptyRoster();
  const text = `\uFEFFOur roster\r\n\r\nWorker;VALUE;Blocked\r\n${ids[0].toUpperCase()};80;no\r\n;;\r\n${ids[1]};;YES\r\n`;
  expect(await importCsv(Buffer.from(text, 'utf16le'))).toEqual({
    importedCount: 2,
    valuedCount: 1,
    blockedCount: 1,
    table: {
      usedColumns: [
        { heading: 'Worker', usedAs: 'worker' },
        { heading: 'VALUE', usedAs: 'value' },
        { heading: 'Blocked', usedAs: 'blocked' },
      ],
      ignoredColumns: [],
      rowsLeftOut: [
        { reason: 'title', count: 1, firstRows: [1] },
        { reason: 'empty', count: 1, firstRows: [5] },
      ],
      warnings: [],
    },
  });
  expect(await read()).toEqual([
    { workerId: ids[0], value: 80, blocked: false },
    { workerId: ids[1], value: null, blocked: true },
  ]);
});

test('a file of values alone unblocks nobody, and taking a worker off does', async () => {
  const { ids, read, importCsv, importJson, remove } = await emptyRoster();
  await importJson([{ workerId: ids[0], blocked: true }]);
  await importCsv(`worker,value\n${ids[0]},7\n`);
  expect(await read()).toEqual([{ workerId: ids[0], value: 7, blocked: true }]);
  await remove(ids[0]);
  await importJson([{ workerId: ids[0] }]);
  expect(await read()).toEqual([{ workerId: ids[0], value: null, blocked: false }]);
});

test('one bad row stops the import, and errors are given by row', async () => {
  const { ids, read, importCsv, importJson } = await emptyRoster();
  const pointers = ({ errors }) => errors.map(({ pointer }) => pointer);
  const [a, b, c] = ids;
  expect(pointers(await importCsv(`worker,value\n${a},1\n${b},many\n${c},0\n`))).toEqual([
    '/rows/3/value',
    '/rows/4/value',
  ]);
  expect(pointers(await importCsv(`worker,value\n${a},1\n${randomUUID()},2\n`))).toEqual(['/rows/3/worker']);
  expect(pointers(await importJson([{ workerId: a }, { workerId: b, value: 0 }]))).toEqual(['/1/value']);
  expect(pointers(await importJson([{ workerId: a }, { workerId: a, value: 2 }]))).toEqual(['/1/workerId']);
  expect(await read()).toEqual([]);
});

test('an import may be larger than any other body', async () => {
  const { ids, read, importCsv } = await emptyRoster(30_000);
  const file = ['worker,value', ...ids.map((id) => `${id},100`)].join('\n');
  expect(file.length).toBeGreaterThan(2 ** 20);
  expect(await importCsv(file)).toMatchObject({ importedCount: 30_000 });
  expect((await read()).map(({ workerId }) => workerId)).toEqual(ids);
});
