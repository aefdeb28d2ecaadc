import {
  describeUnfilled,
  type EmptyPlaces,
  type Explanation,
  lotsTaken,
  type Outcome,
  type Reason,
  type Round,
  type Terms,
} from '../auction/index.js';
import { moneyWithCode, readableMoney } from '../formats/money.js';
import { groupThousands } from '../formats/numbers.js';
import { formatFacts, formatTable, printable } from './table.js';

const RESULTS: Record<Reason, string> = {
  hired: 'hired',
  above_ceiling: 'above the ceiling',
  no_slot: 'no slot for their skills or group',
  priced_out: 'priced out',
  outranked: 'outranked',
  set_aside: 'set aside as the most valuable',
  one_hired_alone: 'another was hired alone',
};

/** Where `maxPayment` is not one that the requester gave: what it is, and how many bids it turned away. */
export function describeCeiling(
  round: Round,
  { maxPayment }: Outcome,
  reasons: Reason[],
  currency: string,
): string | undefined {
  if (maxPayment === undefined || maxPayment === round.maxPayment) return undefined;
  const count = reasons.filter(
    (reason, bid) => reason === 'above_ceiling' && round.bids[bid].amount > maxPayment,
  ).length;
  const source =
    round.lots === undefined ? 'a hire by default (--max-payment)' : 'a lot, the budget over the lots';
  return `${moneyWithCode(maxPayment, currency)} ${source}, which turned away ${groupThousands(count)} ${count === 1 ? 'bid' : 'bids'}`;
}

/** The hires as a table, then the totals. */
export function formatOutcome(
  { bids, budget, skillSlots, lots, thrift }: Round,
  outcome: Outcome,
  currency: string,
  ceiling?: string,
): string {
  const money = (minorUnits: number): string => readableMoney(minorUnits, currency);
  const hired = new Set(outcome.hires.map((hire) => hire.worker));
  // Hires come in the order of the bids, so the two lists line up.
  const rows = bids
    .filter((bid) => hired.has(bid.worker))
    .map(({ worker, value, amount }, index) => {
      const { payment, skill, lots: taken } = outcome.hires[index];
      return [
        worker,
        groupThousands(value),
        money(amount),
        ...(taken === undefined ? [] : [groupThousands(taken)]),
        money(payment),
        ...(skill === undefined ? [] : [skill]),
      ];
    });
  const header = [
    'Worker',
    'Value',
    ...(lots ? ['Bid a lot', 'Lots'] : ['Bid']),
    'Payment',
    ...(skillSlots ? ['Slot'] : []),
  ];
  const facts = formatFacts([
    [
      'Hired',
      `${groupThousands(rows.length)} of ${groupThousands(bids.length)}, with a total value of ${groupThousands(outcome.totalValue)}`,
    ],
    lots !== undefined && ['Lots', `${groupThousands(lotsTaken(outcome))} of ${groupThousands(lots)} taken`],
    [
      'Spent',
      `${money(outcome.totalPayment)} of ${money(budget)} ${currency}, leaving ${money(budget - outcome.totalPayment)}`,
    ],
    ceiling !== undefined && ['Ceiling', ceiling],
    [
      'Mechanism',
      `${outcome.mechanism}${thrift ? ` with a thrift of ${thrift}` : ''}, which gives at least 1/${outcome.guarantee} of the best value`,
    ],
  ]);
  return `${rows.length === 0 ? 'Nobody was hired.' : formatTable(header, rows, lots ? [1, 2, 3, 4] : [1, 2, 3])}\n\n${facts}`;
}

/** A line for each slot that has room, or for the cap. */
export function formatUnfilled(terms: Terms, unfilled: EmptyPlaces[]): string {
  return unfilled.map((places) => printable(describeUnfilled(places, terms))).join('\n');
}

/** Every bid with its result and, where the round is small enough to tell, the highest amount that wins. */
export function formatExplanations({ bids }: Round, explanations: Explanation[], currency: string): string {
  const resultOf = (reason: Reason, index: number): string =>
    reason === 'set_aside' && bids.some(({ value }, other) => other > index && value === bids[index].value)
      ? 'set aside as the first among equals'
      : RESULTS[reason];
  const rows = explanations.map(({ worker, reason, highestWinningAmount: highest }, index) => [
    worker,
    groupThousands(bids[index].value),
    readableMoney(bids[index].amount, currency),
    resultOf(reason, index),
    ...(highest === undefined ? [] : [highest === null ? 'none' : readableMoney(highest, currency)]),
  ]);
  const header = ['Worker', 'Value', 'Bid', 'Result', 'Would win up to'];
  return formatTable(header.slice(0, rows[0]?.length), rows, [1, 2, 4]);
}
