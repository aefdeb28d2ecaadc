// Chains in every state, for the fixture of a release in the middle of its jobs. Everyone in them is made up.
import { range, until, untilNothingIsDue } from '../test/support/wait.mjs';

const DAY = 86_400;
const closesAt = '2999-01-01T00:00:00Z';
const refill = { rounds: 2, biddingSeconds: 30 * DAY };
const LABELS = ['cat', 'dog'];

const withPath = (round) => ({ ...round, path: `/v1/rounds/${round.id}` });
const submit = ({ worker, path }, work = { result: 'Done' }) => worker.post(`${path}/submit`, work);
const decline = ({ worker, path }) => worker.post(`${path}/decline`);

/**
 * Returns the workers, and by name the ids of first rounds and of hires. `playWithoutJobs` adds what lasts only while no
 * job runs.
 */
export async function playChains(market) {
  const [crew, chains, hires] = [[], {}, {}];
  for (const n of range(8)) crew.push(await market.worker({ email: `crew-${n}@mail.example` }));

  /** Opens a first round for a new requester. `task` has the fields of its task, and may have its `items`. */
  async function open(name, terms, { items, ...fields } = {}, funds = 100_000) {
    const requester = await market.requester(funds);
    const task = await market.task(requester, { title: name, valuation: 'equal', ...fields });
    const taskPath = `/v1/tasks/${task.id}`;
    if (items) await requester.post(`${taskPath}/items`, items);
    const first = await market.round(requester, { closesAt, ...terms }, task);
    chains[name] = first.id;
    return {
      requester,
      first,
      taskPath,
      /** The workers bid, and the round clears. Each hire is kept under its name. */
      async hire(workers = {}, round = first) {
        for (const worker of Object.values(workers))
          await market.bid(worker, round, round.price ? undefined : 1, round.lots ? 1 : undefined);
        await market.close(requester, round);
        const made = await requester.list(`${round.path}/hires`);
        return Object.entries(workers).map(([role, worker]) => {
          const { id } = made.find(({ workerId }) => workerId === worker.id);
          hires[`${name}.${role}`] = id;
          return { worker, path: `/v1/hires/${id}` };
        });
      },
      refillByHand: async (options) =>
        withPath(await requester.post(`${first.path}/refill`, { closesAt, early: true, ...options })),
      followUp: () =>
        until('a follow-up is open', async () => {
          return (await requester.list(`/v1/rounds?refillOf=${first.id}&status=open`)).map(withPath)[0];
        }),
    };
  }

  for (const story of [mendBriefs, carryBids, stopRefills, labelItems]) await story(open, crew, market);
  const playWithoutJobs = await leaveWorkForJobs(open, crew, market);
  return { crew, chains, hires, playWithoutJobs };
}

/** Instructions, addresses and codes change between a chain's hires, and its task changes too. */
async function mendBriefs(open, crew) {
  const mended = await open(
    'mended',
    { price: 500, budget: 4000, hiringCap: 8, metadata: { order: '7' } },
    {
      description: 'Three pictures of a café.',
      estimatedMinutes: 5,
      minHourlyPay: 600,
      instructions: 'Count the cats.',
      workUrl: 'https://first.example/{hireId}',
      completionCodes: ['OLD'],
      approveOnCode: true,
      screenOut: { codes: ['OUT'], payment: 50 },
      workSeconds: 10 * DAY,
    },
  );
  const { requester, first } = mended;
  await requester.patch(mended.taskPath, {
    title: 'Edited later',
    description: 'For later rounds.',
    instructions: 'For later rounds.',
    workUrl: 'https://later.example/',
    completionCodes: ['TASK'],
    approveOnCode: false,
    screenOut: null,
    workSeconds: 20 * DAY,
  });
  const [, early] = await mended.hire({ before: crew[0], early: crew[1] });
  await submit(early, { code: 'NEW' });

  await requester.patch(first.path, { instructions: 'Count the dogs.' });
  const second = await mended.refillByHand();
  const [, mistaken] = await mended.hire({ between: crew[2], mistaken: crew[3] }, second);
  await submit(mistaken, { code: 'LATER' });

  await requester.patch(second.path, { instructions: 'Count the birds.', completionCodes: ['NEW'] });
  await mended.hire({ after: crew[4], finisher: crew[5], unsuited: crew[6] }, await mended.refillByHand());
  await requester.patch(first.path, { workUrl: 'https://second.example/{roundId}/{hireId}' });
  await mended.refillByHand();

  const reworded = await open('reworded', { budget: 2000, hiringCap: 2, maxPayment: 1000 });
  await reworded.hire({ before: crew[0] });
  for (const instructions of ['One way.', 'Another way.', 'One way.'])
    await reworded.requester.patch(reworded.first.path, { instructions });

  const whileOpen = await open('mendedWhileOpen', { budget: 1000 }, { instructions: 'A slip.' });
  await whileOpen.requester.patch(whileOpen.first.path, { instructions: 'Mended in time.' });
  await whileOpen.hire({ after: crew[1] });
}

