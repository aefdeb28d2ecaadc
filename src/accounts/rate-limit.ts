import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import ipaddr from 'ipaddr.js';
import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { Problem } from '../infrastructure/http/problem.js';
import { QueueBackend } from '../infrastructure/queue/backend.js';
import { Settings } from '../infrastructure/settings.js';
import { within } from '../infrastructure/time.js';

const REDIS_PATIENCE_MS = 250;

/** Counts in Redis, for all processes together. While there is none, or it is down, each counts for itself. */
@Injectable()
export class RateLimit {
  private readonly perMinute: number;
  private readonly local: RateLimiterMemory;
  private readonly shared?: RateLimiterRedis;

  constructor(settings: Settings, { redis }: QueueBackend) {
    this.perMinute = settings.rateLimitPerMinute;
    const options = { points: this.perMinute, duration: 60, keyPrefix: 'crewbid:rate' };
    this.local = new RateLimiterMemory(options);
    this.shared =
      redis && new RateLimiterRedis({ ...options, storeClient: redis, rejectIfRedisNotReady: true });
  }

  async count(subject: string, reply: FastifyReply): Promise<void> {
    if (this.perMinute === 0) return;
    const shared =
      this.shared && (await within(REDIS_PATIENCE_MS, consume(this.shared, subject)).catch(() => undefined));
    const { consumedPoints, msBeforeNext } = shared ?? (await consume(this.local, subject));
    if (consumedPoints <= this.perMinute) return;
    void reply.header('retry-after', Math.max(1, Math.ceil(msBeforeNext / 1000)));
    throw new Problem('rate_limited', `The limit is ${this.perMinute} requests a minute.`);
  }
}

/** One IPv6 customer holds a whole /64, so that is what counts as their address. */
export function networkOf(address = ''): string {
  if (!ipaddr.isValid(address)) return 'unknown';
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}

function consume(limiter: RateLimiterAbstract, subject: string): Promise<RateLimiterRes> {
  return limiter.consume(subject).catch((refusal: unknown) => {
    if (refusal instanceof RateLimiterRes) return refusal;
    throw refusal;
  });
}
