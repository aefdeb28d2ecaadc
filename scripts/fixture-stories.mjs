// What happens in a release's fixture. Everyone in it is made up.
import { Visitor } from '../test/support/visitor.mjs';
import { range, until } from '../test/support/wait.mjs';

const closesAt = '2999-01-01T00:00:00Z';

/** One requester's rounds, hires and payouts in every status, with a webhook and a withdrawal. */
export async function playMarket(market) {
  const requester = await market.requester(10 ** 12);
  const workers = [];
  for (let n = 0; n < 12; n++) {
    const attributes = { country: n % 2 ? 'FR' : 'Côte d’Ivoire' };
    workers.push(await market.worker({ name: `Made-up worker ${n} 🙂`, skills: ['français'], attributes }));
  }
  const cleared = await playRounds(market, requester, workers);
  await reviewHires(market, requester, workers, cleared);
  // The service refuses to connect to a private address, so this delivery fails without being sent.
  const webhook = await requester.post('/v1/webhooks', {
    url: market.url,
    eventTypes: ['withdrawal.recorded'],
  });
  const withdrawal = { amount: 500, currency: 'USD', reference: 'refund-1' };
  await market.operator.send('POST', `/v1/requesters/${requester.id}/withdrawals`, withdrawal, {
    'idempotency-key': '1',
  });
  const deliveries = `/v1/webhooks/${webhook.id}/deliveries`;
  await until('it has failed', async () => (await requester.list(deliveries))[0]?.attempts.length > 0);
  return { requester, workers, cleared, deliveries };
}

/** Leaves a round in every lasting status, and returns the one that hired a crew. */
async function playRounds(market, requester, workers) {
  const { operator } = market;
  const task = await market.task(requester, {
    requirements: { minReputation: 20 },
    description: 'Two pages.',
  });
  const roster = `/v1/tasks/${task.id}/roster`;
  await requester.put(
    roster,
    workers.map(({ id }, n) => ({ workerId: id, value: 90 - n })),
  );
  await operator.patch(`/v1/workers/${workers[0].id}`, { verifiedSkills: ['français'] });
  const terms = {
    budget: 10 ** 10,
    hiringCap: 10,
    skillSlots: { Français: 10 },
    quotas: { country: { FR: 5 } },
  };
  const round = await market.round(
    requester,
    { ...terms, mechanism: 'competitive', publicAudit: true, closesAt },
    task,
  );
  for (const [n, worker] of workers.entries()) await market.bid(worker, round, 1000 + n);
  await requester.put(`${roster}/${workers[11].id}`, { blocked: true });
  await market.close(requester, round);

  const conflicts = [[workers[0].id, workers[1].id]];
  const open = await market.round(requester, { closesAt, conflicts, minPayment: 1, maxRate: 60 }, task);
  for (const worker of workers.slice(0, 4)) await market.bid(worker, open, 700);
  await workers[3].delete(`${open.path}/bid`);
  await market.round(requester, { closesAt, opensAt: '2998-01-01T00:00:00Z' }, task);
  const cancelled = await market.round(requester, { closesAt });
  await requester.post(`${cancelled.path}/cancel`);
  await requester.post(`/v1/tasks/${cancelled.taskId}/archive`);
  await operator.post(`/v1/accounts/${workers[11].id}/suspend`);
  return round;
}

/** Leaves a hire, a payout and a batch item in every status. */
async function reviewHires(market, requester, workers, round) {
  const { operator } = market;
  const stories = [
    'submit approve',
    'submit approve',
    'submit reject appeal ruling',
    'submit reject appeal',
    'submit reject',
    'submit',
    'decline',
    'lapse',
  ];
  const reason = 'Made up';
  const bodies = {
    submit: { result: { pages: 2 } },
    approve: { rating: 5 },
    reject: { reason },
    appeal: { reason },
    ruling: { decision: 'approve', reason },
  };
  const hires = await requester.list(`${round.path}/hires`);
  for (const [n, story] of stories.entries()) {
    const worker = workers.find(({ id }) => id === hires[n].workerId);
    for (const step of story.split(' ')) {
      const actor = { approve: requester, reject: requester, ruling: operator }[step] ?? worker;
      await (step === 'lapse'
        ? market.lapse(hires[n])
        : actor.post(`/v1/hires/${hires[n].id}/${step}`, bodies[step]));
    }
  }
  await requester.post(`/v1/hires/${hires[0].id}/bonuses`, { amount: 250, reason });
  const batch = await operator.post('/v1/payout-batches', { currency: 'USD' });
  const [paid, failed] = await operator.list('/v1/payouts?status=batched');
  await operator.post(`/v1/payout-batches/${batch.id}/settle`, { paid: [paid.id], failed: [failed.id] });
}