/** One open follow-up has two carried bids. Another bars a worker who is in conflict with a live hire. */
async function carryBids(open, crew, market) {
  const [stayer, leaver, second, third, rival] = crew;
  const terms = {
    mechanism: 'frugal',
    budget: 9000,
    hiringCap: 2,
    maxPayment: 4000,
    publicAudit: true,
    refill,
  };
  const carried = await open('carried', terms);
  for (const [n, worker] of [second, third].entries())
    await worker.put(`${carried.first.path}/bid`, { amount: 500 + 100 * n, carryOver: true });
  const made = await carried.hire({ stayer, leaver });
  await decline(made[1]);
  await submit(made[0]);
  await market.bid(crew[5], await carried.followUp(), 3000);

  const rivalled = await open('rivalled', {
    budget: 2000,
    hiringCap: 2,
    maxPayment: 1000,
    conflicts: [[stayer.id, rival.id]],
  });
  await rivalled.hire({ stayer });
  await rivalled.refillByHand();
}

/** Chains that have a vacant place and no open follow-up, each for another reason. */
async function stopRefills(open, [one, other], market) {
  const terms = { mechanism: 'frugal', budget: 2000, hiringCap: 2, maxPayment: 1000 };
  for (const [name, waitSeconds] of [['waiting'], ['waitingLong', 30 * DAY], ['waitingBriefly', 3600]]) {
    const waiting = await open(name, { ...terms, refill: { ...refill, waitSeconds } });
    await decline((await waiting.hire({ leaver: one, stayer: other }))[0]);
  }

  const short = await open('short', { ...terms, refill }, {}, 2050);
  const [paid] = await short.hire({ paid: one });
  await short.requester.post(`${paid.path}/bonuses`, { amount: 600, reason: 'Made up' });
  await submit(paid);
  await untilNothingIsDue(market);

  const added = await open('added', { budget: 1000, hiringCap: 2 });
  await added.hire({ dear: one });
  await added.hire({}, await added.refillByHand({ addBudget: 300 }));

  const spent = await open('spent', { ...terms, refill: { ...refill, rounds: 1 } });
  await submit((await spent.hire({ done: one }))[0]);
  await spent.hire({}, await spent.followUp());

  const stopped = await open('stopped', { ...terms, refill });
  await submit((await stopped.hire({ done: other }))[0]);
  await stopped.requester.post(`${(await stopped.followUp()).path}/cancel`);

  const cancelled = await open('cancelled', { ...terms, refill });
  await cancelled.requester.post(`${cancelled.first.path}/cancel`);
  await open('scheduled', { ...terms, refill, opensAt: '2998-01-01T00:00:00Z' }, { visibility: 'eligible' });
}

/** Two workers disagree on an item, for which a follow-up sells a third answer. In another job the labels change. */
async function labelItems(open, crew) {
  const labelOf = ({ n }) => LABELS[n % 2];
  async function answer(worker, path, items, resultOf = labelOf) {
    await worker.put(path, { results: items.map(({ id, input }) => ({ id, result: resultOf(input) })) });
  }

  const items = range(16).map((n) => ({ input: { n }, known: n < 12 ? labelOf({ n }) : undefined }));
  const overlap = await open(
    'overlap',
    { budget: 3000, itemsPerLot: 4, checksPerLot: 2, overlap: 2, maxOverlap: 3, confidence: 0.9, refill },
    { labels: LABELS, testItems: 5, approveAtAccuracy: 80, valuation: 'accuracy', partialPay: true, items },
  );
  const test = `${overlap.taskPath}/test`;
  for (const worker of crew.slice(0, 3)) await answer(worker, test, (await worker.post(test)).items);
  await crew[3].post(test);
  for (const [place, hire] of (await overlap.hire({ right: crew[0], wrong: crew[1] })).entries()) {
    const path = `${hire.path}/items`;
    await answer(hire.worker, path, await hire.worker.list(path), ({ n }) =>
      labelOf({ n: n === 12 ? place : n }),
    );
    await submit(hire, {});
  }
  await overlap.followUp();

  const relabelled = await open(
    'relabelled',
    { budget: 2000, lots: 2, itemsPerLot: 2, maxPayment: 1000 },
    { labels: LABELS, items: range(4).map((n) => ({ input: { n } })) },
  );
  const [drafting] = await relabelled.hire({ drafting: crew[2] });
  await relabelled.refillByHand();
  await relabelled.requester.patch(relabelled.taskPath, { labels: ['cat', 'fox'] });
  const path = `${drafting.path}/items`;
  await answer(drafting.worker, path, (await drafting.worker.list(path)).slice(0, 1), () => 'fox');
}

/** Returns the steps whose jobs are left for the next release to run. */
async function leaveWorkForJobs(open, [one, other], market) {
  const terms = { budget: 1000, hiringCap: 1, refill };
  const closed = await open('closed', terms);
  await market.bid(one, closed.first, 1);

  const closedFollowUp = await open('closedFollowUp', terms);
  await decline((await closedFollowUp.hire({ leaver: one }))[0]);
  const followUp = await closedFollowUp.followUp();
  await market.bid(other, followUp, 1);

  const [leaver] = await (await open('justVacated', terms)).hire({ leaver: one });
  const unreviewed = await open('unreviewed', { budget: 1000 }, { reviewSeconds: 3600 });
  await submit((await unreviewed.hire({ waiting: other }))[0]);

  return async () => {
    await closed.requester.post(`${closed.first.path}/close`);
    await closedFollowUp.requester.post(`${followUp.path}/close`);
    await decline(leaver);
  };
}
