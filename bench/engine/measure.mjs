import { getHeapStatistics, GCProfiler, setFlagsFromString } from 'node:v8';
import { setImmediate } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { median } from '../median.mjs';
import { seededRandom } from '../random.mjs';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const TURNS = 9;
const random = seededRandom(1);
const doubles = Float64Array.from({ length: 1_000_000 }, () => random(0, 2 ** 32 - 1) / 2 ** 32);
const unsorted = doubles.slice();

/** Elapsed time, in ms. */
export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * The median time of each piece of work, also as a multiple of that of sorting a million doubles. They all take turns,
 * so that a busy machine slows them alike.
 */
export function timeAgainstSort(...works) {
  const turns = Array.from({ length: TURNS }, () => {
    unsorted.set(doubles);
    return [() => unsorted.sort(), ...works].map(time);
  });
  const [sortMs, ...results] = turns[0].map((_, place) => median(turns.map((turn) => turn[place])));
  return results.map((ms) => ({ ms, sorts: ms / sortMs }));
}

/** The most bytes in use during the work, beyond those before it. Use peaks just before a collection, or at the end. */
export async function peakBytes(work) {
  // The engine's workspace counts too, and can be collected only in a later turn of the event loop.
  await setImmediate();
  const inUse = () => getHeapStatistics().used_heap_size + getHeapStatistics().external_memory;
  // Dead buffers are freed in the background, and the second collection waits for that.
  collectGarbage();
  collectGarbage();
  const before = inUse();
  const profiler = new GCProfiler();
  profiler.start();
  work();
  const atEnd = inUse();
  const peaks = profiler
    .stop()
    .statistics.map(
      ({ beforeGC: { heapStatistics } }) => heapStatistics.usedHeapSize + heapStatistics.externalMemory,
    );
  return Math.max(atEnd, ...peaks) - before;
}
