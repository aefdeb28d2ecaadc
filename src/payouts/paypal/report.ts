import type { Verdict } from '../batches/settlement.js';
import type { BatchTransfer, ReportedState } from '../batches/transfers.js';
import { minorUnitsOf } from './amounts.js';
import { codeOf, debugIdOf, type PayPalItem, type PayPalReport } from './api.js';

const ITEM_STATES = new Map<string | undefined, ReportedState>([
  ['SUCCESS', 'paid'],
  ...['PENDING', 'ONHOLD', 'ON_HOLD', 'UNCLAIMED'].map((status) => [status, 'waiting'] as const),
  ...['FAILED', 'DENIED', 'BLOCKED', 'RETURNED', 'REFUNDED', 'REVERSED'].map(
    (status) => [status, 'unpaid'] as const,
  ),
]);

const UNDER_WAY = ['PENDING', 'PROCESSING'];
const CALLED_OFF = ['DENIED', 'CANCELED'];

/** The errors that the same address would meet again. */
const RECIPIENTS_ERROR =
  /RECEIV(ER|ING)|RECIPIENT|^INVALID_EMAIL|^GAMER_FAILED_COUNTRY|^(SELF_PAY_NOT_ALLOWED|CLOSED_MARKET|REGULATORY_BLOCKED)$/;
/** Without an error, these say that the recipient did not take the money, or could not keep it. */
const RECIPIENTS_STATUSES = ['BLOCKED', 'RETURNED', 'REFUNDED', 'REVERSED'];

/** What a report means for one transfer. */
export interface Finding {
  transfer: BatchTransfer;
  state?: ReportedState;
  /** With `waiting`: PayPal's own word for it. */
  word?: string;
  verdict?: Verdict;
  /** What makes no sense. Nothing is changed on account of it. */
  doubt?: string;
  /** Where the operator has settled it otherwise. It is said at every report, until one of them gives way. */
  dispute?: string;
  /** What the operator should hear of, once. */
  notice?: string;
}

export interface Findings {
  findings: Finding[];
  /** About the report as a whole. */
  doubt?: string;
  /** Why the whole batch failed. */
  failure?: string;
}

/** An item's own status and error decide. The batch's status speaks only for the items that PayPal never got to. */
export function interpret(
  { status = '', items }: PayPalReport,
  transfers: BatchTransfer[],
  currency: string,
): Findings {
  const isCalledOff = CALLED_OFF.includes(status);
  if (status !== 'SUCCESS' && !UNDER_WAY.includes(status) && !isCalledOff)
    return {
      findings: [],
      doubt: `PayPal gives the batch an unknown status, ${codeOf(status) ?? 'not a name'}.`,
    };

  const itemOf = new Map(items.map((item) => [item.payout_item?.sender_item_id, item]));
  const failure = isCalledOff ? `PayPal reports the whole batch as ${status}.` : undefined;
  const isContradicted =
    isCalledOff &&
    (items.some((item) => item.transaction_status === 'SUCCESS') ||
      transfers.some((transfer) => transfer.status === 'paid' && transfer.reported === 'paid'));
  const findings = transfers.map((transfer): Finding => {
    const item = itemOf.get(transfer.reference);
    const isUntouched = (item?.transaction_status ?? 'PENDING') === 'PENDING';
    // The batch's failure is told once for all of these.
    if (failure && isUntouched && !isContradicted)
      return { ...unpaid(transfer, status, item), notice: undefined };
    if (item) return judge(transfer, item, currency);
    // One that was settled by hand may never have been sent.
    const isMissing = transfer.status === 'batched' && !UNDER_WAY.includes(status);
    return isMissing ? doubted(transfer, 'is missing') : { transfer };
  });
  if (isContradicted) return { findings, doubt: `${failure} Yet some of it was paid.` };
  const hasStrangers = itemOf.size < items.length || items.length > transfers.length;
  return { findings, failure, doubt: hasStrangers ? 'PayPal lists more items than were sent.' : undefined };
}

/** For transfers that PayPal refused to take. `badAddresses` are places among them. */
export function failAll(transfers: BatchTransfer[], badAddresses: number[]): Verdict[] {
  return transfers.map((transfer, place) => {
    const hold = badAddresses.includes(place);
    const reason = hold
      ? 'PayPal does not accept this address.'
      : 'The batch failed, through no fault of yours.';
    return { transfer, fate: 'failed', hold, reason };
  });
}

function judge(transfer: BatchTransfer, item: PayPalItem, currency: string): Finding {
  const { transaction_status: status = '', payout_item: { amount } = {} } = item;
  const state = ITEM_STATES.get(status);
  if (!state) return doubted(transfer, `has an unknown status, ${codeOf(status) ?? 'not a name'}`);
  if (amount?.currency !== currency || minorUnitsOf(amount) !== Number(transfer.amount))
    return doubted(transfer, 'has another amount than was sent');
  if (state === 'unpaid') return unpaid(transfer, status, item);
  const word = state === 'waiting' ? status.replace('_', '') : undefined;
  const isOwedAgain = transfer.status === 'failed' || transfer.status === 'returned';
  if (state === 'waiting' && isOwedAgain) {
    const dispute = `${transfer.reference} was settled as ${transfer.status}, but PayPal reports ${status}, and may still pay it. Cancel it there, or settle it as paid.`;
    return { transfer, state, word, dispute };
  }
  // Money can come back in ways that PayPal does not see.
  const isNews = state === 'paid' && !(transfer.status === 'returned' && transfer.reported === 'paid');
  return { transfer, state, word, verdict: isNews ? { transfer, fate: 'paid' } : undefined };
}

function unpaid(transfer: BatchTransfer, status: string, { errors }: PayPalItem = {}): Finding {
  const code = codeOf(errors?.name);
  const said = [status, code].filter(Boolean).join(': ');
  const finding: Finding = { transfer, state: 'unpaid' };
  if (transfer.status === 'failed' || transfer.status === 'returned' || transfer.reported === 'unpaid')
    return finding;
  // Only money that PayPal paid can come back from PayPal. The operator may have paid this in another way.
  if (transfer.status === 'paid' && transfer.reported !== 'paid') {
    const dispute = `${transfer.reference} was settled as paid, but PayPal reports ${said}. If you paid it in another way, dismiss this. If not, settle it as returned.`;
    return { transfer, state: 'disputed', dispute };
  }
  const hold = code ? RECIPIENTS_ERROR.test(code) : RECIPIENTS_STATUSES.includes(status);
  const reason = `PayPal reports ${said}.${hold ? '' : ' This is through no fault of yours.'}`;
  return {
    ...finding,
    verdict: { transfer, fate: transfer.status === 'paid' ? 'returned' : 'failed', hold, reason },
    notice: hold
      ? undefined
      : `PayPal reports ${transfer.reference} as ${said}${debugIdOf(errors)}. It is owed again.`,
  };
}

function doubted(transfer: BatchTransfer, fault: string): Finding {
  return { transfer, doubt: `At PayPal, ${transfer.reference} ${fault}.` };
}
