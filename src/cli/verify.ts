import { Command } from 'commander';
import { moneyWithCode } from '../formats/money.js';
import { groupThousands } from '../formats/numbers.js';
import { readAuditFile } from '../records/audit/audit-file.js';
import type { AuditBid, AuditRecord } from '../records/audit/record.js';
import { verifyAuditRecord } from '../records/audit/verify.js';
import { reading, readInput, sourceName } from './files.js';
import { withProgress } from './progress.js';
import { formatFacts } from './table.js';

const HELP = `
Exits with 0 only if every receipt, the count of bids, the digest and the
outcome match. The record is not signed: check your own receipt, and compare
the digest with other bidders'.

Examples:
  crewbid verify audit.json
  crewbid verify audit.json --receipt "$RECEIPT"`;

export function verifyCommand(): Command {
  return new Command('verify')
    .description("Replay a round's audit record and check that it all matches.")
    .argument('<file>', 'the record from GET /v1/rounds/{id}/audit, or - for standard input')
    .option('--receipt <receipt>', 'also require the bid with this receipt, and show how it fared')
    .addHelpText('after', HELP)
    .action(verify);
}

async function verify(path: string, { receipt }: { receipt?: string }): Promise<void> {
  const bytes = await readInput(path);
  const { record, bid } = withProgress('Verifying', () =>
    reading(sourceName(path), () => verifyAuditRecord(readAuditFile(bytes), receipt)),
  );
  const { outcome } = record;
  const facts = formatFacts([
    ['Round', record.roundId],
    ['Bids', groupThousands(record.bidCount)],
    ['Hired', groupThousands(outcome.hires.length)],
    ['Spent', `${money(outcome.totalPayment, record)} of ${money(record.terms.budget, record)}`],
    ['Digest', record.digest],
    ...(bid ? factsOfBid(bid, record) : []),
  ]);
  process.stdout.write(`Verified: the receipts, the digest and the outcome all match.\n\n${facts}\n`);
}

function factsOfBid(bid: AuditBid, record: AuditRecord): [string, string][] {
  const hire = record.outcome.hires.find(({ worker }) => worker === bid.worker);
  const forLots = (lots?: number): string =>
    lots === undefined ? '' : ` for ${groupThousands(lots)} ${lots === 1 ? 'lot' : 'lots'}`;
  return [
    [
      'Your bid',
      `counted as ${money(bid.amount, record)}${bid.lots ? ` each${forLots(bid.lots)},` : ''} at value ${groupThousands(bid.value)}`,
    ],
    ['Your skills', bid.skills.join(', ') || 'none'],
    [
      'Your attributes',
      Object.entries(bid.attributes)
        .map((entry) => entry.join(': '))
        .join(', ') || 'none',
    ],
    ['Your result', hire ? `hired for ${money(hire.payment, record)}${forLots(hire.lots)}` : 'not hired'],
  ];
}

function money(minorUnits: number, { currency }: AuditRecord): string {
  return moneyWithCode(minorUnits, currency);
}
