import type { Outlook } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import { MAX_REPUTATION } from '../../workers/reputation.js';
import type { Requirements } from '../requirements.js';
import type { Way } from '../ways.js';

/** What the task's valuation and roster, as they stand, say of the values of those who may bid. */
export async function outlookOf(
  tx: Transaction,
  { id, valuation, requirements }: Task,
  way: Way,
): Promise<Outlook> {
  const [roster] = await tx.$queryRaw<[{ highest: number; isValued: boolean; hasTies: boolean }]>`
    SELECT coalesce(max(value), 0) AS highest, count(value) = count(*) AND count(*) > 0 AS "isValued",
           count(DISTINCT value) < count(value) AS "hasTies"
    FROM roster_entries WHERE task_id = ${id}::uuid AND ${way !== 'offers'}`;
  if ((requirements as Requirements).rosterOnly && roster.isValued) {
    return { highestValue: roster.highest, valuesTie: roster.hasTies };
  }
  // Newcomers all have the same value.
  return {
    highestValue: Math.max(roster.highest, valuation === 'equal' ? 1 : MAX_REPUTATION),
    valuesTie: true,
  };
}
