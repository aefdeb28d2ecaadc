export const CONFIDENCE_BINS = 20;

export interface TaskReport {
  title: string;
  /** How many items are in each state. */
  states: Map<string, number>;
  /** For a task with no items: how many hires have each status, or were screened out. */
  hires?: Map<string, number>;
  /** By currency, the main one first. `atWork` is the part of `earned` that is for work not yet submitted. */
  spending: { currency: string; earned: number; atWork: number; workers: number }[];
  /** For a large crew, this lists only some of the workers. */
  workers: {
    workerName: string;
    test: Record<'asked' | 'right', number> | null;
    checks: Record<'asked' | 'right', number>;
    accuracy: number | null;
    answerCount: number;
    earned: number;
    currency: string;
  }[];
  /** Figures on the items that have a label. They are set only if the task has a consensus. */
  labels?: {
    total: number;
    counts: { label: string; count: number }[];
    /** How many have a confidence in each of `CONFIDENCE_BINS` even steps. */
    bins: number[];
    answerCount: number;
    confidenceSum: number;
  };
}
