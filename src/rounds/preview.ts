import { ceilingOf, MAX_VALUE, placesOf, previewTerms, type Terms } from '../auction/index.js';
import { moneyWithCode } from '../formats/money.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import type { Settings } from '../infrastructure/settings.js';
import { feeOn } from '../ledger/fee.js';
import { namedPools } from '../tasks/pools.js';
import type { Requirements } from '../tasks/requirements.js';
import { outlookOf } from '../tasks/roster/outlook.js';
import { partsOf, refuseRateBelowFloor } from './terms.js';
import type { RoundPreview } from './views.dto.js';

const REMEDY = 'To pay a fixed amount, set price. To keep the auction, set maxPayment.';

/** What a requester should know before anyone bids. */
export async function previewRound(
  tx: Transaction,
  task: Task,
  terms: Terms,
  price: number | undefined,
  settings: Settings,
): Promise<RoundPreview> {
  const { currency } = task;
  const written = (amount: number): string => moneyWithCode(amount, currency);
  const outlook = await outlookOf(tx, task);
  const highestValue = outlook.highestValue ?? MAX_VALUE;
  refuseRateBelowFloor(terms, highestValue, task, settings);
  const { guarantee, highestPayment, warnings: ofTerms } = previewTerms(terms, outlook, written);
  const recentPayment = await recentPaymentOf(tx, task);
  const ceiling = ceilingOf(terms, highestValue);
  const isDearer = recentPayment !== null && 2 * ceiling > 3 * recentPayment;
  const warnings = [
    ...ofTerms,
    isDearer &&
      `A ${terms.lots ? 'lot' : 'place'} could be paid ${written(ceiling)}, and your last round paid a median of ${written(recentPayment)}. ${REMEDY}`,
    price === undefined && (await fewRivalsWarning(tx, task, terms)),
    shortBudgetWarning(terms, written) ??
      (price !== undefined && screenOutWarning(task, terms, price, written)),
    ...slipsIn(task),
  ].filter((warning) => typeof warning === 'string');
  const fee = feeOn(terms.budget, settings.feeBasisPoints);
  return {
    ...terms,
    price: price ?? null,
    currency,
    hold: terms.budget + fee,
    fee,
    guarantee,
    highestPayment,
    recentPayment,
    warnings,
  };
}

/** Over the last round and its whole chain, as a follow-up's few bidders have few rivals. */
async function recentPaymentOf(
  tx: Transaction,
  { id, currency, requirements }: Task,
): Promise<number | null> {
  const { approvedFor = [] } = requirements as Requirements;
  const [{ median }] = await tx.$queryRaw<[{ median: number | null }]>`
    WITH chain AS (
      SELECT coalesce(r.refill_of, r.id)
      FROM rounds r JOIN outcomes o ON o.round_id = r.id
      WHERE r.task_id = ANY (${[id, ...approvedFor]}::uuid[]) AND r.currency = ${currency} AND o.hired_count > 0
      ORDER BY r.task_id = ${id}::uuid DESC, o.cleared_at DESC
      LIMIT 1
    )
    SELECT floor(percentile_cont(0.5) WITHIN GROUP (ORDER BY payment / coalesce(lots, 1))) AS median
    FROM hires
    WHERE round_id = ANY (ARRAY(SELECT id FROM rounds WHERE refill_of = (TABLE chain)) || (TABLE chain))`;

  return median;
}

/** The count leaves every other requirement aside, so that it tells nothing of private attributes. */
async function fewRivalsWarning(tx: Transaction, task: Task, terms: Terms): Promise<string | undefined> {
  const { lots, maxLotsEach = lots } = terms;
  const places = lots ? Math.ceil(lots / maxLotsEach!) : placesOf(terms);
  const pools = places ? namedPools(task.id, task.requirements as Requirements) : [];
  for (const { workers, description } of pools) {
    const [{ count }] = await tx.$queryRaw<
      [{ count: number }]
    >`SELECT count(*)::int FROM (${workers} LIMIT ${2 * places!}) AS pool`;
    if (count < 2 * places!)
      return `Only ${count} ${description}, for ${places} ${places === 1 ? 'place' : 'places'}. With so few rivals, each hire may be paid the most that the terms allow, whatever they bid. ${REMEDY}`;
  }
  return undefined;
}

function shortBudgetWarning(terms: Terms, written: (amount: number) => string): string | undefined {
  const { budget, minPayment = 0 } = terms;
  const places = placesOf(terms) ?? 0;
  if (budget >= places * minPayment) return undefined;
  const paid = Math.floor(budget / minPayment);
  return `${written(budget)} pays for only ${paid} of the ${places} places, at ${written(minPayment)} each. To fill them all, raise the budget.`;
}

function slipsIn({ workSeconds, estimatedMinutes, workUrl }: Task): string[] {
  const slips: string[] = [];
  if (workSeconds < 60 * (estimatedMinutes ?? 0))
    slips.push(
      `A hire has ${workSeconds} seconds for work of ${estimatedMinutes} minutes. Raise the task’s workSeconds.`,
    );
  const [stray] = /\{(?!(?:hireId|workerId|roundId)\})\w{1,40}\}/.exec(workUrl ?? '') ?? [];
  if (stray)
    slips.push(`${stray} in the task’s workUrl is not filled in. Use {hireId}, {workerId} or {roundId}.`);
  return slips;
}

function screenOutWarning(
  { screenOutPayment }: Task,
  terms: Terms,
  price: number,
  written: (amount: number) => string,
): string | undefined {
  const each = Math.min(Number(screenOutPayment ?? 0), price);
  const parts = partsOf(terms);
  if (each === 0 || !parts || terms.budget >= price * parts + each) return undefined;
  return `Each screen-out takes ${written(each)} from the budget, which would then not refill every place. Add that to the budget for each one that you expect.`;
}
