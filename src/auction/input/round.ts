import { MAX_BIDS } from '../limits.js';
import { structureOf } from '../structure.js';
import type { ClearOptions, Round } from '../types.js';
import { BidReader, type Columns } from './bid-reader.js';
import { isList, isWorker, withCommas } from './checks.js';
import { IssueList } from './issues.js';
import { addOptionIssues, assertOptions } from './options.js';
import { RepeatFinder } from './repeats.js';
import { addTermIssues } from './terms.js';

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

  return readBids(round, issues);
}

function readBids(round: Round, issues: IssueList): Columns {
  const { bids } = round;
  const workers = new RepeatFinder(bids.length);
  const fields = new BidReader(round, bids.length, issues);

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
    const { worker } = bid;
    if (isWorker(worker)) workers.note(index, worker);
    else issues.add(['bids', index, 'worker'], 'must be a string that is not empty');
    fields.read(index, bid.amount, bid.value, bid.lots, bid.skills, bid.attributes);
  }

  for (const { bid, firstBid } of workers.repeats((index) => bids[index].worker)) {
    issues.add(['bids', bid, 'worker'], `repeats the worker of /bids/${firstBid}, and a worker bids once`);
  }
  return fields.toColumns();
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
