import { reliabilityOf } from '../../src/workers/reliability';
import { MadeUpHire, submitted, withItems } from './made-up-hire';

const of = (ratings: number[], unratedHires = 0) =>
  reliabilityOf({ ratingSum: ratings.reduce((a, b) => a + b, 0), ratingCount: ratings.length, unratedHires });

test('a newcomer has 81, an unrated job counts as a 5, and it stays between 1 and 100', () => {
  expect([of([]), of([5]), of([4]), of([1]), of([], 1)]).toEqual([81, 86, 74, 46, 86]);
  expect([of(Array(500).fill(1)), of([], 2 ** 31 - 1)]).toEqual([1, 100]);
});

test('it is the formula, for every short history', () => {
  for (let jobs = 0; jobs < 40; jobs++)
    for (let points = 0; points <= 4 * jobs; points++)
      expect(reliabilityOf({ ratingSum: points + jobs, ratingCount: jobs, unratedHires: 0 })).toBe(
        Math.max(1, Math.round((5 * points + 54) ** 2 / (4 * (jobs + 3) ** 2))),
      );
});

const reason = 'Made up';

test.each<[string, () => MadeUpHire, [string, object?, string?][], number]>([
  ['approved', submitted, [['approve']], 1],
  ['approved by the clock', () => submitted().runOut(), [['lapse']], 1],
  ['approved on appeal', submitted, [['reject', { reason }], ['appeal'], ['overturn']], 1],
  ['released and paid late', () => new MadeUpHire(), [['release', { reason }], ['approveLate']], 1],
  ['rated at once', submitted, [['approve', { rating: 3 }]], 0],
  ['rated later', submitted, [['approve'], ['rate', { rating: 3 }]], 0],
  ['struck by the requester', submitted, [['approve', { rating: 1 }], ['strikeRating']], 0],
  [
    'struck by the operator',
    submitted,
    [['approve'], ['rate', { rating: 1 }], ['strikeRating', {}, 'operator']],
    0,
  ],
  ['expired and paid late', () => new MadeUpHire().runOut(), [['lapse'], ['approveLate']], 0],
  ['paid late before its expiry was recorded', () => new MadeUpHire().runOut(), [['approveLate']], 0],
  [
    'expired, struck and paid late',
    () => new MadeUpHire().runOut(),
    [['lapse'], ['strikeRating'], ['approveLate']],
    0,
  ],
  ['cut short by a release', () => withItems(3), [['release', { reason }], ['approve']], 0],
  ['paid nothing', () => submitted({ payment: 0n }), [['approve']], 0],
])('a hire that was %s adds the right number of unrated jobs', (_, make, actions, count) => {
  const hire = make();
  for (const [action, notes, by] of actions) hire.act(action, notes, by);
  expect(hire.plans.reduce((sum, { workerRecord }) => sum + workerRecord.unrated, 0)).toBe(count);
});
