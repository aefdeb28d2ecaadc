import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { OPERATOR } from '../platform/http/caller.js';
import { CURRENCY } from '../platform/http/fields.js';
import { keyAt, type Page, pageOf, type PageQuery, serialAt } from '../platform/http/page.js';
import { notFound } from '../platform/http/problem.js';
import type { BalanceView, LedgerEntryView } from './ledger.dto.js';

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

  async listEntries(ownerId: string, query: PageQuery): Promise<Page<LedgerEntryView>> {
    const entries = await this.db.ledgerEntry.findMany({
      where: { ownerId, id: { lt: serialAt(query) } },
      orderBy: { id: 'desc' },
      take: query.limit + 1,
      include: { transfer: true },
    });
    if (entries.length === 0) await this.checkOwner(ownerId);
    return pageOf(query, entries, ({ transfer, ...entry }) => ({
      id: String(entry.id),
      book: entry.book,
      amount: Number(entry.amount),
      balanceAfter: Number(entry.balanceAfter),
      currency: entry.currency,
      reason: transfer.reason,
      subjectId: transfer.subjectId,
      createdAt: transfer.createdAt,
    }));
  }

  /** A mistyped id must not pass for an account with no money. */
  private async checkOwner(id: string): Promise<void> {
    if (id !== OPERATOR.id && (await this.db.account.count({ where: { id } })) === 0)
      throw notFound('account');
  }
}
