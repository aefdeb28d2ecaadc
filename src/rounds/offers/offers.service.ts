import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import type { PaySetter } from '../../auction/index.js';
import type { HireDetailView } from '../../hires/hires.dto.js';
import { readHire } from '../../hires/hires.service.js';
import { clock, Database, type Transaction } from '../../infrastructure/database/database.js';
import { type Offer, type OfferStatus, Prisma } from '../../infrastructure/database/generated/client.js';
import { type Caller, type Change, ownedBy } from '../../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../../infrastructure/http/page.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { recordHires } from '../hiring.js';
import { ROUNDS_AT_ONCE } from '../round-view.js';
import { type Ending, endOffers, lockOffers, refuseAfterOutage, statusOfOffer } from './ending.js';
import {
  OFFER_RELATIONS,
  type OfferDecline,
  type OfferFilter,
  offerView,
  type OfferView,
} from './offers.dto.js';

/** What a worker's rate in one currency has brought them. */
export interface OfferTally {
  made: number;
  accepted: number;
  /** By the hires that are approved. */
  earned: number;
}

@Injectable()
export class OffersService {
  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
  ) {}

  async get(caller: Caller, id: string, tx: Transaction = this.db): Promise<OfferView> {
    const offer = await tx.offer.findUnique({ where: { ...ownedBy(caller), id }, include: OFFER_RELATIONS });
    if (!offer) throw notFound('offer');
    return offerView(offer, await clock(tx));
  }

  async list(caller: Caller, filter: OfferFilter): Promise<Page<OfferView>> {
    const now = await clock(this.db);
    const where = { ...ownedBy(caller), roundId: filter.roundId, ...whereStatusAt(filter.status, now) };
    return inSlices(filter, ROUNDS_AT_ONCE, async (slice) => {
      const offers = await this.db.offer.findMany({ ...newestFirst(slice, where), include: OFFER_RELATIONS });
      return pageOf(slice, offers, (offer) => offerView(offer, now));
    });
  }

  async tally(workerId: string, currency: string, days: number): Promise<OfferTally> {
    const [{ tally }] = await this.db.$queryRaw<[{ tally: OfferTally }]>`
      SELECT json_build_object(
        'made', count(*),
        'accepted', count(hire_id),
        'earned', coalesce(sum((SELECT earned FROM hires WHERE id = hire_id AND status = 'approved')), 0)) AS tally
      FROM offers
      WHERE worker_id = ${workerId}::uuid AND currency = ${currency}
        AND (ended_at IS NULL OR ended_at > now() - make_interval(days => ${days}))`;
    return tally;
  }

  /** Accepting again returns the same hire. */
  async accept(change: Change): Promise<HireDetailView> {
    const { tx, caller } = change;
    const { offer, now } = await lockAnswerable(change, 'accepted');
    if (offer.hireId) return readHire(tx, caller, offer.hireId);
    const { roundId, workerId: worker, skill, value, payment, paySetBy } = offer;
    const round = await tx.round.findUniqueOrThrow({
      where: { id: roundId },
      select: { id: true, feeBasisPoints: true },
    });
    const id = uuid();
    await recordHires(
      tx,
      [{ id, round, worker, skill, value, payment: Number(payment), paySetBy: paySetBy as PaySetter }],
      now,
    );
    await this.end(tx, { offer, status: 'accepted', hireId: id }, now);
    return readHire(tx, caller, id);
  }

  /** Declining again changes nothing. */
  async decline(change: Change, { mute }: OfferDecline): Promise<OfferView> {
    const { tx, caller, id } = change;
    const { offer, now } = await lockAnswerable(change, 'declined');
    if (offer.status === 'open') await this.end(tx, { offer, status: 'declined', mutes: mute }, now);
    return this.get(caller, id, tx);
  }

  private async end(tx: Transaction, ending: Ending, now: Date): Promise<void> {
    await endOffers(tx, [ending], now);
    this.timers.setAfterCommit(tx, 'rounds', { id: ending.offer.chainId, dueAt: now }, now);
  }
}

/** Returns the worker's offer if it is open, or has been given this answer already. */
async function lockAnswerable(
  { tx, caller, id }: Change,
  answer: OfferStatus,
): Promise<{ offer: Offer; now: Date }> {
  const own = await tx.offer.findUnique({ where: { id, workerId: caller.id }, select: { chainId: true } });
  if (!own) throw notFound('offer');
  const { offers, now } = await lockOffers(tx, own.chainId, Prisma.sql`worker_id = ${caller.id}::uuid`);
  const [offer] = offers;
  const status = statusOfOffer(offer, now);
  if (status === 'open' || status === answer) return { offer, now };
  if (offer.status === 'open') await refuseAfterOutage(tx);
  throw new Problem('wrong_state', `The offer is no longer open: it was ${status}.`);
}

/** `statusOfOffer` as a filter. */
function whereStatusAt(status: OfferStatus | undefined, now: Date): Prisma.OfferWhereInput {
  if (status === 'open') return { status, dueAt: { gt: now } };
  return status === 'missed' ? { OR: [{ status }, { status: 'open', dueAt: { lte: now } }] } : { status };
}
