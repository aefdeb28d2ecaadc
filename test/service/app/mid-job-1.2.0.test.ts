// Release 1.2.0 wrote this database in the middle of the jobs of scripts/chain-stories.mjs and scripts/fixture-stories.mjs.
// The tests run in order, and go through the API alone, so they hold however a later release stores things.
import { expectSameAnswers } from '../../support/answers';
import { readMidJob } from '../../support/fixtures.mjs';
import { jobsOn } from '../../support/jobs';
import { hurryMail, useMailbox } from '../../support/mailbox';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { mapAtOnce, range, until, untilNothingIsDue } from '../../support/wait.mjs';

const fixture = readMidJob('1.2.0');
const mailbox = useMailbox();
// With no jobs process, nothing changes until a test starts one.
const market = useService(() => ({ ...mailbox.env, FEE_BASIS_POINTS: '1000' }), {
  only: 'api',
  dump: fixture.dump,
});
const { operator } = market;
const { followUpOf, hiresOf, answer } = jobsOn(market);

const account = (id) => market.anyone.as({ id, apiKey: fixture.keys[id] });
const crew = fixture.crew.map(account);
const followUpsOf = ({ id }) => operator.list(`/v1/rounds?refillOf=${id}`);
const refillByHand = ({ requester, path }) =>
  requester.post(`${path}/refill`, { closesAt: inSeconds(3600), early: true });
const sumOf = (rows, amountOf) => rows.reduce((sum, row) => sum + amountOf(row), 0);

async function chainOf(name) {
  const path = `/v1/rounds/${fixture.chains[name]}`;
  const round = await operator.get(path);
  return { ...round, path, requester: account(round.requesterId) };
}

/** Takes a step as the hire's worker. */
async function act(name, step, body?) {
  const path = `/v1/hires/${fixture.hires[name]}`;
  return account((await operator.get(path)).workerId).post(`${path}/${step}`, body);
}

describe('as it is opened', () => {
  test('it has a row in every table, and a round and a hire in every status', async () => {
    const named = (statement) =>
      new Set(
        [...fixture.dump.matchAll(new RegExp(`^${statement} public\\.(\\w+)`, 'gm'))].map(([, name]) => name),
      );
    expect(named('CREATE TABLE').size).toBe(47);
    expect(named('INSERT INTO')).toEqual(named('CREATE TABLE'));
    const statusesOf = async (path) =>
      [...new Set((await operator.list(path)).map(({ status }) => status))].sort().join(' ');
    expect(await statusesOf('/v1/rounds')).toBe('cancelled cleared closed open scheduled');
    expect(await statusesOf('/v1/hires')).toBe(
      'appealed approved declined expired hired rejected released submitted',
    );
  });

  test('every key gets the answers that it got', () => expectSameAnswers(market, fixture.answers));

  test('a worker is still signed in', async () => {
    const visitor = Object.assign(new Visitor(market), { cookie: fixture.cookie });
    expect(await visitor.read(`/crew/hires/${fixture.hires['mended.before']}`)).toMatch(/Count the birds/);
  });
});

