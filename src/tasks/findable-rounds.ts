import { clock, type Transaction } from '../infrastructure/database/database.js';
import { type Schedule, whereStatusAt } from './round-status.js';
import { ROUND_RULES, type RoundRules } from './standings.js';

const AT_ONCE = 50;

/**
 * The rounds by which a worker can come to a task, in slices: its latest, and then every earlier one that is open.
 * Older rounds that have ended are left out, as there can be any number of them.
 */
export async function* findableRounds(
  tx: Transaction,
  taskId: string,
): AsyncIterable<(RoundRules & Schedule)[]> {
  for (let earlier = {}; ;) {
    const rounds = await tx.round.findMany({
      where: { taskId, ...earlier },
      select: { ...ROUND_RULES, status: true, opensAt: true, closesAt: true },
      orderBy: { id: 'desc' },
      take: AT_ONCE,
    });
    yield rounds;
    if (rounds.length < AT_ONCE) return;
    earlier = { id: { lt: rounds.at(-1)!.id }, ...whereStatusAt('open', await clock(tx)) };
  }
}
