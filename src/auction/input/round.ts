import type { Family } from '../constraints/family.js';
import { MAX_BIDS, MAX_LOTS, MAX_MONEY, MAX_VALUE } from '../limits.js';
import { structureOf } from '../structure.js';
import type { ClearOptions, Round } from '../types.js';
import { isList, isWhole, isWorker, mustBeWhole, withCommas } from './checks.js';
import { AttributeReader, SkillReader } from './families.js';
import { IssueList } from './issues.js';
import { addOptionIssues, assertOptions } from './options.js';
import { RepeatFinder } from './repeats.js';
import { addTermIssues } from './terms.js';

/** The bids of a valid round, a column for each field. */
export interface Columns {
  /** Raised to `minPayment`. */
  amounts: Float64Array;
  values: Int32Array;
  /** In a round with lots, how many each bid offers, cut to `maxLotsEach`. */
  offers?: Int32Array;
  /** The spelling of each group of `skills`. */
  skillNames: string[];
  skills?: Family;
  quotas: Family[];
}

/**
 * Validates a round and turns it into columns, in one pass over the bids.
 *
 * @throws InvalidRoundError with the faults of the terms or, if they have none, of the bids.
 */
export function readRound(round: Round, options: ClearOptions): Columns {
  assertOptions(options);
  const issues = new IssueList();
  addTermIssues(round, issues);
  issues.throwIfAny();

  addOptionIssues(round, options, issues);
  const maxBids = MAX_BIDS[(options.oracle ?? options.solver) ? 'hereditary' : structureOf(round)];
  if (!isList(round.bids)) issues.add(['bids'], 'must be a list');
  else if (round.bids.length > maxBids) {
    issues.add(['bids'], `must hold at most ${withCommas(maxBids)} bids under these constraints`);
  }
  issues.throwIfAny();

  const columns = readBids(round, issues);
  issues.throwIfAny();
  return columns;
}

function readBids(round: Round, issues: IssueList): Columns {
  const { bids, minPayment = 0, maxLotsEach = MAX_LOTS } = round;
  const amounts = new Float64Array(bids.length);
  const values = new Int32Array(bids.length);
  const offers = round.lots === undefined ? undefined : new Int32Array(bids.length).fill(1);
  const workers = new RepeatFinder(bids.length);
  const skills = new SkillReader(round, bids.length, issues);
  const attributes = new AttributeReader(round, bids.length, issues);

  for (let index = 0; index < bids.length && !issues.isFull; index++) {
    const bid = bids[index];
    if (typeof bid !== 'object' || bid === null || isList(bid)) {
      issues.add(['bids', index], 'must be an object');
      continue;
    }
    for (const field in bid) {
      if (!isBidField(field)) {
        issues.add(
          ['bids', index, field],
          'is not a field of a bid (worker, amount, value, skills, attributes, lots)',
        );
      }
    }
    const { worker, amount, value, lots } = bid;
    if (isWorker(worker)) workers.note(index, worker);
    else issues.add(['bids', index, 'worker'], 'must be a string that is not empty');
    if (isWhole(amount, 0, MAX_MONEY)) amounts[index] = Math.max(amount, minPayment);
    else issues.add(['bids', index, 'amount'], mustBeWhole(0, MAX_MONEY));
    if (isWhole(value, 1, MAX_VALUE)) values[index] = value;
    else issues.add(['bids', index, 'value'], mustBeWhole(1, MAX_VALUE));
    if (lots !== undefined) {
      if (!offers) issues.add(['bids', index, 'lots'], 'must be left out, as the round has no lots');
      else if (isWhole(lots, 1, MAX_LOTS)) offers[index] = Math.min(lots, maxLotsEach);
      else issues.add(['bids', index, 'lots'], mustBeWhole(1, MAX_LOTS));
    }
    skills.read(index, bid.skills);
    attributes.read(index, bid.attributes);
  }

  for (const { bid, firstBid } of workers.repeats((index) => bids[index].worker)) {
    issues.add(['bids', bid, 'worker'], `repeats the worker of /bids/${firstBid}, and a worker bids once`);
  }
  return {
    amounts,
    values,
    offers,
    skillNames: skills.names,
    skills: round.skillSlots && skills.toFamily(),
    quotas: attributes.toFamilies(),
  };
}

function isBidField(field: string): boolean {
  return (
    field === 'worker' ||
    field === 'amount' ||
    field === 'value' ||
    field === 'skills' ||
    field === 'attributes' ||
    field === 'lots'
  );
}
