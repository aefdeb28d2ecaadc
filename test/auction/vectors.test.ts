import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clear, type Outcome, type Round } from '../../src/auction/index.js';
import { bidOf, isAllowed, isValidSeating } from './support/crews.js';

interface Vector {
  shape: string;
  round: Round;
  expect: Partial<Outcome>;
}

describe.each([
  ['vectors.jsonl', 800],
  ['frugal-vectors.jsonl', 800],
  ['market-vectors.jsonl', 600],
])('%s', (file, count) => {
  const vectors = readFileSync(join(__dirname, '../fixtures', file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Vector);

  test(`all ${count} reference rounds are there`, () => {
    expect(vectors).toHaveLength(count);
  });

  test.each([...new Set(vectors.map(({ shape }) => shape))])(
    'the %s rounds clear as the reference did',
    (shape) => {
      for (const { round, expect: expected } of vectors.filter((vector) => vector.shape === shape)) {
        const outcome = clear(round);
        const crew = outcome.hires.map(({ worker }) => bidOf(round, worker));
        expect({ round, outcome }).toMatchObject({ outcome: expected });
        expect(isAllowed(round, crew) && isValidSeating(round, outcome.hires)).toBe(true);
      }
    },
  );
});
