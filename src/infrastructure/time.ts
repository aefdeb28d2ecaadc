import { setTimeout as sleep } from 'node:timers/promises';

const BRIEF_MS = 5;
const LONGEST_REST_MS = 100;

export const DAY_SECONDS = 86_400;
export const YEAR_SECONDS = 365 * DAY_SECONDS;

export function secondsAfter(time: Date, seconds: number): Date {
  return new Date(time.getTime() + seconds * 1000);
}

/** A wait that was given up. A request that meets one gets a 503. */
export class TimeoutError extends Error {
  constructor(limitMs: number) {
    super(`No answer within ${limitMs} ms`);
  }
}

/** Rejects if the work takes too long. The work itself goes on: a Redis command waits for its server to return. */
export async function within<T>(limitMs: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new TimeoutError(limitMs)), limitMs);
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Runs one step of long work, then rests for as long as it kept the event loop busy, so that other requests get
 * through.
 */
export async function politely<T>(step: () => Promise<T>): Promise<T> {
  const before = performance.eventLoopUtilization();
  const result = await step();
  const { active } = performance.eventLoopUtilization(before);
  if (active > BRIEF_MS) await sleep(Math.min(active, LONGEST_REST_MS));
  return result;
}
