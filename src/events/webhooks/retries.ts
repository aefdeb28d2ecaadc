import type { Delivery, Prisma } from '../../infrastructure/database/generated/client.js';
import { DAY_SECONDS, secondsAfter } from '../../infrastructure/time.js';
import type { AttemptView } from './webhooks.dto.js';

const RETRY_SECONDS = [5, 30, 300, 1800, 2 * 3600, 5 * 3600, 10 * 3600, DAY_SECONDS];
/** Each wait is up to this much longer, so that what failed together does not come back together. */
const JITTER = 0.2;
const ATTEMPTS_KEPT = 20;

export const GONE = 410;

export type Answer = Omit<AttemptView, 'at'> & { retryAfter?: string };

/** Until when a receiver that refused a delivery asks to be left alone, which is a day at most. */
export function pauseAskedFor({ error, retryAfter = '' }: Answer, now: Date): Date | undefined {
  const seconds = /^\d+$/.test(retryAfter)
    ? Number(retryAfter)
    : (Date.parse(retryAfter) - now.getTime()) / 1000;
  return error !== null && seconds > 0 ? secondsAfter(now, Math.min(seconds, DAY_SECONDS)) : undefined;
}

export function afterAttempt(delivery: Delivery, answer: Answer, now: Date): Prisma.DeliveryUpdateInput {
  const { status, error } = answer;
  const attempts = [
    ...(delivery.attempts as Prisma.JsonArray),
    { at: now.toISOString(), status, error },
  ].slice(-ATTEMPTS_KEPT);
  if (error === null) return { attempts, status: 'delivered', dueAt: null };
  const failure = { attempts, failureCount: delivery.failureCount + 1 };
  const wait = RETRY_SECONDS.at(delivery.failureCount);
  if (wait === undefined || status === GONE) return { ...failure, status: 'failed', dueAt: null };
  const planned = secondsAfter(now, wait * (1 + JITTER * Math.random()));
  const asked = pauseAskedFor(answer, now);
  return { ...failure, dueAt: asked && asked > planned ? asked : planned };
}
