// What a requester could read is paid for, or can be appealed. The one exception is a worker who walks away, or runs
// out of time with part of a job whose round says that parts are not paid.
//
// The workers here do whatever they are told, and the requester takes any step in any order, and reads all that there
// is after each. The test knows nothing of a hire's lifecycle: it only compares what was read with what was paid.
import { seededRandom } from '../../../bench/random.mjs';
import { jobsOn } from '../../support/jobs';
import { useService } from '../../support/service';
import { mapAtOnce, range } from '../../support/wait.mjs';

const [HIRES_EACH, MOST_STEPS, ITEMS, PAY] = [50, 10, 4, 5000];
const reason = 'Made up';

const market = useService({ RATE_LIMIT_PER_MINUTE: '0' });
const { operator } = market;

const codes = { completionCodes: ['DONE'], screenOut: { codes: ['OUT'], payment: 1 } };
const JOBS = [{ screenOut: codes.screenOut }, codes, { ...codes, approveOnCode: true }].flatMap((task) => [
  { task, hasItems: false },
  { task, hasItems: true },
  { task: { ...task, partialPay: true }, hasItems: true },
]);

const post = (who, step, body?) => (hire) =>
  (hire[who] ?? operator).send(
    'POST',
    `${hire.path}/${step}`,
    typeof body === 'function' ? body(hire) : body,
  );
const submit = (body) => post('worker', 'submit', body);
const answer = (count) => (hire) =>
  hire.worker.send('PUT', `${hire.path}/items`, {
    results: hire.itemIds.slice(0, count).map((id) => ({ id, result: `Answer ${hire.history.length}` })),
  });

const atWork = ['hired'];
const inReview = ['submitted'];
const fallen = ['expired', 'released', 'declined', 'rejected'];

/** Each step, with the statuses in which it is tried most, and how often. Any step is also tried at any time. */
const MOVES: Record<string, [statuses: string[], weight: number, take: (hire) => Promise<any>]> = {
  'answer one': [atWork, 3, answer(1)],
  'answer all': [atWork, 8, answer(ITEMS)],
  'send a file': [[...atWork, ...fallen], 3, post('worker', 'files?name=work.txt', 'Made up')],
  submit: [atWork, 3, submit({})],
  'submit a result': [atWork, 4, submit({ result: 'Work' })],
  'submit a part': [atWork, 1, submit({ partial: true })],
  'give the code': [[...atWork, ...inReview], 1, submit({ code: 'DONE' })],
  'give a wrong code': [atWork, 1, submit(({ id }) => ({ code: id }))],
  'take the result back': [inReview, 1, submit({ result: null, code: 'WRONG' })],
  'give the screen-out code': [[...atWork, ...inReview], 2, submit({ code: 'OUT' })],
  'give it with a result': [atWork, 1, submit({ result: 'Work', code: 'OUT' })],
  decline: [atWork, 1, post('worker', 'decline')],
  appeal: [['rejected'], 8, post('worker', 'appeal')],
  release: [atWork, 2, post('requester', 'release', { reason })],
  'release for a cent': [atWork, 1, post('requester', 'release', { reason, amount: 1 })],
  revise: [inReview, 6, post('requester', 'revise', { reason })],
  reject: [inReview, 1, post('requester', 'reject', { reason })],
  'reject for a cent': [inReview, 1, post('requester', 'reject', { reason, amount: 1 })],
  approve: [inReview, 1, post('requester', 'approve')],
  'approve late': [fallen, 1, post('requester', 'approve', { late: true })],
  'approve late for a cent': [fallen, 3, post('requester', 'approve', { late: true, amount: 1 })],
  'approve late for one item': [fallen, 2, post('requester', 'approve', { late: true, amount: PAY / ITEMS })],
  'add the code': [
    inReview,
    1,
    ({ requester, round, id }) => requester.send('PATCH', round.path, { completionCodes: [id] }),
  ],
  'uphold the rejection': [['appealed'], 4, post('operator', 'ruling', { decision: 'reject' })],
  wait: [[...atWork, 'rejected'], 3, letTimeEnd],
};

async function letTimeEnd(hire) {
  if (hire.view.dueAt) await market.lapse(hire);
  return { status: hire.view.dueAt ? 200 : 409 };
}

async function hiresFor({ task, hasItems }) {
  const requester = await market.requester(10 * HIRES_EACH * PAY);
  const posted = await market.task(requester, task);
  if (hasItems)
    await requester.post(
      `/v1/tasks/${posted.id}/items`,
      range(HIRES_EACH * ITEMS).map((input) => ({ input })),
    );
  const terms = { budget: HIRES_EACH * PAY, price: PAY, ...(hasItems && { itemsPerLot: ITEMS }) };
  const round = await market.round(requester, { ...terms, hiringCap: HIRES_EACH }, posted);
  const workers = (await market.seedWorkers(HIRES_EACH)).map((id) => market.anyone.as({ id, apiKey: id }));
  await mapAtOnce(workers, 5, (worker) => market.bid(worker, round));
  await market.close(requester, round);
  const hires = await jobsOn(market).hiresOf(requester, round, workers);
  expect(hires.map(({ payment }) => payment)).toEqual(Array(HIRES_EACH).fill(PAY));
  return hires.map((view) => ({ ...view, view, round, hasItems, paysParts: task.partialPay === true }));
}

