import { Injectable } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { OPERATOR } from '../infrastructure/http/caller.js';
import { CURRENCY } from '../infrastructure/http/fields.js';
import { keyAt, type Page, pageOf, type PageQuery, serialAt } from '../infrastructure/http/page.js';
import { invalidField, notFound } from '../infrastructure/http/problem.js';
import { type EntryRow, selectEntries, writeLedgerFile } from './entries.js';
import type {
  BalanceView,
  LedgerEntryView,
  LedgerFilter,
  Period,
  StatementQuery,
  StatementView,
} from './ledger.dto.js';
import { type MonthOfMoney, readMonths } from './months.js';
import { readStatement } from './statement.js';

@Injectable()
export class LedgerService {
  constructor(private readonly db: Database) {}

  async listBalances(ownerId: string, query: PageQuery): Promise<Page<BalanceView>> {
    const books = await this.db.ledgerBalance.findMany({
      where: { ownerId, currency: { gt: keyAt(query, CURRENCY.accepts) } },
      orderBy: { currency: 'asc' },
    });
    if (books.length === 0) await this.checkOwner(ownerId);
    const balanceOf = (currency: string, book: string): number =>
      Number(books.find((row) => row.currency === currency && row.book === book)?.balance ?? 0);
    return pageOf(
      query,
      [...new Set(books.map((row) => row.currency))],
      (currency) => ({
        currency,
        available: balanceOf(currency, 'available'),
        held: balanceOf(currency, 'held'),
      }),
      (currency) => currency,
    );
  }

  async listEntries(ownerId: string, filter: LedgerFilter): Promise<Page<LedgerEntryView>> {
    const before = serialAt(filter);
    const entries = await this.db.$queryRaw<EntryRow[]>`
      ${selectEntries(ownerId, filter)} ${before === undefined ? Prisma.empty : Prisma.sql`AND e.id < ${before}`}
      ORDER BY e.id DESC LIMIT ${filter.limit + 1}`;
    if (entries.length === 0) await this.checkOwner(ownerId);
    return pageOf(filter, entries, (entry) => ({
      ...entry,
      id: String(entry.id),
      amount: Number(entry.amount),
      balanceAfter: Number(entry.balanceAfter),
    }));
  }

  export(ownerId: string, period: Period): AsyncIterable<string> {
    return writeLedgerFile(this.db, ownerId, period);
  }

  async statement(ownerId: string, query: StatementQuery): Promise<StatementView> {
    if (query.from && query.to && new Date(query.to) < new Date(query.from))
      throw invalidField('/to', 'must not be before from');
    await this.checkOwner(ownerId);
    return readStatement(this.db, ownerId, query);
  }

  months(requesterId: string, currency: string, limit: number): Promise<MonthOfMoney[]> {
    return readMonths(this.db, requesterId, currency, limit);
  }

  /** A mistyped id must not pass for an account with no money. */
  private async checkOwner(id: string): Promise<void> {
    if (id !== OPERATOR.id && (await this.db.account.count({ where: { id } })) === 0)
      throw notFound('account');
  }
}
