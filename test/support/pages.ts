import { jobsOn } from './jobs';
import { Visitor } from './visitor.mjs';

/** Shorthand for workers who have signed in to the pages. */
export function pagesOn(market) {
  const withPage = async (hire) => ({
    ...hire,
    page: `/crew/hires/${hire.id}`,
    visitor: await Visitor.signedIn(market, hire.worker),
  });
  return {
    async newcomer(profile = {}) {
      const worker = await market.worker(profile);
      return { worker, visitor: await Visitor.signedIn(market, worker) };
    },
    hired: async (options = {}, how = 'hire') => withPage(await market[how](options)),
    /** A hire for 1000, with items that have these inputs. */
    async hiredFor(inputs, fields = {}) {
      const requester = await market.requester();
      const task = await market.task(requester, fields);
      await requester.post(
        `/v1/tasks/${task.id}/items`,
        inputs.map((input) => ({ input })),
      );
      const hire = await market.hire({
        requester,
        task,
        terms: { hiringCap: 1, itemsPerLot: inputs.length },
      });
      return {
        ...(await withPage(hire)),
        answer: (count, result?) => jobsOn(market).answer(hire, count, result),
      };
    },
  };
}
