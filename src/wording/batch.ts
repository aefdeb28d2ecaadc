// All that any page says of how a batch and its transfers stand, and what the operator can do with them.
import type { BatchStage } from '../infrastructure/database/generated/client.js';
import type { BatchView } from '../payouts/batches/batches.dto.js';
import { fatesOf, type Verdict } from '../payouts/batches/settlement.js';
import type { BatchTransfer } from '../payouts/batches/transfers.js';
import { obstacleToStep, waitsForOperator } from '../payouts/batches/transitions.js';
import type { State } from './state.js';

export interface BatchWording extends State {
  sentence: string;
  /** What the operator has to know before they settle a transfer by hand. */
  caution?: string;
  canFetch: boolean;
  canSettle: boolean;
  canDismissAlert: boolean;
}

export interface TransferWording extends State {
  /** What PayPal reports, and what that means. */
  report?: string;
  /** What it can be recorded as now. */
  fates: Verdict['fate'][];
}

type Stage = State & { sentence: string };

const STAGES: Record<BatchStage, Stage> = {
  gathered: {
    state: 'not sent',
    tone: 'warn',
    sentence: 'Crewbid has not sent it, and its file has not been fetched.',
  },
  fetched: {
    state: 'file fetched',
    tone: 'warn',
    sentence: 'Its file was fetched, so its transfers may have been made. Record below how each went.',
  },
  queued: {
    state: 'not yet sent',
    tone: 'warn',
    sentence: 'It has not been sent yet. Crewbid keeps trying until PayPal takes it.',
  },
  in_doubt: {
    state: 'PayPal may have it',
    tone: 'warn',
    sentence:
      'PayPal may have it, and has not said so. Crewbid asks until they do, and nobody is paid twice.',
  },
  stalled: {
    state: 'not sent',
    tone: 'bad',
    sentence: 'It has not reached PayPal. Send it again, or record below how each transfer went.',
  },
  followed: { state: 'with PayPal', sentence: 'PayPal has it. Each transfer is settled as they report it.' },
  stuck: {
    state: 'with PayPal',
    tone: 'bad',
    sentence:
      'PayPal has it, but their reports do not settle it. Look it up there before you record anything.',
  },
};

const STALLED_IN_DOUBT: Stage = {
  state: 'PayPal may have it',
  tone: 'bad',
  sentence:
    'PayPal may have it, from a try that got no answer. Look for it there first. Sending it again pays nobody twice, but paying it in any other way could.',
};

const SETTLED: Stage = {
  state: 'settled',
  tone: 'good',
  sentence: 'Nothing is left to pay. If a transfer comes back, record that below.',
};

const WAITING: Partial<Record<string, string>> = {
  UNCLAIMED: 'The recipient has not accepted it. PayPal returns it if they have not within 30 days.',
  ONHOLD: 'They are reviewing it, and may still pay it.',
  PENDING: 'They have not processed it yet, and may still pay it.',
};

export function describeBatch(batch: BatchView): BatchWording {
  const { status, stage, isInDoubt, providerBatchId, alert } = batch;
  const isOpen = status === 'open';
  return {
    ...(!isOpen ? SETTLED : stage === 'stalled' && isInDoubt ? STALLED_IN_DOUBT : STAGES[stage]),
    caution:
      isInDoubt || providerBatchId
        ? `PayPal ${isInDoubt ? 'may have' : 'has'} this batch. If they pay a transfer that you record as failed, its worker is paid twice. Look it up there first.`
        : undefined,
    canFetch: isOpen && !obstacleToStep('fetch', batch),
    canSettle: isOpen && !obstacleToStep('settle', batch),
    canDismissAlert: alert !== null && !waitsForOperator(batch),
  };
}

export function describeTransfer(batch: BatchView, transfer: BatchTransfer): TransferWording {
  const { status, isLeftOut, reported, reportedAs } = transfer;
  const tones = { batched: 'warn', paid: 'good', failed: 'bad', returned: 'bad' } as const;
  const meaning = WAITING[reportedAs ?? ''] ?? 'They may still pay it.';
  return {
    state: isLeftOut ? 'left out' : status === 'batched' ? 'unsettled' : status,
    tone: isLeftOut ? undefined : tones[status],
    report:
      reported === 'waiting' ? `PayPal reports ${reportedAs ?? 'that it waits'}. ${meaning}` : undefined,
    fates: obstacleToStep(status === 'batched' ? 'settle' : 'amend', batch) ? [] : fatesOf(transfer),
  };
}
