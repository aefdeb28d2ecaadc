export { consensus } from './consensus.js';
export { InvalidAnswersError, MAX_ANSWERS_TIMES_LABELS, MAX_LABELS } from './limits.js';
export type { Consensus, ConsensusInput, Name } from './types.js';
