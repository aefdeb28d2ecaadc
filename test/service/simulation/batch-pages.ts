// Holds what the console says of a batch against what the API says, and tries each thing that it offers.
import { formsOf, Visitor } from '../../support/visitor.mjs';

function stateOf({ status, stage, isInDoubt }) {
  if (status === 'settled') return 'settled';
  if (isInDoubt) return 'PayPal may have it';
  const states = {
    gathered: 'not sent',
    fetched: 'file fetched',
    queued: 'not yet sent',
    stalled: 'not sent',
  };
  return states[stage] ?? 'with PayPal';
}

export function batchPagesOn(market) {
  const { operator } = market;
  const visitor = Visitor.operator(market);
  const states = new Set<string>();

  async function read({ path }) {
    const [{ lastError, ...batch }, items] = [await operator.get(path), await operator.list(`${path}/items`)];
    const payouts = await market.sql(
      'SELECT status FROM payouts WHERE id = ANY ($1) ORDER BY id',
      items.map(({ payoutId }) => payoutId),
    );
    // PayPal's job changes the row with each try, even where it comes back to the same stage.
    const version = await market.sql('SELECT xmin::text FROM payout_batches WHERE id = $1', batch.id);
    return { batch, items, payouts, version };
  }

  async function checkIfNew(known) {
    const before = await read(known);
    const { batch, items } = before;
    const keys = items.map((item) =>
      [
        batch.stage,
        stateOf(batch),
        Boolean(batch.alert),
        item.status,
        item.reportedAs,
        item.isLeftOut,
      ].join(),
    );
    if (keys.every((key) => states.has(key))) return;
    const page = await visitor.get(`/admin/batches/${batch.id}`);
    const faults = [...(await wordFaults(page, before)), ...(await reviewFaults(page, batch))];
    if (JSON.stringify(await read(known)) !== JSON.stringify(before)) return;
    expect([batch, faults]).toEqual([batch, []]);
    for (const key of keys) states.add(key);
    if (page.text.includes('Dismiss the alert') && batch.status === 'settled')
      expect((await visitor.press(page, 'Dismiss the alert')).status).toBe(200);
  }

  async function wordFaults({ text }, { batch, items }) {
    const total = `${(batch.totalAmount / 100).toLocaleString('en', { minimumFractionDigits: 2 })} USD`;
    const wanted = [
      `${batch.id.slice(-8)} ${stateOf(batch)}`,
      `Total ${total}`,
      ...items
        .slice(0, 25)
        .flatMap(({ reference, reportedAs }) => [reference, reportedAs && `PayPal reports ${reportedAs}.`]),
    ];
    const isOpen = batch.status === 'open';
    const offers = {
      'Download CSV': isOpen && /gathered|fetched/.test(batch.stage),
      'Every other unsettled': isOpen && !/in_doubt|followed/.test(batch.stage),
      'Dismiss the alert': batch.alert !== null && !(isOpen && /stalled|stuck/.test(batch.stage)),
    };
    const list = await visitor.read('/admin/batches');
    const row = new RegExp(`${batch.id.slice(-8)} \\d+ payouts? .{20} (.*?) [\\d,.]+ USD`).exec(list)?.[1];
    return [
      ...wanted.filter((words) => words && !text.includes(words)).map((words) => `lacks “${words}”: ${text}`),
      ...Object.keys(offers)
        .filter((name) => text.includes(name) !== offers[name])
        .map((name) => `is wrong about “${name}”: ${text}`),
      ...(list.includes(batch.id.slice(-8)) && !row?.startsWith(stateOf(batch))
        ? [`is listed as ${row}`]
        : []),
    ];
  }

  /** A review tries its move out and undoes it, so it changes nothing. */
  async function reviewFaults(page, batch) {
    const faults = [];
    for (const { buttons, choices } of formsOf(page.markup)) {
      const button = Object.keys(buttons).find((name) => /^Review|PayPal/.test(name));
      const marks = Object.entries<any>(choices).flatMap(([name, fates]) =>
        fates.map((fate) => ({ [name]: fate })),
      );
      for (const mark of button ? (marks.length > 0 ? marks : [{}]) : []) {
        const { status, text } = await visitor.press(page, button, mark);
        const isRisky =
          Object.values(mark)[0] === 'failed' && (batch.isInDoubt || batch.providerBatchId !== null);
        if (status !== 200 || (isRisky && !text.includes('paid twice')))
          faults.push(`${button} ${JSON.stringify(mark)}: ${text}`);
      }
    }
    return faults;
  }

  return { states, checkIfNew };
}