/** A platform's users label items in lots, with a revision, a follow-up, a returned payout and an erasure. Returns what to read back. */
export async function playJobInLots(market) {
  const { operator } = market;
  const team = await market.requester(100_000, 'EUR');
  const workers = [];
  for (let n = 0; n < 5; n++)
    workers.push(await market.worker({ externalId: `user-${n}`, metadata: { plan: 'free' } }));
  await team.put(`/v1/blocks/${workers[4].id}`);
  const task = await market.task(team, {
    currency: 'EUR',
    instructions: 'Cat or dog?',
    metadata: { order: '7' },
  });
  const path = `/v1/tasks/${task.id}`;
  await team.post(
    `${path}/items`,
    Array.from({ length: 8 }, (_, n) => ({ externalId: `image-${n}`, input: { n } })),
  );
  const terms = {
    lots: 3,
    itemsPerLot: 2,
    publicAudit: true,
    refill: { rounds: 1, biddingSeconds: 3600 },
    closesAt,
  };
  const round = await market.round(team, terms, task);
  for (const [n, worker] of workers.slice(0, 4).entries())
    await worker.put(`${round.path}/bid`, { amount: 500 + n, lots: 1, carryOver: true });
  await market.close(team, round);

  const hirePaths = new Map(
    (await team.list(`${round.path}/hires`)).map(({ id, workerId }) => [workerId, `/v1/hires/${id}`]),
  );
  const [paid, revised, released] = workers.map(({ id }) => hirePaths.get(id));
  for (const [n, hire] of [paid, revised].entries()) {
    const results = (await workers[n].list(`${hire}/items`)).map(({ id }) => ({ id, result: 'cat' }));
    await workers[n].put(`${hire}/items`, { results });
    await workers[n].post(`${hire}/submit`);
  }
  await team.post(`${released}/release`, { reason: 'Made up' });
  const followUp = await until(
    'it is refilled',
    async () => (await team.list(`/v1/rounds?refillOf=${round.id}`))[0],
  );
  await market.close(team, { path: `/v1/rounds/${followUp.id}` });
  await team.post(`${paid}/approve`);
  await team.post(`${revised}/revise`, { reason: 'Some are dogs.' });
  await workers[1].post(`${revised}/messages`, { text: 'Which?' });

  const batch = await market.gather('EUR', { merge: true });
  await operator.post(`${batch.path}/settle`, { othersPaid: true });
  await operator.post(`${batch.path}/settle`, {
    returned: [(await operator.list(`${batch.path}/items`))[0].payoutId],
  });
  await operator.post(`/v1/accounts/${workers[2].id}/erase`);
  const own = [
    '/v1/hires',
    '/v1/payouts',
    '/v1/blocks',
    path,
    `${path}/items`,
    `${revised}/messages`,
    `${round.path}/audit`,
  ];
  return {
    round,
    reads: [
      ...own.map((each) => [team, each]),
      [workers[1], `${revised}/items`],
      [workers[0], `${round.path}/bid`],
      [operator, `${batch.path}/items`],
      // From a cursor, as the log goes on growing.
      [operator, `/v1/operator-log?cursor=${(await operator.get('/v1/operator-log?limit=1')).nextCursor}`],
    ],
  };
}

/**
 * Two workers take a test and label the same items among checks, under instructions that change. One is sent back and
 * delivers a file, and the other stops early. Returns what to read back.
 */
export async function playJobWithLabels(market) {
  const labels = ['cat', 'dog'];
  const labelOf = ({ n }) => labels[n % 2];
  const answersTo = (items) => ({ results: items.map(({ id, input }) => ({ id, result: labelOf(input) })) });

  const team = await market.requester(100_000, 'GBP');
  const fields = {
    labels,
    testItems: 5,
    valuation: 'accuracy',
    partialPay: true,
    instructions: 'Cat or dog?',
  };
  const task = await market.task(team, { currency: 'GBP', ...fields });
  const path = `/v1/tasks/${task.id}`;
  await team.post(
    `${path}/items`,
    range(16).map((n) => ({
      externalId: `image-${n}`,
      input: { n },
      known: n < 12 ? labelOf({ n }) : undefined,
    })),
  );
  const round = await market.round(team, { itemsPerLot: 4, checksPerLot: 2, overlap: 2, closesAt }, task);
  const workers = [];
  for (const n of range(2)) {
    const worker = await market.worker({ email: `labeller-${n}@mail.example` });
    await worker.put(`${path}/test`, answersTo((await worker.post(`${path}/test`)).items));
    await market.bid(worker, round, 100 + n, 1);
    workers.push(worker);
  }
  await market.close(team, round);
  await team.patch(round.path, { instructions: 'Cat or dog? Name the nearer.' });

  const [keen, hasty] = workers;
  const [revised, cutShort] = (await team.list(`${round.path}/hires`)).map(({ id }) => `/v1/hires/${id}`);
  await keen.put(`${revised}/items`, answersTo(await keen.list(`${revised}/items`)));
  await keen.post(`${revised}/submit`);
  await team.post(`${revised}/revise`, { reason: 'Add your notes.' });
  const file = await keen.post(`${revised}/files?name=notes.txt`, 'Made-up notes');
  await keen.post(`${revised}/submit`);
  await hasty.put(`${cutShort}/items`, answersTo((await hasty.list(`${cutShort}/items`)).slice(0, 3)));
  await hasty.post(`${cutShort}/submit`, { partial: true });
  await team.post(`${cutShort}/approve`);
  await Visitor.signedIn(market, keen);

  const ofHires = [revised, cutShort].flatMap((hire) => [hire, `${hire}/items`, `${hire}/submissions`]);
  const own = [
    path,
    `${path}/items`,
    `${path}/results`,
    `${revised}/files/${file.id}`,
    '/v1/payouts',
    ...ofHires,
  ];
  return [...own.map((each) => [team, each]), [keen, `${revised}/items`], [hasty, `${round.path}/bid`]];
}
