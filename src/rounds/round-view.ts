import type { Outcome as LibraryOutcome, Terms } from '../auction/index.js';
import { asNumber } from '../formats/money.js';
import type { Outcome, Round } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { briefingOf, briefOf, type PrivateBrief } from '../tasks/brief.js';
import type { Refill } from './rounds.dto.js';
import { statusAt } from '../tasks/round-status.js';
import type { OutcomeView, RequesterRecordView, RoundView } from './views.dto.js';

export type OutcomeSummary = Omit<LibraryOutcome, 'hires'>;

/** The largest terms, description and requirements come to about 110,000 characters a round. */
export const ROUNDS_AT_ONCE = 90;

/** What a view needs beside the round's own row. */
export const ROUND_RELATIONS = {
  outcome: { omit: { reasons: true } },
  requester: { select: { name: true, record: { omit: { requesterId: true } } } },
} as const;

export type LoadedRound = Omit<Round, 'conflicts' | 'words' | keyof PrivateBrief> &
  Partial<Round> & {
    outcome: Omit<Outcome, 'reasons'> | null;
    requester: { name: string; record: RequesterRecordView | null };
  };

export function termsOf({ terms, conflicts }: Pick<LoadedRound, 'terms' | 'conflicts'>): Terms {
  return { ...(terms as unknown as Terms), ...(conflicts && { conflicts: conflicts as Terms['conflicts'] }) };
}

/** How a round hands out items. A follow-up has its first round's. */
export type ItemTerms = Pick<Round, 'itemsPerLot' | 'checksPerLot' | 'overlap' | 'maxOverlap' | 'confidence'>;

export function itemTermsOf({
  itemsPerLot,
  checksPerLot,
  overlap,
  maxOverlap,
  confidence,
}: ItemTerms): ItemTerms {
  return { itemsPerLot, checksPerLot, overlap, maxOverlap, confidence };
}

export function summaryOf(outcome: Pick<Outcome, 'summary'>): OutcomeSummary {
  return outcome.summary as unknown as OutcomeSummary;
}

export function roundView(round: LoadedRound, now: Date, reader: Caller, isHired = false): RoundView {
  const isOperator = reader.role === 'operator';
  const isOwner = isOperator || reader.id === round.requesterId;
  const status = statusAt(round, now);
  const isPosted = round.price !== null;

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
    requesterName: round.requester.name,
    requesterRecord: round.requester.record ?? { approved: 0, rejected: 0, screenedOut: 0, released: 0 },
    price: asNumber(round.price),
    ...(isOwner || isHired ? briefingOf(round, reader.role) : briefOf(round)),
    metadata: isOwner ? (round.metadata as Record<string, string>) : undefined,
    ...itemTermsOf(round),
    refill: round.refill as Refill | null,
    refillOf: round.refillOf,
    publicAudit: round.publicAudit,
    feeBasisPoints: round.feeBasisPoints,
    maxBids: round.maxBids,
    outcome: round.outcome && {
      ...outcomeView(round.outcome, isOperator || round.publicAudit),
      ...(isPosted && { guarantee: undefined }),
    },
    createdAt: round.createdAt,
  };
}

/** Leaves out the clearing rate, which can be the very amount and value of a losing bid. */
function outcomeView(outcome: Omit<Outcome, 'reasons'>, showsBidCount: boolean): OutcomeView {
  const { totalValue, totalPayment, guarantee } = summaryOf(outcome);
  const { bidCount, hiredCount, clearedAt } = outcome;
  return { ...(showsBidCount && { bidCount }), hiredCount, totalValue, totalPayment, guarantee, clearedAt };
}
