import type { Transaction } from '../infrastructure/database/database.js';
import { OPERATOR } from '../infrastructure/http/caller.js';

/** The operator's totals in one currency, since the start. */
export interface PlatformBooks {
  currency: string;
  /** Less withdrawals. */
  deposits: bigint;
  paidOut: bigint;
  fees: bigint;
  rounding: bigint;
  writtenOff: bigint;
}

export async function readPlatformBooks(tx: Transaction): Promise<PlatformBooks[]> {
  const rows = await tx.ledgerBalance.findMany({
    where: { ownerId: OPERATOR.id },
    orderBy: { currency: 'asc' },
  });
  return [...new Set(rows.map(({ currency }) => currency))].map((currency) => {
    const of = (book: string): bigint =>
      rows.find((row) => row.currency === currency && row.book === book)?.balance ?? 0n;
    return {
      currency,
      deposits: -of('deposits'),
      paidOut: of('paid_out'),
      fees: of('fees'),
      rounding: -of('rounding'),
      writtenOff: of('written_off'),
    };
  });
}