describe('once its jobs run', () => {
  beforeAll(async () => {
    await market.serve();
    await untilNothingIsDue(market);
  });

  test('what was due is done, and no other follow-up opens', async () => {
    const states = {};
    for (const name of Object.keys(fixture.chains)) {
      const first = await chainOf(name);
      states[name] = [first, ...(await followUpsOf(first)).reverse()].map(({ status }) => status).join(' ');
    }
    expect(states).toEqual({
      mended: 'cleared cleared cleared open',
      reworded: 'cleared',
      mendedWhileOpen: 'cleared',
      carried: 'cleared open',
      rivalled: 'cleared open',
      waiting: 'cleared',
      waitingLong: 'cleared',
      waitingBriefly: 'cleared open',
      short: 'cleared',
      added: 'cleared cleared',
      spent: 'cleared cleared',
      stopped: 'cleared cancelled',
      cancelled: 'cancelled',
      scheduled: 'scheduled',
      overlap: 'cleared open',
      relabelled: 'cleared open',
      closed: 'cleared',
      closedFollowUp: 'cleared cleared',
      justVacated: 'cleared open',
      unreviewed: 'cleared',
    });
    expect((await operator.get(`/v1/hires/${fixture.hires['unreviewed.waiting']}`)).status).toBe('approved');
  });

  test('the mail that was waiting is sent', async () => {
    await hurryMail(market);
    expect((await mailbox.take('crew-6@mail.example')).text).toContain('mended');
  });

  test.each([
    ['mended.before', ['Count the cats.', 'Count the dogs.'], null],
    ['mended.between', ['Count the dogs.'], null],
    ['mended.after', [], 1],
    ['reworded.before', [null, 'One way.', 'Another way.'], null],
    ['mendedWhileOpen.after', [], 1],
  ])('%s declines with a rating only if their instructions never changed', async (name, earlier, rating) => {
    expect(await act(name, 'decline')).toMatchObject({
      earlierInstructions: earlier.map((text) => ({ text })),
      rating,
    });
  });

  test('a chain has its own codes with those that were added, and not its task’s', async () => {
    const { requester, path } = await chainOf('mended');
    expect(await act('mended.finisher', 'submit', { code: 'TASK' })).toMatchObject({ codeMatches: false });
    expect(await act('mended.finisher', 'submit', { code: 'NEW' })).toMatchObject({
      status: 'approved',
      earned: 500,
    });
    expect(await act('mended.unsuited', 'submit', { code: 'OUT' })).toMatchObject({
      screenedOut: true,
      earned: 50,
    });
    expect((await requester.patch(path, { completionCodes: ['LATER'] })).completionCodes).toEqual([
      'OLD',
      'NEW',
      'LATER',
    ]);
    expect((await requester.get(`/v1/hires/${fixture.hires['mended.mistaken']}`)).status).toBe('approved');
  });

  test('an open follow-up hires under the mended brief, and a new one takes it too', async () => {
    const first = await chainOf('mended');
    const followUp = await followUpOf(first);
    await market.bid(crew[7], followUp);
    await market.close(first.requester, followUp);
    const [{ id, path, createdAt, dueAt }] = await hiresOf(first.requester, followUp, crew);
    const brief = { title: 'mended', instructions: 'Count the birds.' };
    expect(await crew[7].get(path)).toMatchObject({
      ...brief,
      earlierInstructions: [],
      workUrl: `https://second.example/${followUp.id}/${id}`,
    });
    expect(Math.round((Date.parse(dueAt) - Date.parse(createdAt)) / 86_400_000)).toBe(10);
    expect(await refillByHand(first)).toMatchObject({
      ...brief,
      price: 500,
      feeBasisPoints: 250,
      metadata: { order: '7' },
    });
  });

  test('the two earlier changes of instructions count towards the ten, and no other change does', async () => {
    const { requester, path } = await chainOf('mended');
    for (const n of range(8)) await requester.patch(path, { instructions: `Version ${n}` });
    expect(await requester.verdict('PATCH', path, { instructions: 'One more' })).toBe('409 limit_reached');
  });

  test('carried bids are hired in turn, for as many follow-ups as were left', async () => {
    const first = await chainOf('carried');
    for (const worker of [crew[2], crew[3]]) {
      const followUp = await followUpOf(first);
      await market.close(first.requester, followUp);
      const hires = await hiresOf(first.requester, followUp, crew);
      expect(hires).toMatchObject([{ workerId: worker.id }]);
      await worker.post(`${hires[0].path}/decline`);
    }
    await untilNothingIsDue(market);
    expect(await followUpsOf(first)).toHaveLength(2);
  });

  test('a follow-up still bars the rival of a live hire', async () => {
    const followUp = await followUpOf(await chainOf('rivalled'));
    await expect(market.bid(crew[4], followUp, 1)).rejects.toThrow('403: refill');
  });

  test.each(['waiting', 'waitingLong'])(
    'the chain that was %s refills once nobody is at work',
    async (name) => {
      await act(`${name}.stayer`, 'submit', { result: 'Done' });
      expect(await followUpOf(await chainOf(name))).toMatchObject({ hiringCap: 1, budget: 1000 });
    },
  );

  test('refills that had ended stay ended, and a requester who was short is not told again', async () => {
    const ended = { spent: 'done', stopped: 'done', short: 'paid' };
    for (const [name, role] of Object.entries(ended))
      await (await chainOf(name)).requester.post(`/v1/hires/${fixture.hires[`${name}.${role}`]}/approve`);
    await untilNothingIsDue(market);
    const [spent, stopped, short] = await Promise.all(Object.keys(ended).map(chainOf));
    expect((await Promise.all([spent, stopped, short].map(followUpsOf))).map(({ length }) => length)).toEqual(
      [1, 1, 0],
    );

    await market.deposit(short.requester, 1000);
    expect((await refillByHand(short)).budget).toBe(1000);
    const types = await until('the opening is in the feed', async () => {
      const all = (await short.requester.list('/v1/events')).map(({ type }) => type);
      return all.at(-1) === 'round.opened' && all;
    });
    expect(types.filter((type) => type === 'round.refill_failed')).toHaveLength(1);
  });

  test('a budget that was added is still there to spend', async () => {
    expect((await refillByHand(await chainOf('added'))).budget).toBe(300);
  });

  test('a follow-up with overlap deals the item in doubt, and its third answer decides the label', async () => {
    const first = await chainOf('overlap');
    const followUp = await followUpOf(first);
    expect(await crew[3].verdict('PUT', `${followUp.path}/bid`, { amount: 1, lots: 1 })).toMatch(/^403/);
    await market.bid(crew[2], followUp, 1, 1);
    await market.close(first.requester, followUp);
    const [{ path }] = await hiresOf(first.requester, followUp, crew);
    const results = (await crew[2].list(`${path}/items`)).map(({ id, input }) => ({
      id,
      result: ['cat', 'dog'][input.n % 2],
    }));
    await crew[2].put(`${path}/items`, { results });
    expect((await crew[2].post(`${path}/submit`)).checks).toEqual({ asked: 2, right: 2 });
    const [doubted] = (await first.requester.get(`/v1/tasks/${first.taskId}/labels`)).split('\n');
    expect(JSON.parse(doubted)).toMatchObject({ input: { n: 12 }, label: 'cat', answerCount: 3 });
  });

  test('a hire takes the labels as they were changed', async () => {
    const hire = { worker: crew[2], path: `/v1/hires/${fixture.hires['relabelled.drafting']}` };
    await expect(answer(hire, 2, 'dog')).rejects.toThrow('400');
    expect(await answer(hire, 2, 'fox')).toMatchObject({ unansweredCount: 0 });
  });

  test('every job finishes, and each cent is then with a requester, paid out or a fee', async () => {
    await until('every job has finished', async () => {
      await untilNothingIsDue(market);
      const rounds = (await operator.list('/v1/rounds')).filter(({ status }) =>
        /scheduled|open/.test(status),
      );
      await mapAtOnce(rounds, 4, endRound);
      await untilNothingIsDue(market);
      const hires = (await operator.list('/v1/hires')).filter(({ final }) => !final);
      await mapAtOnce(hires, 4, finishHire);
      return rounds.length + hires.length === 0;
    });

    for (const { id } of await operator.list('/v1/requesters')) {
      const requester = account(id);
      const [hires, payouts, deposits, withdrawals] = await Promise.all(
        ['hires', 'payouts', `requesters/${id}/deposits`, `requesters/${id}/withdrawals`].map((list) =>
          requester.list(`/v1/${list}`),
        ),
      );
      const made = payouts.filter(({ status }) => status !== 'voided');
      for (const hire of hires) {
        const own = made.filter(({ hireId, kind }) => hireId === hire.id && kind !== 'bonus');
        expect([hire.id, sumOf(own, amountOf)]).toEqual([hire.id, hire.earned]);
      }
      const spent = sumOf(made, ({ amount, fee }) => amount + fee);
      expect(await requester.list('/v1/balances')).toMatchObject([
        { available: sumOf(deposits, amountOf) - sumOf(withdrawals, amountOf) - spent, held: 0 },
      ]);
    }

    const { path } = await market.gather('USD');
    await operator.post(`${path}/settle`, { othersPaid: true });
    for (const worker of crew) {
      const payouts = await worker.list('/v1/payouts');
      expect(payouts.filter(({ status }) => !/paid|voided/.test(status))).toEqual([]);
      expect(await market.balance(worker)).toEqual({ available: 0, held: 0 });
    }
  });
});

function amountOf({ amount }) {
  return amount;
}

/** A first round that is open clears with the bids that it has. Any other is cancelled, which ends its chain. */
function endRound({ id, requesterId, status, refillOf }) {
  return account(requesterId).post(`/v1/rounds/${id}/${status === 'open' && !refillOf ? 'close' : 'cancel'}`);
}

async function finishHire({ id, roundId, workerId, status, itemCount }) {
  const [worker, path] = [account(workerId), `/v1/hires/${id}`];
  if (status === 'appealed') return operator.post(`${path}/ruling`, { decision: 'approve' });
  if (status === 'hired') {
    if (itemCount) await answer({ worker, path });
    await worker.post(`${path}/submit`, { result: 'Done' });
  }
  const { requesterId } = await operator.get(`/v1/rounds/${roundId}`);
  await account(requesterId).post(`${path}/approve`);
}