/** Each piece of the worker's work that this reader can see, by name. */
async function workSeenBy(reader, { path, hasItems }) {
  const [items, files, submissions] = await Promise.all([
    hasItems ? reader.list(`${path}/items`) : [],
    reader.list(`${path}/files`),
    reader.list(`${path}/submissions`),
  ]);
  return new Map<string, unknown>([
    ...items.filter(({ result }) => result !== null).map(({ id, result }) => [`answer ${id}`, result]),
    ...files.map(({ id }) => [`file ${id}`, true]),
    ...submissions.filter(({ result }) => result !== null).map(({ number }) => [`result ${number}`, true]),
  ]);
}

/** Answers are worth their share. A file or a result may hold the whole job, unless it only came on top of it. */
function worthOf(names: Iterable<string>, hire) {
  const pieces = [...names].filter((name) => !hire.extras.has(name));
  const answerCount = pieces.filter((name) => name.startsWith('answer')).length;
  const isWhole = answerCount < pieces.length && !hire.hasLeftWithPart;
  return isWhole ? PAY : (PAY * answerCount) / ITEMS;
}

/** Takes a step. If the service accepts it, the requester reads what there is, and the test notes what that means. */
async function take(hire, name) {
  const before = hire.view;
  const { status } = await MOVES[name][2](hire);
  expect([name, status < 500]).toEqual([name, true]);
  if (status >= 300) return;
  hire.history.push(name);
  const [view, seen] = await Promise.all([operator.get(hire.path), workSeenBy(hire.requester, hire)]);
  Object.assign(hire, { view, seen });

  const ranOutWithPart =
    name === 'wait' && before.status === 'hired' && before.answeredCount < before.itemCount;
  const hasLeftWithPart =
    name === 'submit a part' || (ranOutWithPart && hire.paysParts && before.answeredCount > 0);
  hire.hasLeftWithPart ||= hasLeftWithPart && view.answeredCount < ITEMS && !before.cutShortBy;
  hire.isExcepted ||=
    view.status === 'declined' || (ranOutWithPart && !hire.paysParts && before.revisionCount === 0);
  // Evidence for an appeal is no new work, and neither is a note with answers whose price the worker already knows.
  const isExtra = (piece) =>
    before.status === 'appealed' || (before.cutShortBy && piece.startsWith('result'));
  const fresh = [...seen.keys()].filter((piece) => !hire.read.has(piece));
  for (const piece of fresh.filter(isExtra)) hire.extras.add(piece);
  // A worker who declines a revision asks for their earlier answers back.
  if (name === 'decline' || name.startsWith('answer')) for (const piece of seen) hire.read.set(...piece);
  for (const piece of fresh) hire.read.set(piece, seen.get(piece));

  if (view.status === 'rejected' && !view.final) hire.appealable = view.earned;
}

async function play(hire, seed) {
  const random = seededRandom(seed);
  const itemIds = hire.hasItems ? (await hire.worker.list(`${hire.path}/items`)).map(({ id }) => id) : [];
  Object.assign(hire, {
    itemIds,
    history: [],
    read: new Map(),
    seen: new Map(),
    extras: new Set(),
    appealable: 0,
  });
  const names = Object.keys(MOVES).filter((name) => hire.hasItems || !/answer|part|item/.test(name));
  for (let left = random(1, MOST_STEPS); left > 0; left--) {
    const suited = names.flatMap((name) =>
      Array(MOVES[name][0].includes(hire.view.status) ? MOVES[name][1] : 0).fill(name),
    );
    const choices = suited.length > 0 && random(0, 5) > 0 ? suited : names;
    await take(hire, choices[random(0, choices.length - 1)]);
  }
  while (!hire.view.final) await take(hire, hire.view.dueAt ? 'wait' : 'uphold the rejection');
}

async function faultOf(hire) {
  const { view, read, seen, appealable, isExcepted } = hire;
  const kept = await workSeenBy(operator, hire);
  if ([...read].some(([piece, value]) => kept.get(piece) !== value)) return 'work that was read is gone';
  // The exception covers what was read while the work went on. It lets the requester keep nothing.
  const owed = worthOf((isExcepted ? seen : read).keys(), hire);
  return Math.max(view.earned, appealable) < owed && `work worth ${owed} was had for ${view.earned}`;
}

test('whatever a requester does, what they could read is paid for or could be appealed', async () => {
  const hires = [];
  for (const job of JOBS) hires.push(...(await hiresFor(job)));
  await mapAtOnce(hires, 30, (hire, n) => play(hire, n + 1));

  const faults = await mapAtOnce(hires, 6, async (hire) => {
    const fault = await faultOf(hire);
    return fault
      ? [`${hire.hasItems ? 'With items' : 'With none'}, ${hire.history.join(', ')}: ${fault}`]
      : [];
  });
  expect(faults.flat().sort((a, b) => a.length - b.length)).toEqual([]);

  const taken = new Set(hires.flatMap(({ history }) => history));
  expect(Object.keys(MOVES).filter((name) => !taken.has(name))).toEqual([]);
  expect(hires.filter(({ read }) => read.size > 0).length).toBeGreaterThan(hires.length / 2);
}, 400_000);
