import { ceilingOf, MAX_VALUE, normalizeName, placesOf, previewTerms, type Terms } from '../auction/index.js';
import { quote } from '../formats/input-error.js';
import { moneyWithCode } from '../formats/money.js';
import { groupThousands } from '../formats/numbers.js';
import { counted, signedMoney } from '../formats/prose.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import type { MoneyWriter } from '../infrastructure/http/problem.js';
import type { Settings } from '../infrastructure/settings.js';
import { feeOn } from '../ledger/fee.js';
import { hiddenFieldWarnings } from '../tasks/hidden-fields.js';
import { countPool, namedPools } from '../tasks/pools.js';
import type { Requirements } from '../tasks/requirements.js';
import { outlookOf } from '../tasks/roster/outlook.js';
import { workUrlWarnings } from '../tasks/briefs/work-url.js';
import type { Way } from '../tasks/ways.js';
import { MAX_TOLD } from './announce.js';
import { shownGuarantee } from './round-view.js';
import { partsOf, refuseRateBelowFloor } from './terms.js';
import type { RoundPreview } from './views.dto.js';
import { type Warning, warning, warningsAmong } from './warnings.js';

const REMEDY = 'To pay a fixed amount, set price. To keep the auction, set maxPayment.';

/** What a requester should know before anyone bids. */
export async function previewRound(
  tx: Transaction,
  task: Task,
  terms: Terms,
  price: number | undefined,
  way: Way,
  settings: Settings,
): Promise<Omit<RoundPreview, 'warnings' | 'matchingWorkers'> & { warnings: Warning[] }> {
  const { currency } = task;
  const written = (amount: number): string => moneyWithCode(amount, currency);
  const signed = (amount: number): string => signedMoney(amount, currency);
  const outlook = await outlookOf(tx, task, way);
  const highestValue = outlook.highestValue ?? MAX_VALUE;
  refuseRateBelowFloor(terms, highestValue, task, settings);
  const { guarantee, highestPayment, warnings: ofTerms } = previewTerms(terms, outlook, written);
  const recentPayment = await recentPaymentOf(tx, task);
  const ceiling = ceilingOf(terms, highestValue);
  const isDearer = price === undefined && recentPayment !== null && 2 * ceiling > 3 * recentPayment;
  const upTo = `One person could be paid ${signed(highestPayment)}, whatever they ask. To pay less, set the most for one person.`;
  const warnings = warningsAmong([
    ...(way === 'firstCome' ? [] : ofTerms).map((detail) =>
      warning(
        detail,
        detail.startsWith('One hire')
          ? upTo
          : 'Among equally good bidders, the order in which they bid can decide who is hired.',
      ),
    ),
    way === 'offers' &&
      ofTerms.length === 0 &&
      highestPayment >= terms.budget &&
      highestPayment > (terms.minPayment ?? 0) &&
      warning(
        `A worker whose rivals have declined, or are busy, could be offered the whole budget of ${written(terms.budget)}. To pay less, set maxPayment.`,
        upTo,
      ),
    isDearer &&
      warning(
        `A ${terms.lots ? 'lot' : 'place'} could be paid ${written(ceiling)}, and your last round paid a median of ${written(recentPayment)}. ${REMEDY}`,
        `A ${terms.lots ? 'set' : 'place'} could be paid ${signed(ceiling)}, and last time you paid about ${signed(recentPayment)}.`,
      ),
    price === undefined && (await fewRivalsWarning(tx, task, terms)),
    shortBudgetWarning(terms, currency) ?? (price !== undefined && screenOutWarning(task, terms, price)),
    quotaWarning(task, terms),
    await invitationsWarning(tx, task),
    shortTimeWarning(task),
    ...(workUrlWarnings(task.workUrl) ?? []).map((detail) =>
      warning(
        detail,
        `${detail.split(' in the workUrl')[0]} in the link is not filled in. Remove it, or write {hireId} in its place.`,
      ),
    ),
    ...(await hiddenFieldWarnings(tx, task)).map((detail) =>
      warning(detail, 'A column that you have hidden was not found in the items.'),
    ),
    way === 'offers' && (await rosterValuesWarning(tx, task)),
  ]);
  const fee = feeOn(terms.budget, settings.feeBasisPoints);
  return {
    ...terms,
    price: price ?? null,
    currency,
    hold: terms.budget + fee,
    fee,
    ...(price === undefined ? { guarantee: shownGuarantee({ ...terms, guarantee }) } : { thrift: undefined }),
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
      SELECT r.chain_id
      FROM rounds r JOIN outcomes o ON o.round_id = r.id
      WHERE r.task_id = ANY (${[id, ...approvedFor]}::uuid[]) AND r.currency = ${currency} AND o.hired_count > 0
      ORDER BY r.task_id = ${id}::uuid DESC, o.cleared_at DESC
      LIMIT 1
    )
    SELECT floor(percentile_cont(0.5) WITHIN GROUP (ORDER BY payment / coalesce(lots, 1))) AS median
    FROM hires
    WHERE round_id = ANY (ARRAY(SELECT id FROM rounds WHERE chain_id = (TABLE chain)))`;

  return median;
}

/** The count leaves every other requirement aside, so that it tells nothing of private attributes. */
async function fewRivalsWarning(tx: Transaction, task: Task, terms: Terms): Promise<Warning | undefined> {
  const { lots, maxLotsEach = lots } = terms;
  const places = lots ? Math.ceil(lots / maxLotsEach!) : placesOf(terms);
  const pools = places ? namedPools(task.id, task.requirements as Requirements) : [];
  for (const pool of pools) {
    const count = await countPool(tx, pool, 2 * places!);
    if (count < 2 * places!)
      return warning(
        `Only ${count} ${pool.description}, for ${places} ${places === 1 ? 'place' : 'places'}. With so few rivals, each hire may be paid the most that the terms allow, whatever they bid. ${REMEDY}`,
        `Only ${groupThousands(count)} can bid, for ${counted(places!, 'place')}. With so few rivals, each may be paid the most that you allow, whatever they bid.`,
      );
  }
  return undefined;
}

function shortBudgetWarning(terms: Terms, currency: string): Warning | undefined {
  const { budget, minPayment = 0 } = terms;
  const places = placesOf(terms) ?? 0;
  if (budget >= places * minPayment) return undefined;
  const paid = Math.floor(budget / minPayment);
  const sentence = (money: MoneyWriter): string =>
    `${money(budget, currency)} pays for only ${paid} of the ${places} places, at ${money(minPayment, currency)} each. To fill them all, raise the budget.`;
  return warning(sentence(moneyWithCode), sentence(signedMoney));
}

/** It does not count who qualifies, which can change until the round opens, and would tell of private attributes. */
async function invitationsWarning(tx: Transaction, task: Task): Promise<Warning | undefined> {
  const pools = namedPools(task.id, task.requirements as Requirements);
  if (pools.length === 0) return undefined;
  for (const pool of pools) if ((await countPool(tx, pool, MAX_TOLD + 1)) <= MAX_TOLD) return undefined;
  const most = groupThousands(MAX_TOLD);
  return warning(
    `More than ${most} ${pools[0].description}, and at most ${most} of those who qualify are invited. Any others can still find the round and bid.`,
    `At most ${most} people are invited by mail. Any others can still find the job.`,
  );
}

/** Quotas that add up to less than the places are meant to leave room for others. */
function quotaWarning({ requirements }: Task, terms: Terms): Warning | undefined {
  const required = new Map(Object.entries((requirements as Requirements).attributes ?? {}));
  for (const [attribute, groups] of Object.entries(terms.quotas ?? {})) {
    const total = Object.values(groups).reduce((sum, most) => sum + most, 0);
    const named = new Set(Object.keys(groups).map(normalizeName));
    const isClosed = required
      .get(normalizeName(attribute))
      ?.every((value) => named.has(normalizeName(value)));
    const places = placesOf(terms) ?? 0;
    if (total < places && isClosed)
      return warning(
        `The quotas on ${quote(attribute)} let in only ${total} people, for ${places} places. Raise them, or let another group in.`,
      );
    if (total >= places && !isClosed)
      return warning(
        `Workers whose ${quote(attribute)} is missing, or has no quota, can be hired without limit. To hire only from the groups with a quota, list them in the task’s requirements.attributes.`,
        `People whose ${quote(attribute)} has no quota can be hired without limit.`,
      );
  }
  return undefined;
}

async function rosterValuesWarning(tx: Transaction, { id: taskId }: Task): Promise<Warning | undefined> {
  return (await tx.rosterEntry.findFirst({ where: { taskId, value: { not: null } } }))
    ? warning(
        'The roster’s values do not count in a round with offers, as they could show one worker’s rate. The task’s valuation gives every value.',
        'The values that were given to particular people do not count in offers.',
      )
    : undefined;
}

function shortTimeWarning({ workSeconds, estimatedMinutes }: Task): Warning | undefined {
  return workSeconds < 60 * (estimatedMinutes ?? 0)
    ? warning(
        `A hire has ${workSeconds} seconds for work of ${estimatedMinutes} minutes. Raise the task’s workSeconds.`,
        `People have less time to finish than the ${estimatedMinutes} minutes that the work takes.`,
      )
    : undefined;
}

function screenOutWarning(
  { screenOutPayment, currency }: Task,
  terms: Terms,
  price: number,
): Warning | undefined {
  const each = Math.min(Number(screenOutPayment ?? 0), price);
  const parts = partsOf(terms);
  if (each === 0 || !parts || terms.budget >= price * parts + each) return undefined;
  return warning(
    `Each screen-out takes ${moneyWithCode(each, currency)} from the budget, which would then not refill every place. Add that to the budget for each one that you expect.`,
    `Each screen-out takes ${signedMoney(each, currency)} of the budget, which would then not fill every place. Allow for some screen-outs.`,
  );
}
