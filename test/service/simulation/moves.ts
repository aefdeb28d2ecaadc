// Kinds of job, and every step that either side can take in one.
import { tokenIn, TOOL } from '../../support/at-once';
import { jobsOn } from '../../support/jobs';
import { mapAtOnce, range } from '../../support/wait.mjs';

export const [ITEMS, PAY] = [4, 5000];
const reason = 'Made up';

const codes = { completionCodes: ['DONE'], screenOut: { codes: ['OUT'], payment: 1 } };
export const JOBS = [
  { screenOut: codes.screenOut },
  codes,
  { ...codes, approveOnCode: true, workUrl: `${TOOL}/{token}` },
].flatMap((task) => [
  { task, hasItems: false, isFirstCome: task !== codes },
  { task, hasItems: true },
  { task: { ...task, partialPay: true }, hasItems: true },
]);

const post = (who, step, body?) => (hire) =>
  (hire[who] ?? hire.market.operator).send(
    'POST',
    `${hire.path}/${step}`,
    typeof body === 'function' ? body(hire) : body,
  );
const submit = (body) => post('worker', 'submit', body);
const answer =
  (count, who = 'worker') =>
  (hire) =>
    hire[who].send('PUT', `${hire.path}/items`, {
      results: hire.itemIds.slice(0, count).map((id) => ({ id, result: `Answer ${hire.history.length}` })),
    });

const atWork = ['hired'];
const inReview = ['submitted'];
const fallen = ['expired', 'released', 'declined', 'rejected'];

/** Each step, with the statuses in which it is tried most, and how often. Any step is also tried at any time. */
export const MOVES: Record<string, [statuses: string[], weight: number, take: (hire) => Promise<any>]> = {
  'answer one': [atWork, 3, answer(1)],
  'answer all': [atWork, 8, answer(ITEMS)],
  'answer all by token': [atWork, 2, answer(ITEMS, 'tool')],
  'submit by token': [atWork, 1, post('tool', 'submit', { result: 'Work' })],
  'send a file': [[...atWork, ...fallen], 3, post('worker', 'files?name=work.txt', 'Made up')],
  'send a file and remove it': [
    atWork,
    1,
    (hire) => MOVES['send a file'][2](hire).then(() => removeFile(hire)),
  ],
  'remove a file': [[...atWork, ...inReview, ...fallen], 1, removeFile],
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

async function removeFile({ worker, path }) {
  const file = (await worker.list(`${path}/files`)).at(-1);
  return file ? worker.send('DELETE', `${path}/files/${file.id}`) : { status: 404 };
}

async function letTimeEnd(hire) {
  if (hire.view.dueAt) await hire.market.lapse(hire);
  return { status: hire.view.dueAt ? 200 : 409 };
}

export async function hiresFor(market, job, count) {
  const { task, hasItems, isFirstCome } = job;
  const requester = await market.requester(10 * count * PAY);
  const posted = await market.task(requester, task);
  if (hasItems)
    await requester.post(
      `/v1/tasks/${posted.id}/items`,
      range(count * ITEMS).map((input) => ({ input })),
    );
  const terms = { budget: count * PAY, price: PAY, ...(hasItems && { itemsPerLot: ITEMS }) };
  const round = await market.round(requester, { ...terms, hiringCap: count, firstCome: isFirstCome }, posted);
  const workers = (await market.seedWorkers(count)).map((id) => market.anyone.as({ id, apiKey: id }));
  await mapAtOnce(workers, 5, (worker) =>
    isFirstCome ? worker.post(`${round.path}/take`) : market.bid(worker, round),
  );
  if (!isFirstCome) await market.close(requester, round);
  const hires = await jobsOn(market).hiresOf(requester, round, workers);
  expect(hires.map(({ payment }) => payment)).toEqual(Array(count).fill(PAY));
  return mapAtOnce(hires, 5, async (view) => ({
    ...view,
    ...{ market, job, view, round, hasItems, history: [], paysParts: task.partialPay === true },
    // Without a token, the tool is refused.
    tool: market.anyone.as({ apiKey: task.workUrl && tokenIn(await view.worker.get(view.path)) }),
    itemIds: hasItems ? (await view.worker.list(`${view.path}/items`)).map(({ id }) => id) : [],
  }));
}
