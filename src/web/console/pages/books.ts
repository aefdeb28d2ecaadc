import { html } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { LedgerEntryView } from '../../../ledger/ledger.dto.js';
import type { PlatformBooks } from '../../../ledger/platform-books.js';
import type { Trends } from '../../../operations/tallies.js';
import { card } from '../../kit/parts/blocks.js';
import { tabs } from '../../kit/parts/links.js';
import { type Column, table } from '../../kit/parts/table.js';
import { money } from '../../kit/parts/text.js';
import type { CurrencyQuery } from '../query.js';
import type { View } from '../site.js';
import { ledgerTable } from '../view/ledger-table.js';
import { trendsCard } from '../view/trends.js';

const path = '/admin/books';

const COLUMNS: Column<PlatformBooks>[] = [
  ['Currency', ({ currency }) => currency],
  ['Fees earned', ({ fees, currency }) => money(fees, currency), 'number'],
  ['Net deposits', ({ deposits, currency }) => money(deposits, currency), 'number'],
  ['Paid out', ({ paidOut, currency }) => money(paidOut, currency), 'number'],
  ['Your rounding', ({ rounding, currency }) => money(rounding, currency), 'number'],
  ['Written off', ({ writtenOff, currency }) => money(writtenOff, currency), 'number'],
  [
    'Users’ money',
    (book) =>
      money(book.deposits + book.rounding - book.paidOut - book.fees - book.writtenOff, book.currency),
    'number',
  ],
];

export function booksPage(
  { books, trends, entries }: { books: PlatformBooks[]; trends: Trends[]; entries: Page<LedgerEntryView> },
  query: CurrencyQuery,
): View {
  const currencies = Object.fromEntries(
    books.map(({ currency }) => [currency, `${path}?currency=${currency}`]),
  );
  return {
    area: 'Books',
    title: 'Books',
    lead: 'What has come in, what has gone out, and what you have earned.',
    content: [
      card(
        'Since the start',
        table(books, COLUMNS, 'Each currency’s fees and totals appear here with its first deposit.'),
      ),
      trendsCard(trends, books.length > 1 && tabs('Currency', currencies, trends.at(0)?.currency)),
      card(
        'Your ledger',
        ledgerTable(entries, { path, query }),
        entries.data.length > 0 &&
          html`<small>Deposits are negative here, as the other side of users’ balances.</small>`,
      ),
    ],
  };
}
