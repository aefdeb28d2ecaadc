import type { Bid, Outcome, Terms, Unfilled } from '../../auction/index.js';

export interface ReportInput {
  title: string;
  currency: string;
  terms: Terms;
  outcome: Outcome;
  unfilled?: Unfilled[];
  /** Display names of the hires, by worker id. The id stands in for a missing one. */
  names?: ReadonlyMap<string, string>;
  /** Values of the hires, by worker id. Not needed with `bids`. */
  values?: ReadonlyMap<string, number>;
  /** Only for a reader who may see the amounts. The hires' bids carry the same `worker` as in `outcome`. */
  bids?: readonly Bid[];
}
