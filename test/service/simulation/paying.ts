// The operations that take approved pay to the worker, and back.
import { randomUUID } from 'node:crypto';
import { CURRENCY, roundingOf, TRANSFER_STEPS } from './model';

export function payingOn({ operator, model, workers, pick, mostly }) {
  const settle = (fate, from) => () => {
    // A failed transfer can be corrected only until its payout is gathered again, which few escape for long.
    const seeksUngathered = from === 'failed' && pick([true, true, false]);
    const item = mostly(
      model.batchItems,
      ({ status, payout }) => status === from && (!seeksUngathered || payout.status === 'approved'),
    );
    if (!item) return undefined;
    const { payout } = item;
    const hold = fate !== 'paid' && pick([true, false, false, false]);
    const isCorrection = () => item.status === 'failed' && fate === 'paid';
    return {
      // Settling can lead back to an earlier state, so no fixed order replays two steps of one payout.
      alone: payout,
      // A correction or a hold has to know whether a batch was gathered before it.
      changesWhoIsPaid: hold || isCorrection(),
      allowed: () =>
        item.status === fate ||
        (TRANSFER_STEPS[item.status].includes(fate) && (!isCorrection() || payout.status === 'approved')),
      send: () => operator.send('POST', `${item.batchPath}/settle`, { [fate]: [payout.id], hold }),
      apply() {
        if (item.status === fate) return;
        payout.status = fate === 'paid' ? 'paid' : 'approved';
        item.status = fate;
        if (hold && item.recipient === payout.worker.payoutEmail) payout.worker.payoutHold = true;
      },
    };
  };

  const onWorker = (changesOf) => () => {
    const [worker, changes] = [mostly(workers, ({ payoutHold }) => payoutHold) ?? pick(workers), changesOf()];
    return {
      changesWhoIsPaid: true,
      send: () => operator.send('PATCH', `/v1/workers/${worker.id}`, changes),
      apply: () => Object.assign(worker, { payoutHold: false }, changes),
    };
  };

  const isWaiting = ({ status, amount, worker }) => status === 'approved' && amount > 0 && !worker.payoutHold;
  function gather() {
    const provider = pick(['paypal', undefined]);
    // With nothing to pay, it must be refused. An approval or a failure at the same moment may come before it or after.
    return {
      changesWhoIsPaid: true,
      allowed: () => model.payouts.some(isWaiting),
      send: () => operator.send('POST', '/v1/payout-batches', { currency: CURRENCY, provider }),
      async apply({ id }) {
        const batchPath = `/v1/payout-batches/${id}`;
        for (const { payoutId, recipient, rounding } of await operator.list(`${batchPath}/items`)) {
          const payout = model.payouts.find(({ id }) => id === payoutId);
          expect([isWaiting(payout), recipient, rounding]).toEqual([
            true,
            payout.worker.payoutEmail,
            provider ? roundingOf(payout.amount) : 0,
          ]);
          payout.status = 'batched';
          model.batchItems.push({ batchPath, payout, recipient, rounding, status: 'batched' });
        }
      },
    };
  }

  return {
    pay: [5, settle('paid', 'batched')],
    fail: [3, settle('failed', 'batched')],
    return: [1, settle('returned', 'paid')],
    correct: [3, settle('paid', 'failed')],
    hold: [1, onWorker(() => ({ payoutHold: pick([true, false]) }))],
    move: [1, onWorker(() => ({ payoutEmail: `${randomUUID()}@mail.example` }))],
    gather: [4, gather],
  };
}
