import loadHighs from 'highs';
import { normalizeName } from 'crewbid';
import { ceilingOf, costOf, groupOf, skillsOf } from './terms.mjs';

const highs = await loadHighs();

/**
 * The value of the best crew that the budget buys at cost, as an integer program. It is no auction: it sets no
 * payments, and workers would gain by lying to it. Undefined if HiGHS cannot prove it in time.
 */
export function exactOptimum(round, seconds = 60) {
  const choices = choicesOf(round);
  if (choices.length === 0) return 0;
  const sum = (terms, weight = () => 1) =>
    terms.map((choice) => `${weight(choice)} ${choice.name}`).join('\n + ');
  const rows = limitsOf(round, choices)
    .filter(([terms]) => terms.length > 0)
    .map(([terms, limit]) => `${sum(terms)} <= ${limit}`);
  const program = [
    'Maximize',
    sum(choices, ({ bid }) => bid.value),
    'Subject To',
    `${sum(choices, ({ bid }) => costOf(round, bid))} <= ${round.budget}`,
    ...rows,
    'Binary',
    ...choices.map(({ name }) => name),
    'End',
  ];
  const solution = highs.solve(program.join('\n'), { mip_rel_gap: 0, time_limit: seconds });
  return solution.Status === 'Optimal' ? Math.round(solution.ObjectiveValue) : undefined;
}

/** One variable for each slot that each eligible bid could fill. */
function choicesOf(round) {
  return round.bids
    .filter((bid) => costOf(round, bid) <= ceilingOf(round, bid))
    .flatMap((bid) => (round.skillSlots ? skillsOf(round, bid) : [null]).map((skill) => ({ bid, skill })))
    .map((choice, index) => ({ ...choice, name: `x${index}` }));
}

/** Pairs of some choices and the most of them that may be taken. */
function limitsOf({ hiringCap, skillSlots = {}, quotas = {}, conflicts = [] }, choices) {
  const byWorker = new Map(choices.map(({ bid }) => [bid.worker, []]));
  for (const choice of choices) byWorker.get(choice.bid.worker).push(choice);
  const inGroup = (attribute, group) =>
    choices.filter(({ bid }) => groupOf(bid, attribute) === normalizeName(group));
  return [
    ...(hiringCap ? [[choices, hiringCap]] : []),
    ...[...byWorker.values()].filter((own) => own.length > 1).map((own) => [own, 1]),
    ...Object.entries(skillSlots).map(([name, slots]) => [
      choices.filter(({ skill }) => skill === name),
      slots,
    ]),
    ...Object.entries(quotas).flatMap(([attribute, limits]) =>
      Object.entries(limits).map(([group, limit]) => [inGroup(attribute, group), limit]),
    ),
    ...conflicts.map((pair) => [pair.flatMap((worker) => byWorker.get(worker) ?? []), 1]),
  ];
}
