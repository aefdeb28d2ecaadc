import { clear, type Outlook, previewTerms, type Terms } from '../../src/auction/index.js';
import { forAll, KINDS, lotRounds, rounds } from './support/rounds.js';

const DISTINCT = { valuesTie: false };

test.each<[Partial<Terms>, Outlook, number, RegExp[]]>([
  [{ mechanism: 'frugal', hiringCap: 15 }, {}, 600, []],
  [
    { mechanism: 'frugal', hiringCap: 15, maxPayment: 601 },
    {},
    601,
    [/601 minor units, more than twice the even share of 300/],
  ],
  [{ mechanism: 'frugal', hiringCap: 15, maxRate: 6 }, { highestValue: 100 }, 600, []],
  [{ mechanism: 'frugal', hiringCap: 15, maxRate: 6 }, { highestValue: 101 }, 606, [/twice the even share/]],
  [{ mechanism: 'frugal', hiringCap: 15, minPayment: 900 }, {}, 900, []],
  [{ mechanism: 'frugal' }, {}, 4500, [/whole budget/]],
  [{ mechanism: 'competitive', hiringCap: 2 }, {}, 4500, []],
  [{ lots: 100, maxLotsEach: 10 }, {}, 450, []],
  [{ hiringCap: 15 }, {}, 4500, [/twice the even share/, /order of arrival/, /sets the first of them aside/]],
  [{ maxPayment: 300 }, {}, 300, [/sets the first of them aside/]],
  [{ hiringCap: 2 }, { highestTies: false }, 4500, [/order of arrival/]],
  [{ hiringCap: 2 }, DISTINCT, 4500, []],
])('%j with %j can pay one hire %d, with the warnings %p', (terms, outlook, highestPayment, warnings) => {
  expect(previewTerms({ budget: 4500, ...terms }, outlook)).toMatchObject({
    highestPayment,
    warnings: warnings.map((pattern) => expect.stringMatching(pattern)),
  });
});

test('no hire is ever paid more than the preview said', () => {
  for (const arbitrary of [lotRounds(20), ...KINDS.map((kind) => rounds(kind, { bids: 6, budget: 60 }))]) {
    forAll(arbitrary, 30, (round) => {
      const highestValue = Math.max(0, ...round.bids.map(({ value }) => value));
      const highest = Math.max(0, ...clear(round).hires.map(({ payment }) => payment));
      expect(highest).toBeLessThanOrEqual(previewTerms(round, { highestValue }).highestPayment);
    });
  }
});
