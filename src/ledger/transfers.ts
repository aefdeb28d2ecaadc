import { moneyWithCode } from '../formats/money.js';
import { insertAll, ROWS_AT_ONCE } from '../infrastructure/database/bulk.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Book, Round } from '../infrastructure/database/generated/client.js';
import { describeError } from '../infrastructure/errors.js';
import { OPERATOR } from '../infrastructure/http/caller.js';
import { InsufficientFunds } from '../infrastructure/http/problem.js';

export const TRANSFER_REASONS = [
  'deposit',
  'withdrawal',
  'budget_held',
  'budget_returned',
  'payout_approved',
  'payout_voided',
  'payout_batched',
  'payout_paid',
  'payout_failed',
  'payout_returned',
  'fee',
  'rounding',
  'payout_reduced',
  'payout_written_off',
] as const;

export interface BookOf {
  ownerId: string;
  book: Book;
}

export interface Transfer {
  from: BookOf;
  to: BookOf;
  amount: number;
  currency: string;
  reason: (typeof TRANSFER_REASONS)[number];
  subjectId: string;
}

export const available = (ownerId: string): BookOf => ({ ownerId, book: 'available' });
export const held = (ownerId: string): BookOf => ({ ownerId, book: 'held' });

/** The other side of every deposit, and so negative. */
export const DEPOSITS: BookOf = { ownerId: OPERATOR.id, book: 'deposits' };
export const FEES: BookOf = { ownerId: OPERATOR.id, book: 'fees' };
/** What the operator adds where a provider takes no decimals. Negative too. */
export const ROUNDING: BookOf = { ownerId: OPERATOR.id, book: 'rounding' };
export const PAID_OUT: BookOf = { ownerId: OPERATOR.id, book: 'paid_out' };
/** Pay that came back for an erased worker, and that the operator has given up on. */
export const WRITTEN_OFF: BookOf = { ownerId: OPERATOR.id, book: 'written_off' };

/** Adds to what a round holds of its requester's money. */
export function holding(
  { id, requesterId, currency }: Pick<Round, 'id' | 'requesterId' | 'currency'>,
  amount: number,
): Transfer {
  const [from, to] = [available(requesterId), held(requesterId)];
  return { from, to, amount, currency, reason: 'budget_held', subjectId: id };
}

/**
 * Moves money. The database writes the entries, and refuses an overdraft. Post all of a transaction's
 * transfers in one call, after its other locks: that keeps every transaction's locks in one order.
 */
export async function post(tx: Transaction, transfers: Transfer[]): Promise<void> {
  // Each statement locks its own books in order. So many transfers take several, and their books are locked beforehand.
  if (transfers.length > ROWS_AT_ONCE) {
    const owners = [...new Set(transfers.flatMap(({ from, to }) => [from.ownerId, to.ownerId]))];
    await tx.$executeRaw`
      SELECT FROM ledger_balances WHERE owner_id = ANY (${owners}::uuid[])
      ORDER BY owner_id, currency, book FOR NO KEY UPDATE`;
  }
  await insertAll(
    tx,
    'ledger_transfers',
    transfers
      .filter(({ amount }) => amount !== 0)
      .map(({ from, to, ...transfer }) => ({
        ...transfer,
        fromOwner: from.ownerId,
        fromBook: from.book,
        toOwner: to.ownerId,
        toBook: to.book,
      })),
  );
}

/** As `post`, for a requester's own spending, where an overdraft is their error and not ours. */
export async function spend(tx: Transaction, transfers: Transfer[]): Promise<void> {
  await tx.$executeRaw`SAVEPOINT spending`;
  try {
    await post(tx, transfers);
  } catch (error) {
    if (!describeError(error).includes('ledger_no_overdraft')) throw error;
    await tx.$executeRaw`ROLLBACK TO spending`;
    await refuseShortfall(tx, transfers);
    // The money has come in meanwhile.
    await post(tx, transfers);
  }
}

async function refuseShortfall(tx: Transaction, transfers: Transfer[]): Promise<void> {
  const draws = transfers.filter(({ from }) => from.book === 'available');
  const byBook = new Map(draws.map((draw) => [draw.from.ownerId + draw.currency, draw]));
  for (const { from, currency } of byBook.values()) {
    const [balance, needed] = [
      await availableBalance(tx, from.ownerId, currency),
      neededIn(from, currency, transfers),
    ];
    const written = (amount: number): string => moneyWithCode(amount, currency);
    if (balance < needed)
      throw new InsufficientFunds(
        `This takes ${written(needed)}, any fee included, and the available balance is ${written(balance)}, which is ${written(needed - balance)} too little. The operator records deposits.`,
        { currency, balance, shortfall: needed - balance },
      );
  }
}

/** The least that a book must hold, so that none of these transfers, made in their order, overdraws it. */
function neededIn({ ownerId, book }: BookOf, currency: string, transfers: Transfer[]): number {
  const isIt = (side: BookOf): boolean => side.ownerId === ownerId && side.book === book;
  let [drawn, most] = [0, 0];
  for (const { from, to, amount } of transfers.filter((transfer) => transfer.currency === currency)) {
    if (isIt(from)) most = Math.max(most, (drawn += amount));
    if (isIt(to)) drawn -= amount;
  }
  return most;
}

export async function availableBalance(tx: Transaction, ownerId: string, currency: string): Promise<number> {
  return Number(
    (await tx.ledgerBalance.findFirst({ where: { ...available(ownerId), currency } }))?.balance ?? 0,
  );
}
