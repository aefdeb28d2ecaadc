// A hire's status does not say whether a rejection is final. Its phase does, and is stated here for code and for SQL.
import type { Hire, HireStatus } from './generated/client.js';

/** The statuses that a hire can have in each phase. A hire has `fallen` if it ended without an approval. */
export const PHASES = {
  working: ['hired'],
  inReview: ['submitted'],
  appealable: ['rejected'],
  appealed: ['appealed'],
  approved: ['approved'],
  fallen: ['expired', 'released', 'rejected', 'declined'],
} satisfies Record<string, HireStatus[]>;

export type Phase = keyof typeof PHASES;

type Phased = Pick<Hire, 'status' | 'dueAt'>;

export function phaseOf({ status, dueAt }: Phased): Phase {
  if (status === 'hired') return 'working';
  if (status === 'submitted') return 'inReview';
  if (status === 'appealed' || status === 'approved') return status;
  return dueAt === null ? 'fallen' : 'appealable';
}

/** Whether the hire has ended. Only a late approval can change its status after that. */
export function isFinal(hire: Phased): boolean {
  return ['approved', 'fallen'].includes(phaseOf(hire));
}

/** The same as conditions on `hires h`. */
export const HAS_FALLEN = `(h.status IN ('${PHASES.fallen.join(`', '`)}') AND h.due_at IS NULL)`;
export const IS_FINAL = `(h.status = 'approved' OR ${HAS_FALLEN})`;
