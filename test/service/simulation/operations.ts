// Each operation has `send`, its request; `allowed`, whether the model would take it now; and `apply`,
// its effect on the model. One with bad input `isInvalid`. One that spends also has a `requester` and a `cost`. They stand in an order
// in which any set that the service accepted together can be applied to the model.
import { randomUUID } from 'node:crypto';
import { inSeconds } from '../../support/market.mjs';
import { CURRENCY, withFee } from './model';
import { payingOn } from './paying';
import { workingOn } from './working';

export function operationsOn({ market, model, requesters, workers, random }) {
  const { operator } = market;
  const pick = (items) => items[random(0, items.length - 1)];
  /** Mostly one that the operation suits, and sometimes any, which the service may have to refuse. */
  const mostly = (items, suits) => pick(random(0, 5) ? items.filter(suits).slice(0, 8) : items);

  const fund = (route, sign) => () => {
    const requester = pick(requesters);
    const amount = random(1, sign > 0 ? 12_000 : 20_000);
    const body = { amount, currency: CURRENCY, reference: randomUUID() };
    return {
      requester,
      cost: sign > 0 ? 0 : amount,
      send: () => operator.send('POST', `/v1/requesters/${requester.id}/${route}`, body),
      apply: () => model.fundings.push({ requester, amount: sign * amount }),
    };
  };

  function open() {
    const requester = pick(requesters);
    const terms = {
      budget: random(1, 9000),
      hiringCap: random(2, 6),
      mechanism: pick(['classic', 'competitive', 'frugal', 'market']),
      maxRate: pick([undefined, 25]),
    };
    const task = pick(requester.tasks);
    const items = task.hasItems ? 3 : 0;
    const body = { ...terms, itemsPerLot: items || undefined, closesAt: inSeconds(3600) };
    return {
      requester,
      cost: withFee(terms.budget),
      send: () => requester.send('POST', `/v1/tasks/${task.id}/rounds`, body),
      apply: ({ id }) =>
        model.rounds.push({
          id,
          path: `/v1/rounds/${id}`,
          requester,
          terms,
          items,
          partialPay: task.partialPay,
          open: true,
          bids: new Map(),
        }),
    };
  }

  const onRound = (make) => () => {
    const round = mostly(model.rounds, ({ open }) => open);
    return round && { allowed: () => round.open, ...make(round) };
  };

  const bid = onRound((round) => {
    const [worker, amount] = [pick(workers), random(0, 1500)];
    const withdraws = round.bids.has(worker.id) && random(0, 3) === 0;
    return {
      alone: round.id + worker.id,
      send: () =>
        worker.send(
          ...(withdraws ? ['DELETE', `${round.path}/bid`] : ['PUT', `${round.path}/bid`, { amount }]),
        ),
      apply: (answer) =>
        withdraws
          ? round.bids.delete(worker.id)
          : round.bids.set(worker.id, { worker: worker.id, amount, value: answer.value }),
    };
  });

  const cancel = onRound((round) => ({
    send: () => round.requester.send('POST', `${round.path}/cancel`),
    apply: () => (round.open = false),
  }));

  const close = onRound((round) => ({
    send: () => round.requester.send('POST', `${round.path}/close`),
    async apply() {
      await market.cleared(round);
      const places = await market.sql(
        'SELECT worker_id FROM bids WHERE round_id = $1 ORDER BY place',
        round.id,
      );
      const winners = model.clear(
        round,
        places.map((row) => row.worker_id),
      );
      const recorded = (await operator.list(`/v1/payouts?roundId=${round.id}`)).reverse();
      expect(recorded).toMatchObject(
        winners.map(({ worker, payment }) => ({ workerId: worker, amount: payment })),
      );
      for (const { id, hireId, workerId, amount } of recorded) {
        const parties = { requester: round.requester, worker: workers.find(({ id }) => id === workerId) };
        const payout = { ...parties, id, amount, status: 'pending' };
        model.payouts.push(payout);
        model.hire({
          ...parties,
          id: hireId,
          payout,
          payment: amount,
          items: round.items,
          partialPay: round.partialPay,
        });
      }
    },
  }));

  function bonus() {
    const [hire, amount] = [pick(model.hires), random(1, 500)];
    if (!hire) return undefined;
    const { requester, worker } = hire;
    return {
      requester,
      cost: withFee(amount),
      send: () => requester.send('POST', `/v1/hires/${hire.id}/bonuses`, { amount, reason: 'Made up' }),
      apply: ({ id }) => model.payouts.push({ requester, worker, id, amount, status: 'approved' }),
    };
  }

  /** The answer has no ids, so the new payouts are looked up by their amounts, which no single bonus has. */
  function bonusesInBulk() {
    const requester = pick(model.hires)?.requester;
    const hires = model.hires.filter((hire) => hire.requester === requester).slice(-3);
    if (!requester) return undefined;
    const list = hires.map(({ id }) => ({ hireId: id, amount: random(501, 700) }));
    return {
      requester,
      cost: list.reduce((sum, { amount }) => sum + withFee(amount), 0),
      send: () => requester.send('POST', '/v1/bonuses?again=true', list),
      async apply() {
        const known = new Set(model.payouts.map(({ id }) => id));
        const paid = (await requester.list('/v1/payouts')).filter(
          ({ id, kind }) => kind === 'bonus' && !known.has(id),
        );
        for (const [n, { worker, id: hireId }] of hires.entries()) {
          const { id } = paid.find((payout) => payout.hireId === hireId && payout.amount === list[n].amount);
          model.payouts.push({ requester, worker, id, amount: list[n].amount, status: 'approved' });
        }
      },
    };
  }

  // With how often each is chosen.
  return {
    deposit: [4, fund('deposits', 1)],
    withdraw: [1, fund('withdrawals', -1)],
    open: [5, open],
    bid: [40, bid],
    cancel: [1, cancel],
    close: [4, close],
    bonus: [2, bonus],
    bonusesInBulk: [1, bonusesInBulk],
    ...workingOn({ market, model, random, pick, mostly }),
    ...payingOn({ operator, model, workers, pick, mostly }),
  };
}
