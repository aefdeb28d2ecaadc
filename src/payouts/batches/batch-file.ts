import { plainNote, writeCsv } from '../../formats/tables/csv-writer.js';
import { formatMoney } from '../../formats/money.js';
import { paypalAmount } from '../paypal/rules.js';
import type { Layout } from './batches.dto.js';
import type { BatchTransfer } from './transfers.js';

export function writeBatchFile(lines: BatchTransfer[], currency: string, layout: Layout): string {
  if (layout === 'paypal') {
    const rows = lines.map((line) => [
      line.recipient,
      paypalAmount(line.amount, currency),
      currency,
      line.reference,
      plainNote(line.note),
      'PayPal',
    ]);
    // A byte-order mark would become part of the first recipient's address.
    return writeCsv(rows, { bom: false });
  }
  const header = ['payout_id', 'reference', 'worker_id', 'name', 'recipient', 'amount', 'currency', 'note'];
  const rows = lines.map((line) => [
    line.payoutIds[0],
    line.reference,
    line.workerId,
    line.name,
    line.recipient,
    formatMoney(line.amount, currency),
    currency,
    plainNote(line.note),
  ]);
  return writeCsv([header, ...rows], { bom: true });
}
