import { emitSelected } from '../events/outbox.js';
import { acceptCodes } from '../hires/submissions/submitting.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma, type Round } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { Problem } from '../infrastructure/http/problem.js';
import { isAmong, refuseSharedCodes } from '../tasks/codes.js';
import { MAX_CODES } from '../tasks/brief-fields.js';
import { workUrlWarnings } from '../tasks/work-url.js';
import { readChain } from './refills/chain.js';
import { ROUND_RELATIONS, roundView } from './round-view.js';
import type { RoundChanges } from './rounds.dto.js';
import { findChain, lockOwnRound } from './rounds.service.js';
import type { RoundView } from './views.dto.js';

/** Each hire shows all that were replaced, so there must be few. */
const MAX_INSTRUCTION_CHANGES = 10;

/** Changes the private brief of a whole chain, under its first round's lock, so that a later follow-up has it too. */
export async function mendChain(
  tx: Transaction,
  requester: Caller,
  id: string,
  changes: RoundChanges,
): Promise<RoundView> {
  const { round: first, now } = await lockOwnRound(tx, requester, await findChain(tx, requester, id));
  const ids = (await readChain(tx, first.id)).map((link) => link.id);
  const added = [...new Set(changes.completionCodes)].filter((code) => !isAmong(code, first.completionCodes));
  refuseSharedCodes(added, first.screenOutCodes, '/completionCodes');
  if (first.completionCodes.length + added.length > MAX_CODES)
    throw new Problem('limit_reached', `A round may have ${MAX_CODES} completion codes.`);

  const changed = (['instructions', 'workUrl'] as const).filter(
    (name) => (changes[name] ?? first[name]) !== first[name],
  );
  const isReworded = changed.includes('instructions');
  if (isReworded) await keepInstructions(tx, first, now);
  await tx.round.updateMany({
    where: { id: { in: ids } },
    data: {
      instructions: changes.instructions,
      workUrl: changes.workUrl,
      completionCodes: [...first.completionCodes, ...added],
      instructionsChangedAt: isReworded ? now : undefined,
    },
  });
  const told = [...changed, ...(added.length > 0 ? ['completionCodes'] : [])];
  if (told.length > 0) await tellUnfinishedHires(tx, ids, told.join());
  if (added.length > 0) await acceptCodes(tx, requester, ids, added);
  const round = await tx.round.findUniqueOrThrow({ where: { id }, include: ROUND_RELATIONS });
  return { ...roundView(round, now, requester), warnings: workUrlWarnings(changes.workUrl) };
}

async function keepInstructions(
  tx: Transaction,
  { id: chainId, instructions: text }: Round,
  replacedAt: Date,
): Promise<void> {
  if ((await tx.earlierInstructions.count({ where: { chainId } })) >= MAX_INSTRUCTION_CHANGES)
    throw new Problem(
      'limit_reached',
      `The instructions can be changed ${MAX_INSTRUCTION_CHANGES} times. Send the hires a message instead.`,
    );
  await tx.earlierInstructions.createMany({ data: { chainId, text, replacedAt } });
}

function tellUnfinishedHires(tx: Transaction, roundIds: string[], changed: string): Promise<void> {
  return emitSelected(
    tx,
    Prisma.sql`
      SELECT worker_id, 'hire.updated',
             jsonb_build_object('hireId', id, 'roundId', round_id, 'workerId', worker_id, 'final', false, 'changed', ${changed}::text)
      FROM hires
      WHERE round_id = ANY (${roundIds}::uuid[]) AND (due_at IS NOT NULL OR status = 'appealed')`,
  );
}
