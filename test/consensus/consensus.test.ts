import { madeUpCrowd } from '../../bench/labels/crowds.mjs';
import { vote } from '../../bench/labels/baselines.mjs';
import { hitOf } from '../../bench/labels/scoring.mjs';
import { mean } from '../../bench/mean.mjs';
import { seededRandom } from '../../bench/random.mjs';
import { consensus, InvalidAnswersError } from '../../src/consensus/index.js';
import { range } from '../support/wait.mjs';
import { literalConsensus } from './literal';

const answersOf = (text) => text.split(' ').map(([item, worker, label]) => ({ item, worker, label }));

test('gives what the recipe, followed word for word, gives', () => {
  for (const seed of range(40)) {
    const random = seededRandom(seed);
    const [size, items, workers] = [random(2, 4), random(1, 12), seed % 4 === 0 ? 30 : random(1, 6)];
    const answers = range(random(1, 70)).map(() => {
      const item = random(0, random(0, items));
      return { item, worker: random(1, workers), label: random(0, 2) ? item % size : random(0, size - 1) };
    });
    const known = range(items + 2)
      .filter(() => random(0, 3) === 0)
      .map((item) => ({ item, label: item % size }));
    const expected = literalConsensus(size, answers, known);
    expect(consensus({ labels: range(size), answers, known })).toEqual({
      items: expected.items.map((item) => ({ ...item, confidence: expect.closeTo(item.confidence, 9) })),
      workers: expected.workers.map((worker) => ({
        ...worker,
        accuracy: expect.closeTo(worker.accuracy, 9),
      })),
    });
  }
});

test.each([2, 4, 10])(
  'beats the vote on a made-up crowd with %d labels, and finds those who guess',
  (size) => {
    const crowd = madeUpCrowd(size, { items: 1500, answersEach: 3 });
    const rightOf = ({ items }) => mean(items.map((verdict) => hitOf(verdict, crowd.truth)));
    const input = { labels: crowd.labels, answers: crowd.answers };
    const found = consensus(input);
    expect(rightOf(found)).toBeGreaterThan(rightOf(vote(input)) + 0.01);
    const worst = found.workers.toSorted((a, b) => a.accuracy - b.accuracy).slice(0, 6);
    expect(worst.map(({ worker }) => (worker as number) % 5)).toEqual([0, 0, 0, 0, 0, 0]);
  },
);

test('takes a worker’s last answer, the first label on a tie, and never a label that nobody gave', () => {
  expect(consensus({ answers: answersOf('1ax 1ay') }).items).toMatchObject([{ label: 'y', answerCount: 1 }]);
  const tie = answersOf('1ay 1bx');
  expect(consensus({ answers: tie }).items).toMatchObject([{ label: 'x', confidence: expect.closeTo(0.5) }]);
  expect(consensus({ labels: ['y', 'x'], answers: tie }).items[0].label).toBe('y');
  // This worker says x whenever it is y.
  const known = range(30).map((item) => ({ item, label: 'y' }));
  const answers = range(31).map((item) => ({ item, worker: 'a', label: 'x' }));
  const [verdict] = consensus({ answers, known }).items;
  expect([verdict.label, verdict.confidence < 0.5]).toEqual(['x', true]);
});

test('stays finite with no answers, one label, and thousands of answers to one item', () => {
  expect(consensus({ answers: [] })).toEqual({ items: [], workers: [] });
  expect(consensus({ answers: answersOf('1ax 1bx') }).items).toMatchObject([{ label: 'x', confidence: 1 }]);
  const answers = range(15_000).map((n) => ({ item: n % 3, worker: n % 5000, label: n % 7 ? 'x' : 'y' }));
  for (const { label, confidence } of consensus({ answers, known: [{ item: 0, label: 'y' }] }).items)
    expect([label, confidence > 0 && confidence <= 1]).toEqual([expect.any(String), true]);
});

test.each([
  [undefined, 'the input must be an object'],
  [{ answers: [], truth: [] }, '"truth" is not one of labels, answers, known'],
  [{ answers: [], known: {} }, 'known must be a list'],
  [{ answers: [null] }, 'answers[0].label must be a string or a number'],
  [{ answers: [{ item: 1, label: 'x' }] }, 'answers[0].worker must be'],
  [{ answers: [{ item: NaN, worker: 1, label: 'x' }] }, 'answers[0].item must be'],
  [{ labels: ['x', 'x'], answers: [] }, 'labels has "x" twice'],
  [
    { labels: ['x'], answers: answersOf('1ax 2ab') },
    'answers[1].label is "b", which is not among the labels',
  ],
  [{ answers: [], known: answersOf('1-x 1-y') }, 'known[1] gives the item "1" a second label'],
  [{ labels: range(1001), answers: [] }, 'more than 1,000 different labels'],
  [
    { labels: range(100), answers: Array(500_001) },
    '500,001 answers × 100 labels is past the limit of 50,000,000',
  ],
])('refuses bad input, case %#', (input: any, message) => {
  expect(() => consensus(input)).toThrow(InvalidAnswersError);
  expect(() => consensus(input)).toThrow(message);
});
