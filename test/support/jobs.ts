import { inSeconds } from './market.mjs';
import { range, until } from './wait.mjs';

/** The follow-up gets a `path` too. */
export async function refillByHand(requester, round, extra = {}) {
  const followUp = await requester.post(`${round.path}/refill`, { closesAt: inSeconds(600), ...extra });
  return { ...followUp, path: `/v1/rounds/${followUp.id}` };
}

/** Shorthand for jobs with items. */
export function jobsOn(market) {
  /** A cleared round in lots of ten, at 1000 a lot. Each offer is a worker's number of lots; the first bid is the lowest. */
  async function labelling({ items = 10, offers = [1], task = {}, terms = {} }: any = {}) {
    const requester = await market.requester(100_000);
    const { id } = await market.task(requester, task);
    const path = `/v1/tasks/${id}`;
    await requester.post(
      `${path}/items`,
      range(items).map((n) => ({ externalId: `i${n}`, input: n })),
    );
    const lots = offers.reduce((sum, count) => sum + count);
    const round = await market.round(
      requester,
      { lots, itemsPerLot: 10, budget: 1000 * lots, ...terms },
      { id },
    );
    const workers = await Promise.all(offers.map(() => market.worker()));
    for (const [n, worker] of workers.entries()) await market.bid(worker, round, 1 + n, offers[n]);
    await market.close(requester, round);
    return {
      requester,
      round,
      path,
      hires: await hiresOf(requester, round, workers),
      states: async () => (await requester.list(`${path}/items`)).map(({ state }) => state[0]).join(''),
      results: async () =>
        (await requester.get(`${path}/results`))
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line)),
    };
  }

  async function hiresOf(requester, round, workers) {
    return (await requester.list(`/v1/rounds/${round.id}/hires`)).map((hire) => ({
      ...hire,
      requester,
      worker: workers.find(({ id }) => id === hire.workerId),
      path: `/v1/hires/${hire.id}`,
    }));
  }

  async function answer({ worker, path }, count = Infinity, result: unknown = 'cat') {
    const items = (await worker.list(`${path}/items`)).slice(0, count);
    return worker.put(`${path}/items`, { results: items.map(({ id }) => ({ id, result })) });
  }

  const followUpOf = (first) =>
    until('a follow-up is open', async () => {
      const [round] = await market.operator.list(`/v1/rounds?refillOf=${first.id}&status=open`);
      return round && { ...round, path: `/v1/rounds/${round.id}` };
    });

  return { labelling, hiresOf, answer, followUpOf };
}
