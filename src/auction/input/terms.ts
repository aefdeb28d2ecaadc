import { MAX_BIDS, MAX_GROUPS, MAX_LOTS, MAX_MONEY, MAX_THRIFT } from '../limits.js';
import { normalizeName } from '../names.js';
import { alphaOf, guaranteeOf, isByRivals, isMatroid, mechanismOf, structureOf } from '../structure.js';
import { type Issue, MECHANISMS, type Terms, type TermsDescription } from '../types.js';
import { isList, isRecord, isWhole, isWorker, mustBeWhole, withCommas } from './checks.js';
import { InvalidRoundError, IssueList, type Path } from './issues.js';

type Check = (input: unknown, path: Path, issues: IssueList) => void;

const MAX_COUNT = 2 ** 31 - 1;

const CHECKS: Record<keyof Terms, Check> = {
  mechanism: checkMechanism,
  budget: wholeNumber(1, MAX_MONEY),
  hiringCap: wholeNumber(1, MAX_COUNT),
  skillSlots: checkSkillSlots,
  quotas: checkQuotas,
  conflicts: checkConflicts,
  minPayment: wholeNumber(0, MAX_MONEY),
  maxPayment: wholeNumber(0, MAX_MONEY),
  maxRate: wholeNumber(0, MAX_MONEY),
  thrift: wholeNumber(1, MAX_THRIFT),
  lots: wholeNumber(1, MAX_LOTS),
  maxLotsEach: wholeNumber(1, MAX_LOTS),
};

/** What is wrong with these terms, or an empty list. Given a whole round, it leaves the bids unchecked. */
export function checkTerms(terms: unknown): Issue[] {
  const issues = new IssueList();
  addTermIssues(terms, issues);
  return issues.issues;
}

/**
 * What follows from the terms, whoever bids.
 *
 * @throws InvalidRoundError if `checkTerms` finds a fault.
 */
export function describeTerms(terms: Terms): TermsDescription {
  const issues = checkTerms(terms);
  if (issues.length > 0) throw new InvalidRoundError(issues);
  const structure = structureOf(terms);
  return {
    structure,
    guarantee: guaranteeOf(terms, alphaOf(terms)),
    maxBids: MAX_BIDS[structure],
  };
}

export function addTermIssues(terms: unknown, issues: IssueList): void {
  if (!isRecord(terms)) return issues.add([], 'must be an object');
  for (const field of Object.keys(terms)) {
    if (field !== 'bids' && !Object.hasOwn(CHECKS, field)) {
      issues.add([field], `is not one of the terms (${Object.keys(CHECKS).join(', ')})`);
    }
  }
  for (const [field, check] of Object.entries(CHECKS)) {
    if (terms[field] !== undefined || field === 'budget') check(terms[field], [field], issues);
  }
  if (issues.issues.length === 0) checkAgreement(terms as unknown as Terms, issues);
}

function checkAgreement(terms: Terms, issues: IssueList): void {
  const { budget, minPayment = 0, maxPayment = budget } = terms;
  if (minPayment > Math.min(budget, maxPayment)) {
    const limit = minPayment > budget ? 'the budget' : 'maxPayment';
    issues.add(['minPayment'], `must not be above ${limit}, or nobody could be hired`);
  }
  if (terms.mechanism === 'competitive' && structureOf(terms) === 'hereditary') {
    issues.add(
      ['mechanism'],
      'must be classic here, as competitive takes no conflicts, and at most two limits by group: ' +
        'skillSlots is one, and so is each attribute under quotas',
    );
  }
  if (terms.thrift !== undefined && mechanismOf(terms) !== 'frugal') {
    issues.add(['thrift'], `goes only with the mechanism frugal, and this round has ${mechanismOf(terms)}`);
  }
  if (terms.lots !== undefined) return checkLots(terms, terms.lots, issues);
  if (terms.maxLotsEach !== undefined) issues.add(['maxLotsEach'], 'goes only with lots');
  if (isByRivals(terms.mechanism) && !isMatroid(terms)) {
    const instead = structureOf(terms) === 'hereditary' ? 'classic' : 'competitive';
    issues.add(
      ['mechanism'],
      `cannot be ${terms.mechanism} here, as ${terms.mechanism} takes no conflicts, and either skillSlots or quotas on one attribute. Use ${instead}, or drop a limit`,
    );
  }
}

