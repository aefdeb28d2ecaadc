import { MAX_BIDS } from '../limits.js';
import { structureOf } from '../structure.js';
import type { BidColumns, Terms } from '../types.js';
import { BidReader, type Columns } from './bid-reader.js';
import { withCommas } from './checks.js';
import { IssueList } from './issues.js';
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

  const { amounts, values, lots, skills, attributes } = given;
  const fields = new BidReader(terms, count, issues);
  for (let bid = 0; bid < count && !issues.isFull; bid++)
    fields.read(
      bid,
      amounts[bid],
      values[bid],
      lots && (lots[bid] ?? null),
      skills?.[bid],
      attributes?.[bid],
    );
  return fields.toColumns();
}
