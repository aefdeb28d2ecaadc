import { emitSelected } from '../../events/outbox.js';
import { prepare } from '../../hires/act.js';
import { lockHires } from '../../hires/locking.js';
import type { Plan } from '../../hires/plan/plan.js';
import { write } from '../../hires/writer.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Brief, Prisma } from '../../infrastructure/database/generated/client.js';
import { IS_FINAL } from '../../infrastructure/database/hire-phases.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { MAX_CODES } from '../../tasks/briefs/brief-fields.js';
import { addNextBrief, latestBrief } from '../../tasks/briefs/versions.js';
import { isAmong, refuseSharedCodes } from '../../tasks/briefs/codes.js';
import { hasToken, refuseUnfixedOrigin } from '../../tasks/briefs/work-url.js';
import type { RoundChanges } from '../rounds.dto.js';

/** Gives a chain the next version of its brief, tells its hires, and accepts the codes that match only now. */
export async function mendBrief(
  tx: Transaction,
  requester: Caller,
  chainId: string,
  changes: RoundChanges,
): Promise<void> {
  const unfinished = Prisma.sql`
    hires h
    WHERE round_id = ANY (ARRAY(SELECT id FROM rounds WHERE chain_id = ${chainId}::uuid))
      AND NOT ${Prisma.raw(IS_FINAL)}`;
  const newIn = (brief: Brief): string[] =>
    [...new Set(changes.completionCodes)].filter((code) => !isAmong(code, brief.completionCodes));
  // No code is ever removed, so one that is there before the lock is there after it.
  const tried = newIn(await latestBrief(tx, chainId)).length > 0 ? await lockForCodes(tx, unfinished) : [];
  await lockRow(tx, 'chains', chainId);

  const brief = await latestBrief(tx, chainId);
  const added = newIn(brief);
  refuseSharedCodes(added, brief.screenOutCodes, '/completionCodes');
  const { instructions = brief.instructions, workUrl = brief.workUrl } = changes;
  refuseUnfixedOrigin(changes.workUrl);
  if (hasToken(workUrl) && !brief.usesTool && !hasToken(brief.workUrl))
    throw invalidField(
      '/workUrl',
      'cannot be given {token} now, as workers were not told of a tool beforehand. Open a new round',
    );
  const completionCodes = [...brief.completionCodes, ...added];
  if (completionCodes.length > MAX_CODES)
    throw new Problem('limit_reached', `A round may have ${MAX_CODES} completion codes.`);
  const changed = [
    instructions !== brief.instructions && 'instructions',
    workUrl !== brief.workUrl && 'workUrl',
    added.length > 0 && 'completionCodes',
  ].filter(Boolean);
  if (changed.length === 0) return;

  await addNextBrief(tx, brief, { instructions, workUrl, completionCodes });
  await emitSelected(
    tx,
    Prisma.sql`
      SELECT worker_id, 'hire.updated', jsonb_build_object(
        'hireId', id, 'roundId', round_id, 'workerId', worker_id, 'final', false, 'changed', ${changed.join()}::text)
      FROM ${unfinished}`,
  );
  const matching = tried.filter(({ code }) => isAmong(code, added)).map(({ id }) => id);
  if (matching.length > 0) await recheckCodes(tx, requester, matching);
}

/**
 * Hires are locked before their chain. All that are unfinished are locked, so a code that is being submitted is either
 * seen here, or judged by the new brief. Returns those whose code has not matched.
 */
function lockForCodes(tx: Transaction, unfinished: Prisma.Sql): Promise<{ id: string; code: string }[]> {
  return tx.$queryRaw`
    WITH locked AS MATERIALIZED (
      SELECT id, status, code, code_matches FROM ${unfinished} ORDER BY id FOR NO KEY UPDATE)
    SELECT id, code
    FROM locked
    WHERE status = 'submitted' AND NOT code_matches AND code IS NOT NULL`;
}

async function recheckCodes(tx: Transaction, requester: Caller, ids: string[]): Promise<void> {
  const { hires, now } = await lockHires(tx, requester, ids);
  const plans: Plan[] = [];
  for (const hire of hires)
    plans.push(await prepare(tx, hire, { by: requester.role, action: 'recheckCode' }, now));
  await write(tx, plans);
}
