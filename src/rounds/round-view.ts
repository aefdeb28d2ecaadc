import type { EmptyPlaces, Outcome as LibraryOutcome, Terms } from '../auction/index.js';
import { asNumber } from '../formats/money.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Brief, Outcome, Prisma, Round } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { briefingOf, briefOf, PRIVATE_BRIEF } from '../tasks/briefs/brief.js';
import { latestBrief } from '../tasks/briefs/versions.js';
import { refillOf } from '../tasks/chain-ids.js';
import { Places } from '../tasks/places.js';
import { statusAt } from '../tasks/round-status.js';
import type { OutcomeView, RefillView, RoundView } from './views.dto.js';

export type OutcomeSummary = Omit<LibraryOutcome, 'hires'>;

/** The largest terms, description and requirements come to about 110,000 characters a round, and `unfilled` to as many. */
export const ROUNDS_AT_ONCE = 90;

/** What a view needs beside the round's own row. The private part of a brief is read from the chain's latest. */
export const ROUND_RELATIONS = {
  brief: { omit: { words: true, ...PRIVATE_BRIEF } },
  chain: { select: { refill: true, refillsLeft: true, metadata: true } },
  task: { select: { labels: true } },
  outcome: { omit: { reasons: true } },
  requester: { select: { name: true, record: { omit: { requesterId: true } } } },
} as const;

export type LoadedRound = Omit<Prisma.RoundGetPayload<{ include: typeof ROUND_RELATIONS }>, 'conflicts'> &
  Partial<Round>;

export function termsOf({ terms, conflicts }: Pick<LoadedRound, 'terms' | 'conflicts'>): Terms {
  return { ...(terms as unknown as Terms), ...(conflicts && { conflicts: conflicts as Terms['conflicts'] }) };
}

/** How a round hands out items. A follow-up has its first round's. */
export type ItemTerms = Pick<Round, 'itemsPerLot' | 'checksPerLot' | 'overlap' | 'maxOverlap' | 'confidence'>;

export function itemTermsOf(round: ItemTerms): ItemTerms {
  const { itemsPerLot, checksPerLot, overlap, maxOverlap, confidence } = round;
  return { itemsPerLot, checksPerLot, overlap, maxOverlap, confidence };
}

export function summaryOf(outcome: Pick<Outcome, 'summary'>): OutcomeSummary {
  return outcome.summary as unknown as OutcomeSummary;
}

export function placesOfRound({ terms, taken }: Pick<Round, 'terms' | 'taken'>): Places {
  return new Places(termsOf({ terms }), taken);
}

type OfferTotals = Pick<OutcomeSummary, 'totalValue' | 'totalPayment'> & { openOffers: number };

/** With offers, the auction's own totals would tell of those who did not accept. So the hires' stand in their place. */
export function shownSummary(outcome: Pick<Outcome, 'summary' | 'offerTotals'>): OutcomeSummary {
  const summary = summaryOf(outcome);
  const { totalValue, totalPayment } = (outcome.offerTotals as OfferTotals | null) ?? summary;
  return { ...summary, totalValue, totalPayment };
}

export function requesterOf({
  requester,
}: Pick<LoadedRound, 'requester'>): Pick<RoundView, 'requesterName' | 'requesterRecord'> {
  return {
    requesterName: requester.name,
    requesterRecord: requester.record ?? { approved: 0, rejected: 0, screenedOut: 0, released: 0 },
  };
}

/** Under `market` the guarantee tells of the values of those who lost, so only the audit record has it. */
export function shownGuarantee({
  mechanism,
  guarantee,
}: Pick<Terms, 'mechanism'> & { guarantee: number }): number | null {
  return mechanism === 'market' ? null : guarantee;
}

export function unfilledOf({ unfilled }: Pick<Outcome, 'unfilled'>): EmptyPlaces[] | undefined {
  return (unfilled as EmptyPlaces[] | null) ?? undefined;
}

/** Returns a round as its requester or the operator sees it after a change. */
export async function readRoundView(
  tx: Transaction,
  id: string,
  now: Date,
  owner: Caller,
): Promise<RoundView> {
  const round = await tx.round.findUniqueOrThrow({ where: { id }, include: ROUND_RELATIONS });
  return roundView(round, now, owner, await latestBrief(tx, round.chainId));
}

/** `latest` is given for a reader who may see the private part of the brief. */
export function roundView(round: LoadedRound, now: Date, reader: Caller, latest?: Brief): RoundView {
  const isOperator = reader.role === 'operator';
  const isOwner = isOperator || reader.id === round.requesterId;
  const status = statusAt(round, now);
  const isPosted = round.price !== null;
  const brief = { ...(latest ?? round.brief), requesterId: round.requesterId, labels: round.task.labels };

  return {
    id: round.id,
    taskId: round.taskId,
    status,
    // Beside an audit record, the conflicts would tell whose the receipts are.
    ...termsOf(isOwner ? round : { terms: round.terms }),
    ...(isPosted && { thrift: undefined }),
    conflictCount: round.conflictCount,
    opensAt: round.opensAt,
    closesAt: round.closesAt,
    closedAt: round.closedAt ?? (status === 'closed' ? round.closesAt : null),
    ...requesterOf(round),
    price: asNumber(round.price),
    firstCome: round.firstCome,
    placesLeft:
      round.firstCome && ['scheduled', 'open'].includes(status) ? placesOfRound(round).left : undefined,
    offers: round.offerSeconds ? { seconds: round.offerSeconds } : null,
    ...(isOwner &&
      round.offerSeconds && {
        openOffers: (round.outcome?.offerTotals as OfferTotals | undefined)?.openOffers ?? 0,
        refillsLeft: round.chain.refillsLeft,
      }),
    usesTool: round.brief.usesTool,
    ...(latest ? briefingOf(brief, reader.role) : briefOf(brief)),
    metadata: isOwner ? (round.chain.metadata as Record<string, string>) : undefined,
    ...itemTermsOf(round),
    refill: refillOf(round) ? null : (round.chain.refill as RefillView | null),
    refillOf: refillOf(round),
    publicAudit: round.publicAudit,
    feeBasisPoints: round.feeBasisPoints,
    maxBids: round.maxBids,
    outcome: round.outcome && {
      ...outcomeView(round.outcome, isOperator || round.publicAudit),
      ...(isPosted && { guarantee: undefined }),
      ...(isOwner && { unfilled: unfilledOf(round.outcome) }),
    },
    createdAt: round.createdAt,
  };
}

/** Leaves out the clearing rate, which can be the very amount and value of a losing bid. */
function outcomeView(outcome: Omit<Outcome, 'reasons'>, showsBidCount: boolean): OutcomeView {
  const summary = shownSummary(outcome);
  const { totalValue, totalPayment } = summary;
  const guarantee = shownGuarantee(summary);
  const { bidCount, hiredCount, clearedAt } = outcome;
  return { ...(showsBidCount && { bidCount }), hiredCount, totalValue, totalPayment, guarantee, clearedAt };
}
