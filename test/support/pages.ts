import { readdirSync, readFileSync } from 'node:fs';
import { jobsOn } from './jobs';
import { Visitor } from './visitor.mjs';

/** The routes of one site's controllers, with those of the kit's entrance, but not those that take a file. */
export function routesDeclaredFor(site: string, home: string): string[] {
  const source = [`src/web/${site}`, 'src/web/kit/entrance']
    .flatMap((folder) => readdirSync(folder).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith('.controller.ts'))
    .map((file) => readFileSync(file, 'utf8'));
  const declared = [...source.join('').matchAll(/@\w+Route\(\s*['`]([^'`]+)/g)];
  return declared.map(([, name]) => name.replace('${home}', home));
}

/** Reads a table of who may do what: a line for each route, and a column for each visitor. */
export function accessTable(table: string) {
  const [[, ...columns], ...lines] = table
    .trim()
    .split('\n')
    .map((line) => line.split(/ +/));
  const rows = lines.map(([method, path, ...expected]) => ({
    name: `${method} ${path}`,
    method,
    path,
    expected,
  }));
  return { columns, rows };
}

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
