import { randomUUID } from 'node:crypto';
import { consensus } from 'crewbid/consensus';
import { range } from '../../test/support/wait.mjs';
import { median } from '../median.mjs';
import { seededRandom } from '../random.mjs';
import { against, startTable } from '../table.mjs';
import { elapsedMs, peakMegabytes } from '../timing.mjs';

const [LABELS, OVERLAP, HIRES, REPEATS] = [['cat', 'dog', 'fox', 'owl'], 3, 120, 3];

/** The library, on made-up answers with names for everything: three an item, from a worker for each thousand. */
export async function consensusSpeed() {
  const printRow = startTable('consensus() with 4 labels: medians of 5', [
    'Answers',
    'Consensus, ms',
    'Sorting as many doubles, ms',
    'Ratio',
    'Arrays, bytes an answer',
  ]);
  const random = seededRandom(1);
  for (const count of [250_000, 1_000_000, 4_000_000]) {
    const answers = range(count).map((n) => {
      const item = Math.floor(n / OVERLAP);
      return {
        item: `image-${item}`,
        worker: `w${random(1, count / 1000)}`,
        label: LABELS[random(0, 2) ? item % 4 : random(0, 3)],
      };
    });
    const known = range(count / 1000).map((item) => ({ item: `image-${item}`, label: LABELS[item % 4] }));
    const runs = [];
    while (runs.length < 5) {
      const doubles = new Float64Array(count).map(() => random(0, 2 ** 32));
      const [ours, bytes] = [
        await elapsedMs(() => consensus({ answers, known })),
        runs[0]?.[2] ?? bytesAllocatedBy(() => consensus({ answers, known })),
      ];
      runs.push([ours, await elapsedMs(() => doubles.sort()), bytes]);
    }
    const [ours, sorting, bytes] = range(3).map((n) => median(runs.map((run) => run[n])));
    printRow([
      count,
      ours,
      sorting,
      against(count === 1_000_000 ? 10 : undefined, ours / sorting),
      bytes / count,
    ]);
  }
}

/** All the typed arrays that the work constructs, whether or not they are freed on the way. */
function bytesAllocatedBy(work) {
  const originals = { Int32Array, Float64Array };
  let bytes = 0;
  const construct = (type, given) => {
    const array = new type(...given);
    bytes += array.byteLength;
    return array;
  };
  for (const [name, type] of Object.entries(originals)) globalThis[name] = new Proxy(type, { construct });
  work();
  Object.assign(globalThis, originals);
  return bytes;
}

/** Deals a million made-up items three times over, and serves the consensus of a million answers. */
export async function labels(openStage) {
  const { market, start, database } = await openStage();
  const dealings = [];
  while (dealings.length < REPEATS) {
    market.url = undefined;
    const service = await start();
    const { ms } = await deal(market, 1_000_000);
    dealings.push([ms, await insertAsMany(market), peakMegabytes(service)]);
    await service.stop();
  }
  const [dealing, inserting] = range(2).map((n) => median(dealings.map((run) => run[n])));
  startTable(
    `1,000,000 items dealt ${OVERLAP} times over, with checks, to ${HIRES} hires: medians of ${REPEATS}`,
    ['Dealing, ms', 'Bare INSERT, ms', 'Ratio', 'Peak memory, MB'],
  )([
    dealing,
    inserting,
    against(3, dealing / inserting),
    against(400, Math.max(...dealings.map((run) => run[2])), 0),
  ]);

  market.url = undefined;
  await start();
  const job = await deal(market, 333_334);
  await market.sql(`
    UPDATE answers SET result = to_json((ARRAY['${LABELS.join("', '")}'])[1 + (item_number + (random() < 0.25)::int) % 4])::text;
    UPDATE hires SET status = 'submitted', answered_count = item_count WHERE round_id = '${job.round.id}'`);
  await market.sql('VACUUM ANALYZE answers');
  const servings = [];
  while (servings.length < REPEATS)
    servings.push([await serveConsensus(market, job), await readAnswers(database)]);
  const [serving, reading] = range(2).map((n) => median(servings.map((run) => run[n])));
  startTable(`The consensus of 1,000,000 answers, as served: medians of ${REPEATS}`, [
    'Request, ms',
    'pg reads the answers, ms',
    'Ratio',
  ])([serving, reading, against(5, serving / reading)]);
}

async function deal(market, count) {
  await market.sql('TRUNCATE items, answers');
  const requester = await market.requester(10 ** 7);
  const task = await market.task(requester, { labels: LABELS });
  await market.sql(
    `WITH counted AS (UPDATE tasks SET item_count = $2, last_item_number = $2 WHERE id = $1)
     INSERT INTO items (task_id, number, input, known)
     SELECT $1, n, '{"url":"https://images.example/' || n || '.jpg"}', CASE WHEN n <= 100 THEN ($3::text[])[1 + n % 4] END
     FROM generate_series(1, $2::int) AS n`,
    task.id,
    count,
    LABELS,
  );
  const itemsPerLot = Math.ceil((OVERLAP * count) / HIRES);
  const round = await market.round(
    requester,
    { budget: 10 ** 7, itemsPerLot, overlap: OVERLAP, checksPerLot: 50 },
    task,
  );
  await market.seedBids(round, await market.seedWorkers(HIRES));
  await market.sql('CHECKPOINT');
  const ms = await elapsedMs(() => market.close(requester, round));
  const [{ rows }] = await market.sql('SELECT count(*)::int AS rows FROM answers');
  if (rows !== OVERLAP * (count - 100) + 50 * HIRES) throw new Error(`${rows} rows were dealt`);
  return { ms, requester, round };
}

/** Into the same table, emptied, and in the one order that suits both of its indexes. */
async function insertAsMany(market) {
  const [{ rows }] = await market.sql('SELECT count(*)::int AS rows FROM answers');
  await market.sql('TRUNCATE answers; CHECKPOINT');
  const insert =
    'INSERT INTO answers (hire_id, position, task_id, item_number) SELECT $1, n, $1, n FROM generate_series(1, $2::int) AS n';
  return elapsedMs(() => market.sql(insert, randomUUID(), rows));
}

async function serveConsensus(market, { requester, round: { taskId } }) {
  // Otherwise the service would answer from memory.
  await market.sql('UPDATE tasks SET item_changes = item_changes + 1');
  return elapsedMs(async () => {
    const [{ accuracy }] = (await requester.get(`/v1/tasks/${taskId}/workers?limit=1`)).data;
    if (Math.abs(accuracy - 0.75) > 0.05) throw new Error(`A worker’s accuracy came out as ${accuracy}`);
  });
}

async function readAnswers(database) {
  const client = await database.connectTo('postgres');
  return elapsedMs(() => client.query('SELECT item_number, hire_id, result FROM answers')).finally(() =>
    client.end(),
  );
}
