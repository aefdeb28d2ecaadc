import { alphaOf, conflictsByWorker, structureOf } from '../structure.js';
import type { ClearOptions, Round } from '../types.js';
import { customSolver } from './custom.js';
import { type Family, openFamily } from './family.js';
import { HereditarySolver } from './hereditary.js';
import { IntersectionSolver } from './intersection.js';
import { MatroidSolver } from './matroid.js';
import { oracleSolver } from './oracle.js';
import type { Solver } from './solver.js';

export function chooseSolver(
  round: Round,
  { values, skills, quotas }: { values: Int32Array; skills?: Family; quotas: Family[] },
  { oracle, solver }: ClearOptions,
): Solver {
  const { hiringCap = values.length } = round;
  if (oracle) return oracleSolver(values, workersOf(round), oracle, hiringCap);
  if (solver) return customSolver(values, workersOf(round), solver);

  const families = skills ? [skills, ...quotas] : quotas;
  switch (structureOf(round)) {
    case 'uniform':
      return new MatroidSolver(values, openFamily(values.length), hiringCap);
    case 'partition':
    case 'transversal':
      return new MatroidSolver(values, families[0], hiringCap);
    case 'intersection':
      return new IntersectionSolver(values, families[0], families[1], hiringCap);
    case 'hereditary': {
      const conflicts = round.conflicts?.length ? conflictsByBid(round) : Array.from(values, () => []);
      return new HereditarySolver(values, { skills, quotas, conflicts, hiringCap, alpha: alphaOf(round) });
    }
  }
}

function workersOf({ bids }: Round): string[] {
  return bids.map(({ worker }) => worker);
}

function conflictsByBid(round: Round): number[][] {
  const workers = workersOf(round);
  const bidOf = new Map(workers.map((worker, bid) => [worker, bid]));
  const conflicts = conflictsByWorker(round);
  return workers.map((worker) =>
    [...(conflicts.get(worker) ?? [])].flatMap((other) => bidOf.get(other) ?? []),
  );
}
