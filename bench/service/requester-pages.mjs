// The pages under /hire on two services, one with ten times the made-up jobs, hires and items of the other.
import { Visitor } from '../../test/support/visitor.mjs';
import { range, until, untilNothingIsDue } from '../../test/support/wait.mjs';
import { against, startTable } from '../table.mjs';
import { nextPagesIn, timeInTurns } from './list-pages.mjs';

/** The requester has this many other jobs, and each of the two jobs that are viewed has this many hires. */
const SIZES = [1000, 10_000];
const TARGET = 1.5;
const [WARM_UPS, REPEATS, COLD_REPEATS] = [3, 21, 3];
const [LABELS, OVERLAP, ITEMS_PER_LOT] = [['cat', 'dog', 'fox', 'owl'], 3, 30];

const [PERSON, ITEM, JOB] = [/worker-\d+</g, /Made-up item \d+/g, /Earlier job \d+/g];

/** Each page, with what it must show, and how many times at least. */
const PAGES = [
  ['/', JOB, 20],
  ['/new', /href="\/hire\/new\/\w+"/g, 3],
  ['/new/survey', JOB, 9],
  ['/new/labelling', JOB, 9],
  ['/new/crew', JOB, 9],
  ['/jobs/{survey}', /Waiting for review/g],
  ['/jobs/{labelling}', /\bowl\b/g],
  ['/jobs/{survey}/brief', /Made-up instructions/g],
  ['/jobs/{survey}/again', JOB, 9],
  ['/jobs/{survey}/more', /Review the cost/g],
  ['/jobs/{labelling}/items', /Your file of items/g],
  ['/rounds/{round}/refill', /Fill \d+ empty places/g],
  ['/jobs/{survey}/submissions', PERSON, 50],
  ['/jobs/{survey}/submissions?show=working', PERSON, 50],
  ['/jobs/{survey}/submissions?show=all', PERSON, 50],
  ['/jobs/{labelling}/submissions', PERSON, 50],
  ['/submissions/{surveyHire}', /Made-up result/g],
  ['/submissions/{labellingHire}', ITEM, 25],
  ['/jobs/{survey}/results', PERSON, 25],
  ['/jobs/{labelling}/results', ITEM, 25],
  ['/jobs/{labelling}/results?show=doubtful', ITEM, 25],
  ['/jobs/{survey}/receipt', /Pay, with [1-9][\d,]* approved/g],
  ['/return?code=MADEUP', /href="\/hire\/jobs\//g],
  ['/bonuses', /name="list"/g],
  ['/people', PERSON, 25],
  ['/people/blocked', PERSON, 25],
  ['/money', JOB, 9],
  ['/account', /Made-up requester/g],
  ['/key', /Make my key/g],
  ['/leave', /erase your account/g],
  ['/sign-in', /Your key/g],
];

export async function requesterPages(openStage) {
  const desks = [];
  for (const size of SIZES) desks.push(await filledDesk(await openStage(), size));
  const printRow = startTable(
    `The requesters’ pages, or a next page if that is slower: medians of ${REPEATS}`,
    ['Page', ...SIZES.map((size) => `${size.toLocaleString('en-US')} jobs, ms`), 'Ratio'],
  );
  const print = (name, [small, large]) =>
    printRow([name, small.toFixed(1), large.toFixed(1), against(TARGET, large / small, 2)]);

  // This comes first, as it leaves the labels in memory for the other pages.
  const results = '/jobs/{labelling}/results';
  const coldViews = desks.map((desk) => [() => viewCold(desk, results)]);
  print(
    `${results}, cold: median of ${COLD_REPEATS}`,
    await timeInTurns(results, coldViews, shows(ITEM, 25), COLD_REPEATS),
  );

  for (const [name, pattern, least = 1] of PAGES) {
    const sides = await Promise.all(desks.map((desk) => viewsOf(desk, name)));
    await timeInTurns(name, sides, shows(pattern, least), WARM_UPS);
    print(name, await timeInTurns(name, sides, shows(pattern, least), REPEATS));
  }
}

function shows(pattern, least) {
  return ({ status, markup }) => status === 200 && new Set(markup.match(pattern)).size >= least;
}

function pathOf({ ids }, name) {
  return `/hire${name.replace(/^\/$/, '').replace(/\{(\w+)\}/, (_, key) => ids[key])}`;
}

/** The page, and the next page of each of its lists. A submission's items end on their second page, which is not full. */
async function viewsOf(desk, name) {
  const first = pathOf(desk, name);
  const later = name.startsWith('/submissions/') ? [] : nextPagesIn((await desk.visitor.get(first)).markup);
  return [first, ...later].map((path) => () => desk.visitor.get(path));
}

/** Changes the task's stamp, so that the service works its labels out afresh. */
async function viewCold(desk, name) {
  await desk.market.sql('UPDATE tasks SET item_changes = item_changes + 1 WHERE id = $1', desk.ids.labelling);
  return desk.visitor.get(pathOf(desk, name));
}

async function filledDesk({ market, start }, size) {
  await start('api', { RATE_LIMIT_PER_MINUTE: '0' });
  const jobs = await start('jobs');
  const [requester, workerIds] = [await market.requester(10 ** 10), await market.seedWorkers(size)];
  const models = await modelJobs(market, requester);
  const survey = await surveyOf(market, requester, workerIds);
  const labelling = await labellingOf(market, requester, workerIds);
  await untilNothingIsDue(market);
  await addEarlierJobs(market, models, workerIds);
  await market.sql(
    'INSERT INTO blocks (requester_id, worker_id) SELECT $1, unnest($2::uuid[])',
    requester.id,
    workerIds.slice(0, size / 10),
  );
  await until(
    'the totals are added up',
    async () => (await market.sql('SELECT FROM round_total_changes LIMIT 1')).length === 0,
  );
  await jobs.stop();
  await market.sql('VACUUM ANALYZE');

  const visitor = new Visitor(market);
  await visitor.post('/hire/sign-in/key', { key: requester.key });
  // Without a file, the form for labelling only asks for one.
  await visitor.upload(
    '/hire/new/labelling/file',
    'items.csv',
    ['text', ...range(50).map((n) => `Row ${n}`)].join('\n'),
  );
  const inReview = async ({ id }) =>
    (await market.sql(`SELECT id FROM hires WHERE round_id = $1 AND status = 'submitted' LIMIT 1`, id))[0].id;
  const ids = {
    survey: survey.taskId,
    labelling: labelling.taskId,
    round: survey.id,
    surveyHire: await inReview(survey),
    labellingHire: await inReview(labelling),
  };
  return { market, visitor, ids };
}

/** It hires every worker, and has ten places left empty. */
async function surveyOf(market, requester, workerIds) {
  const task = {
    workUrl: 'https://survey.example/',
    instructions: 'Made-up instructions',
    completionCodes: ['MADEUP'],
  };
  const terms = { budget: 10 ** 9, mechanism: 'market', hiringCap: workerIds.length + 10 };
  const round = await market.round(requester, terms, task);
  await hireAll(market, requester, round, workerIds);
  await market.sql(
    `UPDATE hires SET result = '"Made-up result"' WHERE round_id = $1 AND status <> 'hired'`,
    round.id,
  );
  return round;
}

/** Each worker gets one set. A quarter of the answers are wrong, so some labels are in doubt. */
async function labellingOf(market, requester, workerIds) {
  const task = await market.task(requester, { labels: LABELS });
  await market.sql(
    `WITH counted AS (UPDATE tasks SET item_count = $2, last_item_number = $2 WHERE id = $1)
     INSERT INTO items (task_id, number, input) SELECT $1, n, '"Made-up item ' || n || '"' FROM generate_series(1, $2::int) AS n`,
    task.id,
    (workerIds.length * ITEMS_PER_LOT) / OVERLAP,
  );
  const terms = { budget: 10 ** 9, itemsPerLot: ITEMS_PER_LOT, overlap: OVERLAP };
  const round = await market.round(requester, terms, task);
  await hireAll(market, requester, round, workerIds);
  await market.sql(
    `WITH sent AS (UPDATE hires SET answered_count = item_count WHERE round_id = $1 AND status <> 'hired' RETURNING id)
     UPDATE answers SET result = to_json(($2::text[])[1 + (item_number + (hashint4(item_number * 31 + position) % 4 = 0)::int) % 4])::text
     WHERE hire_id IN (TABLE sent)`,
    round.id,
    LABELS,
  );
  return round;
}

/** Clears the round. Then a tenth of its hires stay at work, a tenth wait for review, and the rest are approved. */
async function hireAll(market, requester, round, workerIds) {
  await market.seedBids(round, workerIds);
  await market.sql('ANALYZE');
  await market.close(requester, round);
  const [{ count }] = await market.sql(
    `WITH numbered AS (SELECT id, row_number() OVER (ORDER BY id) % 10 AS n FROM hires WHERE round_id = $1),
     sent AS (UPDATE hires h SET status = CASE n WHEN 1 THEN 'submitted' ELSE 'approved' END::hire_status,
                due_at = CASE n WHEN 1 THEN due_at END, earned = CASE n WHEN 1 THEN earned ELSE payment END,
                submission_count = 1, submitted_at = now()
              FROM numbered WHERE numbered.id = h.id AND n > 0),
     paid AS (UPDATE payouts SET status = 'approved' WHERE kind = 'hire' AND hire_id IN (SELECT id FROM numbered WHERE n > 1))
     SELECT count(*)::int FROM numbered`,
    round.id,
  );
  if (count !== workerIds.length) throw new Error(`${count} of ${workerIds.length} were hired`);
}

/** Returns the ids of thirty rounds to copy in turn: one takes bids, one is at work, one waits for review, and the rest are done. */
async function modelJobs(market, requester) {
  const options = { requester, terms: { hiringCap: 1 } };
  const done = await market.approvedHire(options);
  return [
    await market.round(requester),
    (await market.hire(options)).round,
    (await market.submittedHire(options)).round,
    ...Array(27).fill(done.round),
  ].map(({ id }) => id);
}

/** Adds a job for each worker, straight in the database. Their ids sort before all others, and their money does not balance. */
async function addEarlierJobs(market, models, workerIds) {
  const copy = (table, source, changes) => `
    INSERT INTO ${table} SELECT copy.*
    FROM new JOIN ${table} model ON ${source}, jsonb_populate_record(model, jsonb_build_object(${changes})) AS copy`;
  const ofHire = `'id', new.id, 'round_id', new.id, 'worker_id', new.worker_id`;
  await market.sql(
    `WITH new AS (
       SELECT lpad(to_hex(n), 32, '0')::uuid AS id, 'Earlier job ' || n AS title, worker_id, r.id AS round_id, r.task_id
       FROM unnest($2::uuid[]) WITH ORDINALITY AS workers (worker_id, n)
         JOIN rounds r ON r.id = ($1::uuid[])[1 + n % cardinality($1::uuid[])]),
     new_tasks AS (${copy('tasks', 'model.id = new.task_id', `'id', new.id, 'title', new.title`)}),
     new_chains AS (${copy('chains', 'model.id = new.round_id', `'id', new.id`)}),
     new_briefs AS (${copy('briefs', 'model.chain_id = new.round_id', `'id', new.id, 'chain_id', new.id, 'title', new.title`)}),
     new_rounds AS (${copy('rounds', 'model.id = new.round_id', `'id', new.id, 'chain_id', new.id, 'brief_id', new.id, 'task_id', new.id`)}),
     new_outcomes AS (${copy('outcomes', 'model.round_id = new.round_id', `'round_id', new.id`)}),
     new_hires AS (${copy('hires', 'model.round_id = new.round_id', ofHire)}),
     new_payouts AS (${copy('payouts', 'model.round_id = new.round_id', `${ofHire}, 'hire_id', new.id`)})
     INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
     SELECT currency, 1, requester_id, 'available', requester_id, 'held', 'budget_held', new.id
     FROM new JOIN rounds r ON r.id = new.round_id`,
    models,
    workerIds,
  );
}
