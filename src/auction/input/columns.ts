import { MAX_BIDS, MAX_LOTS, MAX_MONEY, MAX_VALUE } from '../limits.js';
import { structureOf } from '../structure.js';
import type { BidColumns, Terms } from '../types.js';
import { isWhole, mustBeWhole, withCommas } from './checks.js';
import { AttributeReader, SkillReader } from './families.js';
import { IssueList } from './issues.js';
import type { Columns } from './round.js';
import { addTermIssues } from './terms.js';

/**
 * As `readRound`, for bids that come as columns. It points at a fault as if they were a list.
 *
 * @throws InvalidRoundError with the faults of the terms or, if they have none, of the bids.
 */
export function readColumns(terms: Terms, given: BidColumns): Columns {
  const issues = new IssueList();
  addTermIssues(terms, issues);
  issues.throwIfAny();

  const [count, maxBids] = [given.amounts.length, MAX_BIDS[structureOf(terms)]];
  if (terms.conflicts?.length) issues.add(['conflicts'], 'must be left out, as columns name no workers');
  if (count > maxBids)
    issues.add(['bids'], `must hold at most ${withCommas(maxBids)} bids under these constraints`);
  if (given.lots && terms.lots === undefined)
    issues.add(['bids'], 'must have no lots, as the round has none');
  if (
    [given.values, given.lots, given.skills, given.attributes].some(
      (column) => column && column.length !== count,
    )
  )
    issues.add(['bids'], 'must have columns of one length');
  issues.throwIfAny();

  const { minPayment = 0, maxLotsEach = MAX_LOTS } = terms;
  const [amounts, values] = [new Float64Array(count), new Int32Array(count)];
  const offers = terms.lots === undefined ? undefined : new Int32Array(count);
  const skills = new SkillReader(terms, count, issues);
  const attributes = new AttributeReader(terms, count, issues);
  for (let bid = 0; bid < count && !issues.isFull; bid++) {
    const amount = given.amounts[bid];
    const value = given.values[bid];
    const lots = given.lots ? given.lots[bid] : 1;
    if (isWhole(amount, 0, MAX_MONEY)) amounts[bid] = Math.max(amount, minPayment);
    else issues.add(['bids', bid, 'amount'], mustBeWhole(0, MAX_MONEY));
    if (isWhole(value, 1, MAX_VALUE)) values[bid] = value;
    else issues.add(['bids', bid, 'value'], mustBeWhole(1, MAX_VALUE));
    if (!isWhole(lots, 1, MAX_LOTS)) issues.add(['bids', bid, 'lots'], mustBeWhole(1, MAX_LOTS));
    else if (offers) offers[bid] = Math.min(lots, maxLotsEach);
    skills.read(bid, given.skills?.[bid]);
    attributes.read(bid, given.attributes?.[bid]);
  }
  issues.throwIfAny();
  return {
    amounts,
    values,
    offers,
    skillNames: skills.names,
    skills: terms.skillSlots && skills.toFamily(),
    quotas: attributes.toFamilies(),
  };
}
