import { Injectable } from '@nestjs/common';
import { v7 as uuid } from 'uuid';
import { MAX_MONEY } from '../../auction/index.js';
import { holdsMinorUnits } from '../../formats/lists/amount-heading.js';
import { InputError } from '../../formats/input-error.js';
import { checkSign, parseMoney } from '../../formats/money.js';
import { type DecimalMark, parseNumber } from '../../formats/numbers.js';
import { insertAll } from '../../infrastructure/database/bulk.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { fieldErrorsOf } from '../../infrastructure/http/file-errors.js';
import type { ListFile } from '../../infrastructure/http/list-body.js';
import { type FieldError, invalid } from '../../infrastructure/http/problem.js';
import { Threads } from '../../infrastructure/threads/threads.js';
import { feeOn } from '../../ledger/fee.js';
import { spend } from '../../ledger/transfers.js';
import { movePayouts } from '../../payouts/lifecycle.js';
import { REASON } from '../hires.dto.js';
import type { BonusesQuery, BonusesView, BonusTotalView } from './bonuses.dto.js';
import type readBonuses from './read-bonuses.thread.js';
import type { BonusList } from './read-bonuses.thread.js';

const READ_BONUSES = new URL('read-bonuses.thread.js', import.meta.url);

interface Payee {
  hireId: string;
  roundId: string;
  workerId: string;
  workerName: string;
  currency: string;
  feeBasisPoints: number;
  isErased: boolean;
  hasBonus: boolean;
}

export interface PlannedBonus extends Payee {
  amount: number;
  fee: number;
  reason: string;
}

/** What a list comes to, while its hires are locked. */
export interface BonusPlan extends BonusesView {
  bonuses: PlannedBonus[];
}

type Terms = Pick<BonusesQuery, 'reason' | 'again' | 'decimal'>;

/** Pays a list of bonuses: all of it, or none. */
@Injectable()
export class BonusesService {
  constructor(private readonly threads: Threads) {}

  /** Reads a list, before any transaction begins. */
  async read(requester: Caller, file: ListFile): Promise<BonusList> {
    const list = await this.threads.run<typeof readBonuses>('imports', requester.id, READ_BONUSES, file);
    if (list.errors.length > 0) throw invalid(list.errors);
    return list;
  }

  async plan(tx: Transaction, requester: Caller, list: BonusList, terms: Terms): Promise<BonusPlan> {
    const rows = list.rows.map((row) => ({ ...row, hireId: row.hireId.toLowerCase() }));
    const payees = await lockPayees(
      tx,
      requester,
      rows.map(({ hireId }) => hireId),
    );
    const [errors, listed, firsts]: [FieldError[], PlannedBonus[], Map<string, string>] = [
      [],
      [],
      new Map<string, string>(),
    ];
    for (const row of rows) {
      const { pointer, hireId, reason = terms.reason ?? 'Bonus' } = row;
      const refuse = (field: string, detail: string): unknown =>
        errors.push({ pointer: `${pointer}/${field}`, detail });
      const [payee, first] = [payees.get(hireId), firsts.get(hireId)];
      firsts.set(hireId, first ?? pointer);
      if (!payee) refuse('hireId', 'is not a hire of yours');
      else if (first) refuse('hireId', `repeats the hire of ${first.replace(/^\/rows\//, 'row ')}`);
      else if (!REASON.accepts(reason)) refuse('reason', `must be ${REASON.expected}`);
      else {
        try {
          const amount = amountOf(row, list.amountHeading, payee.currency, terms.decimal);
          if (amount > 0) listed.push({ ...payee, amount, fee: feeOn(amount, payee.feeBasisPoints), reason });
          if (amount > 0 && payee.isErased && (terms.again || !payee.hasBonus))
            refuse('hireId', 'is of a worker whose account has been erased');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          errors.push(...fieldErrorsOf(error, `${pointer}/amount`));
        }
      }
    }
    if (errors.length > 0) throw invalid(errors);
    const bonuses = listed.filter(({ hasBonus }) => terms.again || !hasBonus);
    const counts = { paidCount: bonuses.length, skippedCount: listed.length - bonuses.length };
    return { ...counts, totals: totalsOf(bonuses), table: list.table, bonuses };
  }

  async pay(
    tx: Transaction,
    { id: requesterId }: Caller,
    { bonuses, ...view }: BonusPlan,
  ): Promise<BonusesView> {
    const payouts = bonuses.map(({ hireId, roundId, workerId, amount, fee, currency, reason }) => ({
      ...({ id: uuid(), kind: 'bonus', status: 'pending' } as const),
      ...{ hireId, roundId, requesterId, workerId, amount, fee, currency, reason },
    }));
    await insertAll(tx, 'payouts', payouts);
    await spend(tx, (await movePayouts(tx, { approved: payouts.map(({ id }) => id) })).transfers);
    return view;
  }
}

/** The hires' locks let one list at a time ask whether they have a bonus. Those of the accounts hold off an erasure. */
async function lockPayees(tx: Transaction, requester: Caller, ids: string[]): Promise<Map<string, Payee>> {
  await tx.$executeRaw`
    SELECT FROM hires WHERE id = ANY (${ids}::uuid[]) AND requester_id = ${requester.id}::uuid
    ORDER BY id FOR NO KEY UPDATE`;
  const payees = await tx.$queryRaw<Payee[]>`
    SELECT h.id AS "hireId", h.round_id AS "roundId", h.worker_id AS "workerId", a.name AS "workerName",
           r.currency, r.fee_basis_points AS "feeBasisPoints", a.erased_at IS NOT NULL AS "isErased",
           (SELECT true FROM payouts WHERE hire_id = h.id AND kind = 'bonus' LIMIT 1) IS NOT NULL AS "hasBonus"
    FROM hires h JOIN rounds r ON r.id = h.round_id JOIN accounts a ON a.id = h.worker_id
    WHERE h.id = ANY (${ids}::uuid[]) AND h.requester_id = ${requester.id}::uuid
    FOR KEY SHARE OF a`;
  return new Map(payees.map((payee) => [payee.hireId, payee]));
}

function amountOf(
  row: BonusList['rows'][number],
  heading = '',
  currency: string,
  decimal?: DecimalMark,
): number {
  if (typeof row.amount === 'number') return row.amount;
  if (row.currency) checkSign(row.currency, currency);
  return holdsMinorUnits(heading, currency)
    ? parseNumber(row.amount, { places: 0, min: 0, max: MAX_MONEY, decimal })
    : parseMoney(row.amount, currency, decimal);
}

function totalsOf(bonuses: PlannedBonus[]): BonusTotalView[] {
  const totals = new Map<string, BonusTotalView>();
  for (const { currency, amount, fee } of bonuses) {
    const total = totals.get(currency) ?? { currency, amount: 0, fee: 0 };
    totals.set(currency, { currency, amount: total.amount + amount, fee: total.fee + fee });
  }
  if ([...totals.values()].some(({ amount }) => amount > MAX_MONEY))
    throw invalid([{ pointer: '', detail: 'adds up to more than one list may pay. Check the amounts' }]);
  return [...totals.values()];
}
