import { readFileSync } from 'node:fs';
import { clearColumns, clearInDetail } from '../../src/auction';

const rounds = ['vectors', 'frugal-vectors', 'market-vectors']
  .flatMap((name) => readFileSync(`test/fixtures/${name}.jsonl`, 'utf8').trim().split('\n'))
  .map((line) => JSON.parse(line).round)
  .filter(({ conflicts }) => !conflicts?.length);

test('bids in columns clear exactly as the same bids in a list', () => {
  expect(rounds.length).toBeGreaterThan(1200);
  for (const { bids, ...terms } of rounds) {
    const column = (field) => bids.map((bid) => bid[field]);
    const lots = terms.lots && column('lots').map((count) => count ?? 1);
    expect(
      clearColumns(terms, {
        amounts: Float64Array.from(column('amount')),
        values: column('value'),
        lots,
        skills: column('skills'),
        attributes: column('attributes'),
      }),
    ).toEqual(clearInDetail({ ...terms, bids: bids.map((bid, n) => ({ ...bid, worker: String(n) })) }));
  }
});

test.each([
  [{}, { amounts: [1, 0.5] }, '/bids/1/amount'],
  [{}, { values: [2 ** 32 + 1, 1] }, '/bids/0/value'],
  [{}, { skills: [[]] }, 'one length'],
  [{}, { lots: [1, 1] }, 'no lots'],
  [{ lots: 2, mechanism: 'frugal' }, { lots: [1, 0] }, '/bids/1/lots'],
  [{ conflicts: [['0', '1']] }, {}, '/conflicts'],
])('%j with %j is refused', (terms: object, columns, fault) => {
  expect(() =>
    clearColumns({ budget: 9, ...terms }, { amounts: [1, 1], values: [1, 1], ...columns }),
  ).toThrow(fault);
});
