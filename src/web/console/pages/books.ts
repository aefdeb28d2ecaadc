import { type Html, html } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { LedgerEntryView } from '../../../ledger/ledger.dto.js';
import type { PlatformBooks } from '../../../ledger/platform-books.js';
import type { Trends } from '../../../operations/tallies.js';
import { card, money, tabs } from '../../parts/parts.js';
import { table } from '../../parts/table.js';
import type { CurrencyQuery } from '../http/query.js';
import { layout } from '../view/layout.js';
import { ledgerTable } from '../view/ledger-table.js';
import { trendsCard } from '../view/trends.js';

const path = '/admin/books';

export function booksPage(
  { books, trends, entries }: { books: PlatformBooks[]; trends: Trends[]; entries: Page<LedgerEntryView> },
  query: CurrencyQuery,
): Html {
  const currencies = books.map(({ currency }) => ({
    name: currency,
    href: `${path}?currency=${currency}`,
    isCurrent: currency === trends.at(0)?.currency,
  }));
  return layout(
    { area: 'Books', title: 'Books', lead: 'What has come in, what has gone out, and what you have earned.' },
    card(
      'Since the start',
      table(
        books,
        [
          ['Currency', ({ currency }) => currency],
          ['Fees earned', ({ fees, currency }) => money(fees, currency), 'number'],
          ['Net deposits', ({ deposits, currency }) => money(deposits, currency), 'number'],
          ['Paid out', ({ paidOut, currency }) => money(paidOut, currency), 'number'],
          ['Your rounding', ({ rounding, currency }) => money(rounding, currency), 'number'],
          ['Written off', ({ writtenOff, currency }) => money(writtenOff, currency), 'number'],
          [
            'Users’ money',
            (book) =>
              money(
                book.deposits + book.rounding - book.paidOut - book.fees - book.writtenOff,
                book.currency,
              ),
            'number',
          ],
        ],
        'Each currency’s fees and totals appear here with its first deposit.',
      ),
    ),
    trendsCard(trends, books.length > 1 && tabs('Currency', currencies)),
    card(
      'Your ledger',
      ledgerTable(entries, { path, query }),
      entries.data.length > 0 &&
        html`<small>Deposits are negative here, as the other side of users’ balances.</small>`,
    ),
  );
}
