import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';

export async function elapsedMs(work) {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** The most memory that a process has held, in MB. Only Linux tells. */
export function peakMegabytes({ pid }) {
  if (process.platform !== 'linux') return NaN;
  return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6;
}

/** How many of the machine's cores work, on average, during the next while. */
export async function coresBusy(whileMs) {
  const busyMs = () => cpus().reduce((sum, { times }) => sum + times.user + times.sys + times.irq, 0);
  const before = busyMs();
  const tookMs = await elapsedMs(() => setTimeout(whileMs));
  return (busyMs() - before) / tookMs;
}
