import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();

const INPUT = { prompt: 'Hi', model: 'm', answers: [{ text: 'a', model: 'm1' }], 0: 'zero' };

test('hidden fields apply at once, at any depth, to a worker’s items and test, and the requester keeps them', async () => {
  const [requester, worker] = [await market.requester(), await market.worker()];
  const task = await market.task(requester, { labels: ['a', 'b'], testItems: 5 });
  const path = `/v1/tasks/${task.id}`;
  await requester.post(`${path}/items`, [
    ...range(5).map(() => ({ input: INPUT, known: 'a' })),
    { input: INPUT },
  ]);
  const round = await market.round(requester, { hiringCap: 1, itemsPerLot: 1 }, task);
  const { items } = await worker.post(`${path}/test`);
  expect(items[0].input).toEqual(INPUT);
  await worker.put(`${path}/test`, { results: items.map(({ id }) => ({ id, result: 'a' })) });
  await market.bid(worker, round, 1);

  const changed = await requester.patch(path, { hiddenFields: ['model', '0'] });
  expect([changed.hiddenFields, changed.warnings]).toEqual([['model', '0'], undefined]);
  const shown = { prompt: 'Hi', answers: [{ text: 'a' }] };
  expect((await worker.post(`${path}/test`)).items[0].input).toEqual(shown);
  await market.close(requester, round);
  const [{ id }] = await worker.list('/v1/hires');
  const [item] = await worker.list(`/v1/hires/${id}/items`);
  expect(item.input).toEqual(shown);
  await worker.put(`/v1/hires/${id}/items`, { results: [{ id: item.id, result: 'a' }] });
  expect((await requester.list(`/v1/hires/${id}/items`))[0].input).toEqual(INPUT);
  expect(JSON.parse(await requester.get(`${path}/results`)).input).toEqual(INPUT);
  expect((await worker.get(path)).hiddenFields).toBeUndefined();
});

test('a name that no item has gets a warning from an import, a change and a new round', async () => {
  const requester = await market.requester();
  const task = await market.task(requester, { hiddenFields: ['Model', 'text'] });
  const path = `/v1/tasks/${task.id}`;
  expect(task.warnings).toBeUndefined();
  const input = { model: 'm', text: 'It says {"Model": 1}', 'my "Model': 1 };
  const warning = expect.stringMatching(/^No item has "Model" of hiddenFields/);
  expect((await requester.post(`${path}/items`, [{ input }])).warnings).toContainEqual(warning);
  expect((await requester.patch(path, { hiddenFields: ['Model'] })).warnings).toEqual([warning]);
  expect((await requester.post(`${path}/rounds/preview`, { budget: 5 })).warnings).toContainEqual(warning);
});
