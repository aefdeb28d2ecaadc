import { Shares } from '../../src/infrastructure/shares.js';

const LIMITS = { what: 'things', total: 1, each: 1, queue: 3, waitMs: 60_000 };

test('holders who wait take turns, however many each has waiting', async () => {
  const shares = new Shares(LIMITS);
  const order = [];
  await Promise.all([...'aaaabbc'].map((holder) => shares.run(holder, async () => order.push(holder))));
  expect(order.join('')).toBe('abcabaa');
});

test('a full queue is a 429, a long wait a 503, and neither keeps a place', async () => {
  const shares = new Shares({ ...LIMITS, queue: 1, waitMs: 5 });
  const release = await shares.take('a');
  const answers = await Promise.allSettled([shares.take('a'), shares.take('a')]);
  expect(answers).toMatchObject([{ reason: { code: 'unavailable' } }, { reason: { code: 'rate_limited' } }]);
  expect(shares.takeNow('b')).toBeUndefined();
  release();
  await expect(shares.run('b', () => Promise.reject(new Error('Made up')))).rejects.toThrow('Made up');
  expect(shares.takeNow('a')).toBeDefined();
});
