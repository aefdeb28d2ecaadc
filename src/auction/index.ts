export { clear, clearColumns, clearInDetail, clearWithReasons } from './clear.js';
export { ceilingOf, chooseMechanism, placesOf, resolveTerms, shareOf } from './defaults.js';
export { explain, explainBid } from './explain.js';
export { InvalidRoundError } from './input/issues.js';
export { checkTerms, describeTerms } from './input/terms.js';
export {
  DEFAULT_THRIFT,
  ENGINE_VERSION,
  EXPLAIN_LIMIT,
  MAX_LOTS,
  MAX_MONEY,
  MAX_THRIFT,
  MAX_VALUE,
} from './limits.js';
export { lotsTaken } from './lots.js';
export { normalizeName } from './names.js';
export { type Outlook, type Preview, previewTerms } from './preview.js';
export { describePay, describeReason } from './reasons.js';
export { MECHANISMS, PAY_SETTERS, REASONS, UNFILLED_REASONS } from './types.js';
export { describeUnfilled } from './unfilled.js';
export type {
  Bid,
  BidColumns,
  ClearOptions,
  CustomSolver,
  DetailedOutcome,
  EmptyPlaces,
  Explanation,
  Hire,
  IndependenceOracle,
  Issue,
  Mechanism,
  Outcome,
  PaySetter,
  Rate,
  Reason,
  Round,
  Structure,
  Terms,
  TermsDescription,
  Unfilled,
  UnfilledReason,
} from './types.js';