function checkLots(terms: Terms, lots: number, issues: IssueList): void {
  if (mechanismOf(terms) !== 'frugal') issues.add(['mechanism'], 'must be frugal in a round with lots');
  for (const field of ['hiringCap', 'skillSlots', 'quotas', 'conflicts'] as const) {
    const isGiven = field === 'conflicts' ? terms.conflicts?.length : terms[field] !== undefined;
    if (isGiven) issues.add([field], 'must be left out of a round with lots');
  }
  if (terms.budget < lots * Math.max(1, terms.minPayment ?? 0)) {
    const least = terms.minPayment ? 'minPayment' : 'one minor unit';
    issues.add(
      ['budget'],
      `must cover ${least} for each of the ${withCommas(lots)} lots. Raise it, or sell fewer lots`,
    );
  }
}

function wholeNumber(least: number, most: number): Check {
  return (input, path, issues) => {
    if (!isWhole(input, least, most)) issues.add(path, mustBeWhole(least, most));
  };
}

function checkMechanism(input: unknown, path: Path, issues: IssueList): void {
  if (!MECHANISMS.some((name) => name === input)) issues.add(path, `must be one of ${MECHANISMS.join(', ')}`);
}

function checkSkillSlots(input: unknown, path: Path, issues: IssueList): void {
  if (checkCounts(input, path, issues, 'skill') > MAX_GROUPS) {
    issues.add(path, `must name at most ${withCommas(MAX_GROUPS)} skills`);
  }
}

function checkQuotas(input: unknown, path: Path, issues: IssueList): void {
  if (!isRecord(input)) return issues.add(path, 'must be an object, such as {"country": {"FR": 2}}');
  checkNames(Object.keys(input), path, issues);
  let groups = 0;
  for (const [attribute, counts] of Object.entries(input)) {
    groups += checkCounts(counts, [...path, attribute], issues, 'group');
  }
  if (groups > MAX_GROUPS) issues.add(path, `must name at most ${withCommas(MAX_GROUPS)} groups in all`);
}

/** Checks an object of counts by name, and returns how many names it has. */
function checkCounts(input: unknown, path: Path, issues: IssueList, noun: string): number {
  const entries = isRecord(input) ? Object.entries(input) : [];
  if (entries.length === 0) issues.add(path, `must be an object with a count for at least one ${noun}`);
  const names = entries.map(([name]) => name);
  checkNames(names, path, issues);
  for (const [name, count] of entries) {
    if (!isWhole(count, 0, MAX_COUNT)) issues.add([...path, name], mustBeWhole(0, MAX_COUNT));
  }
  return entries.length;
}

function checkNames(spellings: string[], path: Path, issues: IssueList): void {
  const seen = new Map<string, string>();
  for (const spelling of spellings) {
    const name = normalizeName(spelling);
    if (name === '') issues.add([...path, spelling], 'must not have a blank name');
    else if (seen.has(name)) issues.add([...path, spelling], `is another spelling of "${seen.get(name)}"`);
    else seen.set(name, spelling);
  }
}

function checkConflicts(input: unknown, path: Path, issues: IssueList): void {
  if (!isList(input)) return issues.add(path, 'must be a list of pairs of workers');
  for (const [index, pair] of input.entries()) {
    const isPair = isList(pair) && pair.length === 2 && isWorker(pair[0]) && isWorker(pair[1]);
    if (!isPair || pair[0] === pair[1]) {
      issues.add([...path, index], 'must be a pair of two different workers');
    }
  }
}
