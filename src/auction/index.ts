export { clear, clearWithReasons } from './clear.js';
export { explain, explainBid } from './explain.js';
export { InvalidRoundError } from './input/issues.js';
export { checkTerms, describeTerms } from './input/terms.js';
export { ENGINE_VERSION, EXPLAIN_LIMIT, MAX_MONEY, MAX_VALUE } from './limits.js';
export { normalizeName } from './names.js';
export { describeReason } from './reasons.js';
export { MECHANISMS, REASONS } from './types.js';
export type {
  Bid,
  ClearOptions,
  CustomSolver,
  Explanation,
  Hire,
  IndependenceOracle,
  Issue,
  Mechanism,
  Outcome,
  Rate,
  Reason,
  Round,
  Structure,
  Terms,
  TermsDescription,
} from './types.js';
