import { jobsOn } from './jobs';
import { range } from './wait.mjs';

export const LABELS = ['cat', 'dog'];
/** An input is `{ n }`. The known items are those from 1000 on. */
export const truthOf = ({ n }) => LABELS[n % 2];
export const wrongly = ({ n }) => LABELS[1 - (n % 2)];
export const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Shorthand for tasks with labels. */
export function labellingOn(market) {
  const { hiresOf, followUpOf } = jobsOn(market);

  async function post({ items = 10, known = 0, ...fields }: any = {}) {
    const requester = await market.requester(100_000);
    const task = await market.task(requester, { labels: LABELS, ...fields });
    const path = `/v1/tasks/${task.id}`;
    await requester.post(`${path}/items`, [
      ...range(known).map((k) => ({ externalId: `k${k}`, input: { n: 1000 + k }, known: truthOf({ n: k }) })),
      ...range(items).map((n) => ({ externalId: `i${n}`, input: { n } })),
    ]);
    return {
      requester,
      path,
      open: (terms) => market.round(requester, { itemsPerLot: 10, budget: 6000, ...terms }, task),
      /** New workers offer so many lots each, the first the cheapest. Answers with the hires. */
      async hire(round, offers) {
        const workers = await Promise.all(offers.map(() => market.worker()));
        for (const [n, worker] of workers.entries()) await market.bid(worker, round, 1 + n, offers[n]);
        await market.close(requester, round);
        return hiresOf(requester, round, workers);
      },
      states: async () =>
        (await requester.list(`${path}/items`))
          .filter(({ known }) => known === null)
          .map(({ state, hireCount }) => state[0] + hireCount)
          .join(' '),
      labels: async () => linesOf(await requester.get(`${path}/labels`)),
    };
  }

  async function save({ worker, path }, answer: any = truthOf, count = Infinity) {
    const items = (await worker.list(`${path}/items`)).slice(0, count);
    await worker.put(`${path}/items`, {
      results: items.map(({ id, input }) => ({ id, result: answer(input) })),
    });
  }

  async function work(hire, answer: any = truthOf) {
    await save(hire, answer);
    return hire.worker.post(`${hire.path}/submit`);
  }

  async function takeTest(worker, path, answer: any = truthOf) {
    const { items } = await worker.post(`${path}/test`);
    return worker.put(`${path}/test`, {
      results: items.map(({ id, input }, n) => ({ id, result: answer(input, n) })),
    });
  }

  return { post, save, work, takeTest, hiresOf, followUpOf };
}
