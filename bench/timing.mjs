import { readFileSync } from 'node:fs';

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
