import { Injectable } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { isCurrency } from '../../formats/currency.js';
import { clock, Database, type Transaction } from '../../infrastructure/database/database.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import type { Change } from '../../infrastructure/http/caller.js';
import { idAt, keyAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import {
  type MuteCause,
  type MuteView,
  type NewRate,
  RATE_DEFAULTS,
  standingRateView,
  type StandingRateView,
} from './rates.dto.js';
import { issueTickets } from './tickets.js';

/** A worker's standing rates, and the requesters to whom they are shut. Both change under the worker's lock. */
@Injectable()
export class RatesService {
  constructor(private readonly db: Database) {}

  async set(tx: Transaction, workerId: string, currency: string, given: NewRate): Promise<StandingRateView> {
    await refuseErased(tx, [workerId]);
    await lockRow(tx, 'workers', workerId);
    const {
      hourly,
      maxMinutes = RATE_DEFAULTS.maxMinutes,
      atOnce = RATE_DEFAULTS.atOnce,
      paused = RATE_DEFAULTS.paused,
    } = given;
    const data = { hourly, maxMinutes, atOnce, paused };
    const rate = await tx.rate.upsert({
      where: { workerId_currency: { workerId, currency } },
      create: { ...data, workerId, currency },
      update: data,
    });
    await issueTickets(tx, [workerId]);
    return standingRateView(rate);
  }

  async get(workerId: string, currency: string): Promise<StandingRateView> {
    const rate = await this.db.rate.findUnique({ where: { workerId_currency: { workerId, currency } } });
    if (!rate) throw notFound('rate');
    return standingRateView(rate);
  }

  async list(workerId: string, query: PageQuery): Promise<Page<StandingRateView>> {
    const rates = await this.db.rate.findMany({
      where: { workerId, currency: { gt: keyAt(query, isCurrency) } },
      orderBy: { currency: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(query, rates, standingRateView, ({ currency }) => currency);
  }

  async remove(tx: Transaction, workerId: string, currency: string): Promise<void> {
    await lockRow(tx, 'workers', workerId);
    if ((await tx.rate.deleteMany({ where: { workerId, currency } })).count === 0) throw notFound('rate');
  }

  async listMutes(workerId: string, query: PageQuery): Promise<Page<MuteView>> {
    const now = await clock(this.db);
    const mutes = await this.db.mute.findMany({
      where: {
        workerId,
        requesterId: { gt: idAt(query) },
        OR: [{ cause: { not: null } }, { restEndsAt: { gt: now } }],
      },
      include: { requester: { select: { name: true } } },
      orderBy: { requesterId: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(
      query,
      mutes,
      ({ requesterId, requester, cause, restEndsAt }) => ({
        requesterId,
        requesterName: requester.name,
        cause: cause as MuteCause | null,
        restEndsAt: restEndsAt && restEndsAt > now ? restEndsAt : null,
      }),
      ({ requesterId }) => requesterId,
    );
  }

  async mute({ tx, caller: { id: workerId }, id: requesterId }: Change): Promise<void> {
    if (!(await tx.round.findFirst({ where: { requesterId }, select: { id: true } })))
      throw notFound('requester with a round');
    await refuseErased(tx, [workerId]);
    await lockRow(tx, 'workers', workerId);
    const cause: MuteCause = 'muted';
    await tx.mute.upsert({
      where: { workerId_requesterId: { workerId, requesterId } },
      create: { workerId, requesterId, cause },
      update: { cause },
    });
  }

  /** Opens the worker's rates to a requester again, from the end of any day's rest. */
  async unmute({ tx, caller, id: requesterId }: Change): Promise<void> {
    const now = (await lockRow(tx, 'workers', caller.id))!;
    const where = { workerId_requesterId: { workerId: caller.id, requesterId } };
    const mute = await tx.mute.findUnique({ where });
    if (mute?.cause) return void (await tx.mute.update({ where, data: { cause: null } }));
    if (!mute?.restEndsAt || mute.restEndsAt <= now) throw notFound('mute');
    throw new Problem(
      'wrong_state',
      `You let two offers of this requester go in a row, so your rates are shut to them until ${mute.restEndsAt.toISOString()}.`,
    );
  }
}
