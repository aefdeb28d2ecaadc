import { getHeapStatistics, GCProfiler, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { median } from '../median.mjs';
import { seededRandom } from '../random.mjs';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const TURNS = 9;
const random = seededRandom(1);
const doubles = Float64Array.from({ length: 1_000_000 }, () => random(0, 2 ** 32 - 1) / 2 ** 32);

/** In ms. Other programs disturb processor time far less than elapsed time. It includes the collector's threads. */
export function time(work) {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  work();
  const { user, system } = process.cpuUsage(usage);
  return { ms: (user + system) / 1000, elapsedMs: performance.now() - start };
}

/**
 * The best processor time of each piece of work, also as a multiple of that of sorting a million doubles. They all
 * take turns, so that a busy machine slows them alike. The best turn tends to escape a full collection, so
 * `typicalSorts` gives the same multiple from the medians of elapsed time.
 */
export function timeAgainstSort(...works) {
  const turns = Array.from({ length: TURNS }, () => {
    const unsorted = doubles.slice();
    return [() => unsorted.sort(), ...works].map(time);
  });
  const [sort, ...results] = turns[0].map((_, place) => ({
    ms: Math.min(...turns.map((turn) => turn[place].ms)),
    typicalMs: median(turns.map((turn) => turn[place].elapsedMs)),
  }));
  return results.map(({ ms, typicalMs }) => ({
    ms,
    typicalMs,
    sorts: ms / sort.ms,
    typicalSorts: typicalMs / sort.typicalMs,
  }));
}

/** The most bytes in use during the work, beyond those before it. Use peaks just before a collection, or at the end. */
export function peakBytes(work) {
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
