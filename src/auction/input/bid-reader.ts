import type { Family } from '../constraints/family.js';
import { MAX_LOTS, MAX_MONEY, MAX_VALUE } from '../limits.js';
import type { Terms } from '../types.js';
import { zeros } from '../workspace.js';
import { isWhole, mustBeWhole } from './checks.js';
import { AttributeReader, SkillReader } from './families.js';
import type { IssueList } from './issues.js';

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

/** Checks the fields of each bid in turn, and gathers them into columns. */
export class BidReader {
  private readonly amounts: Float64Array;
  private readonly values: Int32Array;
  private readonly offers?: Int32Array;
  private readonly skills: SkillReader;
  private readonly attributes: AttributeReader;
  private readonly minPayment: number;

  constructor(
    private readonly terms: Terms,
    count: number,
    private readonly issues: IssueList,
  ) {
    this.amounts = zeros(Float64Array, count);
    this.values = zeros(Int32Array, count);
    this.offers = terms.lots === undefined ? undefined : zeros(Int32Array, count).fill(1);
    this.skills = new SkillReader(terms, count, issues);
    this.attributes = new AttributeReader(terms, count, issues);
    this.minPayment = terms.minPayment ?? 0;
  }

  read(
    bid: number,
    amount: unknown,
    value: unknown,
    lots: unknown,
    skills: unknown,
    attributes: unknown,
  ): void {
    if (isWhole(amount, 0, MAX_MONEY)) this.amounts[bid] = Math.max(amount, this.minPayment);
    else this.issues.add(['bids', bid, 'amount'], mustBeWhole(0, MAX_MONEY));
    if (isWhole(value, 1, MAX_VALUE)) this.values[bid] = value;
    else this.issues.add(['bids', bid, 'value'], mustBeWhole(1, MAX_VALUE));
    if (lots !== undefined) this.readLots(bid, lots);
    this.skills.read(bid, skills);
    this.attributes.read(bid, attributes);
  }

  /** @throws InvalidRoundError if any fault has been noted. */
  toColumns(): Columns {
    this.issues.throwIfAny();
    const { amounts, values, offers, skills } = this;
    return {
      amounts,
      values,
      offers,
      skillNames: skills.names,
      skills: this.terms.skillSlots && skills.toFamily(),
      quotas: this.attributes.toFamilies(),
    };
  }

  private readLots(bid: number, lots: unknown): void {
    const { offers, issues, terms } = this;
    if (!offers) issues.add(['bids', bid, 'lots'], 'must be left out, as the round has no lots');
    else if (isWhole(lots, 1, MAX_LOTS)) offers[bid] = Math.min(lots, terms.maxLotsEach ?? MAX_LOTS);
    else issues.add(['bids', bid, 'lots'], mustBeWhole(1, MAX_LOTS));
  }
}
