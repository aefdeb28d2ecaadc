import { checkTerms, clear, MECHANISMS } from '../../auction/index.js';
import type { Schemas } from '../../client/index.js';
import { moneyWithCode, readableMoney } from '../../formats/money.js';
import { groupThousands } from '../../formats/numbers.js';
import { formatTable, printable } from '../table.js';
import type { Cast, Played, Scene } from './play.js';

export function describeScene({ currency, terms, bids }: Scene, source: string): string {
  const slots = Object.entries(terms.skillSlots ?? {}).map(([skill, count]) => `${count} ${skill}`);
  const parts = [
    `Budget ${moneyWithCode(terms.budget, currency)}`,
    terms.hiringCap !== undefined && `at most ${terms.hiringCap} hires`,
    terms.lots !== undefined && `${groupThousands(terms.lots)} lots`,
    slots.length > 0 && `slots for ${slots.join(', ')}`,
  ];
  return printable(
    `${groupThousands(bids.length)} sealed bids from ${source}. ${parts.filter(Boolean).join('; ')}.`,
  );
}

export function describeClearing({ workers }: Cast, { round, hires, payouts, balance }: Played): string {
  const { currency, mechanism, outcome } = round;
  const money = (amount: number): string => readableMoney(amount, currency);
  const payoutOf = new Map(payouts.map((payout) => [payout.hireId, payout]));
  const rows = hires.map(({ id, workerId, workerName, skill, lots, value }) => {
    const { amount, status } = payoutOf.get(id)!;
    return [
      workerName,
      lots === null ? (skill ?? '-') : groupThousands(lots),
      String(value),
      money(workers.get(workerId)!.bid.amount),
      money(amount),
      status,
    ];
  });
  const { hiredCount, totalValue, totalPayment } = outcome!;
  return [
    `The queue cleared the round at its deadline (${mechanism}). Payouts, read back from PostgreSQL:\n`,
    formatTable(
      [
        'Worker',
        round.lots ? 'Lots' : 'Slot',
        'Value',
        round.lots ? 'Bid a lot' : 'Bid',
        'Payment',
        'Payout',
      ],
      rows,
      [2, 3, 4],
    ),
    `\nHired ${groupThousands(hiredCount)} of ${groupThousands(workers.size)} for ${money(totalPayment)} ${currency}, with a value of ${groupThousands(totalValue)}. Budget left: ${money(balance.available)}.`,
  ].join('\n');
}

export function compareMechanisms({ currency, terms, bids }: Scene): string {
  const refusals: string[] = [];
  const rows = MECHANISMS.flatMap((mechanism) => {
    const own = { ...terms, mechanism, thrift: mechanism === 'frugal' ? terms.thrift : undefined };
    const [issue] = checkTerms(own);
    if (issue) {
      refusals.push(`\nNot ${mechanism}: the mechanism ${issue.detail}.`);
      return [];
    }
    const { hires, totalValue, totalPayment, guarantee } = clear({ ...own, bids });
    return [
      [
        mechanism,
        groupThousands(hires.length),
        groupThousands(totalValue),
        readableMoney(totalPayment, currency),
        `1/${guarantee} of the best`,
      ],
    ];
  });
  const table = formatTable(['Mechanism', 'Hired', 'Value', 'Paid', 'Guarantee'], rows, [1, 2, 3]);
  return `The mechanisms on the same bids:\n\n${table}${refusals.join('')}`;
}

export function describePayment(
  { currency }: Scene,
  batchCount: number,
  payouts: Schemas['PayoutView'][],
): string {
  if (batchCount === 0) return 'There is nothing to pay.';
  const paid = payouts.filter(({ status }) => status === 'paid');
  const total = paid.reduce((sum, { amount }) => sum + amount, 0);
  return [
    'Each hire submitted their work, and the requester approved it.',
    `The operator settled ${batchCount === 1 ? 'a batch' : `${batchCount} batches`}: ${paid.length} of ${payouts.length} payouts paid, ${moneyWithCode(total, currency)} in all.`,
  ].join('\n');
}
