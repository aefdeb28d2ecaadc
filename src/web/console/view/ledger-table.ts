import type { Html } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { LedgerEntryView } from '../../../ledger/ledger.dto.js';
import { pagedTable, type Place } from '../../kit/parts/table.js';
import { capitalized, money, said, time, under } from '../../kit/parts/text.js';

export function ledgerTable(entries: Page<LedgerEntryView>, place: Place): Html {
  return pagedTable(
    entries,
    place,
    [
      ['Entry', ({ reason, description }) => [capitalized(reason), under(said(description))]],
      ['When', ({ createdAt }) => time(createdAt)],
      ['Book', ({ book }) => capitalized(book), 'word'],
      ['Change', ({ amount, currency }) => money(amount, currency), 'number'],
      ['Balance', ({ balanceAfter, currency }) => money(balanceAfter, currency), 'number'],
    ],
    'Every movement of money will be listed here, newest first.',
  );
}
