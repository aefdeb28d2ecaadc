// What a plan is made from. Nothing in this folder reads the database or the clock.
import type { Brief, Hire, Round } from '../../infrastructure/database/generated/client.js';
import type { Role } from '../../infrastructure/http/caller.js';
import type { Score } from '../../tasks/accuracy.js';

/** The clock takes the steps that nobody asks for. The hire's token is with the requester's tool. */
export type Actor = Role | 'clock' | 'token';

export interface HireState extends Omit<Hire, 'result'> {
  round: Pick<
    Round,
    'id' | 'chainId' | 'taskId' | 'currency' | 'feeBasisPoints' | 'checksPerLot' | 'overlap' | 'firstCome'
  > & { refillsLeft: number };
  /** The chain's latest brief. */
  brief: Pick<
    Brief,
    | 'workSeconds'
    | 'reviewSeconds'
    | 'appealSeconds'
    | 'partialPay'
    | 'approveOnCode'
    | 'approveAtAccuracy'
    | 'completionCodes'
    | 'screenOutCodes'
  > & {
    screenOutPayment: number | null;
    /** Its instructions were changed after the hire was given them. */
    isReworded: boolean;
  };
}

/** What a caller says with an action. Each action reads only the notes that concern it. */
export interface Notes {
  reason?: string;
  amount?: number;
  rating?: number;
  dueAt?: string;
  /** A submission that leaves out the result or the code keeps that of the one before. */
  result?: unknown;
  code?: string;
  partial?: boolean;
}

/** What the hire's answers and submissions show. A fact may be left out where no step could depend on it. */
export interface Facts {
  /** On the hidden checks, if they have not been scored yet. */
  score?: Score;
  /** An answer was changed in the revision that is under way. */
  hasRevisedAnswers?: boolean;
  /** An earlier submission had a result. */
  hasSentResult?: boolean;
}
