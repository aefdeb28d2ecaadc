import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { median } from '../median.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs, peakMegabytes } from '../timing.mjs';

const [SIZES, REPEATS, HIRES] = [[100_000, 1_000_000], 3, 100];

/** Imports, deals and exports made-up items. Dealing runs from the close to the cleared round, and so includes the auction. */
export async function items(openStage) {
  const folder = mkdtempSync(join(tmpdir(), 'crewbid-bench-'));
  const columns = ['Import, ms', 'Setting aside, ms', 'Dealing, ms', 'Export, ms', 'Bare UPDATE, ms'];
  const printRow = startTable(`Items, for ${HIRES} hires: medians of ${REPEATS}`, [
    'Items',
    ...columns,
    'Dealing ÷ UPDATE',
    'Peak memory, MB',
  ]);
  const rows = [];
  try {
    for (const count of SIZES) {
      const file = join(folder, 'items.jsonl');
      await pipeline(linesOf(count), createWriteStream(file));
      const { market, start } = await openStage();
      const service = await start();
      const runs = [];
      for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await playJob(market, file, count));
      rows.push(columns.map((_, n) => median(runs.map((run) => run[n]))));
      const dealing = against(3, rows.at(-1)[2] / rows.at(-1)[4]);
      printRow([count, ...rows.at(-1), dealing, against(400, peakMegabytes(service), 0)]);
      await service.stop();
    }
    const growth = columns.map((_, n) => against(n < 4 ? 13 : undefined, rows[1][n] / rows[0][n]));
    printRow(['Growth', ...growth, '', '']);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function* linesOf(count) {
  for (let start = 0; start < count; start += 1000) {
    const line = (n) => `{"externalId":"image-${n}","input":{"url":"https://images.example/${n}.jpg"}}\n`;
    yield Array.from({ length: 1000 }, (_, n) => line(start + n)).join('');
  }
}

async function playJob(market, file, count) {
  await market.sql('TRUNCATE items, answers');
  const requester = await market.requester(10 ** 7);
  const task = await market.task(requester);
  const call = (path, init) =>
    fetch(`${market.url}/v1/tasks/${task.id}/${path}`, {
      ...init,
      headers: { authorization: `Bearer ${requester.key}`, 'content-type': 'application/x-ndjson' },
    });
  const check = (found) => {
    if (found !== count) throw new Error(`${found} items where ${count} were expected`);
  };
  let round;
  const times = [
    await elapsedMs(async () => {
      const response = await call('items', { method: 'POST', body: createReadStream(file), duplex: 'half' });
      if (!response.ok) throw new Error(await response.text());
      check((await response.json()).addedCount);
    }),
    await elapsedMs(
      async () =>
        (round = await market.round(
          requester,
          { mechanism: 'frugal', budget: 10 ** 7, hiringCap: HIRES, itemsPerLot: count / HIRES },
          task,
        )),
    ),
  ];
  await market.seedBids(round, await market.seedWorkers(HIRES));
  times.push(await elapsedMs(() => market.close(requester, round)));
  const bareMs = await elapsedMs(() =>
    market.sql(`UPDATE answers SET result = '"cat"' WHERE task_id = $1`, task.id),
  );
  times.push(
    await elapsedMs(async () => {
      let lines = 0;
      for await (const bytes of (await call('results')).body)
        for (let at = -1; (at = bytes.indexOf(10, at + 1)) >= 0;) lines++;
      check(lines);
    }),
  );
  return [...times, bareMs];
}
