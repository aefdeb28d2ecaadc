// The operations that take a hire from its work to its end.
import { amountsOf, hasWork, lateEarning, takesFile, takesStep, withFee } from './model';

export function workingOn({ market, model, random, pick, mostly }) {
  const { operator } = market;

  /** Usually none or one in range, and sometimes one just outside it. */
  function amountFor(hire, step) {
    const [least, most] = amountsOf(hire, step);
    if (least > most) return pick([undefined, undefined, undefined, undefined, 1]);
    return pick([undefined, undefined, least, most, random(least, most), most + 1, Math.max(0, least - 1)]);
  }

  const review =
    (step, role, route, body = {}, suits: any = () => true) =>
    () => {
      const hire = mostly(model.hires.filter(suits), (each) => takesStep(each, step));
      if (!hire) return undefined;
      const amount = ['release', 'reject', 'uphold', 'late', 'approve'].includes(step)
        ? amountFor(hire, step)
        : undefined;
      const [least, most] = amountsOf(hire, step);
      const isPartRefused =
        step === 'submitPart' && !hire.partialPay && !hire.isCutShort && hire.answered < hire.items;
      return {
        hire,
        // What these come to depends on what else has happened to the hire.
        isExclusive: amount !== undefined || ['submitPart', 'screenOut', 'late'].includes(step),
        ...(step === 'late' && {
          requester: hire.requester,
          cost: withFee(Math.max(0, lateEarning(hire, amount) - hire.earned)),
        }),
        allowed: () => takesStep(hire, step),
        isInvalid: isPartRefused || amount < least || amount > most,
        send: () =>
          (hire[role] ?? operator).send('POST', `/v1/hires/${hire.id}/${route}`, { ...body, amount }),
        async apply({ earned }) {
          const second = model.advance(hire, step, amount);
          expect([step, earned]).toEqual([step, hire.earned]);
          if (second)
            [{ id: second.id }] = await market.sql(
              `SELECT id FROM payouts WHERE hire_id = $1 AND kind = 'topUp'`,
              hire.id,
            );
        },
      };
    };

  function save() {
    const hire = mostly(
      model.hires.filter(({ items }) => items),
      (each) => takesStep(each, 'save'),
    );
    if (!hire) return undefined;
    const count = random(1, hire.isCutShort ? hire.answered || 1 : hire.items);
    return {
      hire,
      isExclusive: true,
      allowed: () => takesStep(hire, 'save'),
      async send() {
        hire.itemIds ??= (await hire.worker.list(`/v1/hires/${hire.id}/items`)).map(({ id }) => id);
        const ids = hire.itemIds.length > 0 ? hire.itemIds.slice(0, count) : [hire.id];
        return hire.worker.send('PUT', `/v1/hires/${hire.id}/items`, {
          results: ids.map((id) => ({ id, result: 'cat' })),
        });
      },
      apply: () => (hire.answered = Math.max(hire.answered, count)),
    };
  }

  function sendFile() {
    const hire = mostly(
      model.hires.filter(({ hasFile, items }) => !hasFile && !items),
      ({ state }) => state === 'hired',
    );
    return (
      hire && {
        hire,
        isExclusive: true,
        allowed: () => takesFile(hire),
        send: () => hire.worker.send('POST', `/v1/hires/${hire.id}/files?name=work.txt`, 'Made up'),
        apply: () => (hire.hasFile = true),
      }
    );
  }

  const reason = { reason: 'Made up' };
  // With how often each is chosen.
  return {
    save: [7, save],
    sendFile: [1, sendFile],
    submit: [6, review('submit', 'worker', 'submit', { result: 'Done' })],
    submitPart: [2, review('submitPart', 'worker', 'submit', { partial: true }, ({ items }) => items > 0)],
    // The simulation of unpaid work has the screen-out codes that come with work.
    screenOut: [1, review('screenOut', 'worker', 'submit', { code: 'OUT' }, (hire) => !hasWork(hire))],
    decline: [1, review('decline', 'worker', 'decline')],
    release: [3, review('release', 'requester', 'release', reason)],
    revise: [2, review('revise', 'requester', 'revise', reason)],
    reject: [6, review('reject', 'requester', 'reject', reason)],
    appeal: [6, review('appeal', 'worker', 'appeal')],
    approve: [2, review('approve', 'requester', 'approve', { rating: 4 })],
    overturn: [2, review('overturn', 'operator', 'ruling', { decision: 'approve' })],
    uphold: [2, review('uphold', 'operator', 'ruling', { decision: 'reject' })],
    late: [2, review('late', 'operator', 'approve', { late: true })],
  };
}
