import type { Transaction } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { announceChange } from '../accounts.service.js';
import { exclude } from '../exclusions.js';
import { ERASED_NAME, scrubAnswers } from './idempotent-answers.js';

/** Removes what is personal from every table. The ledger, the audit records and delivered work stay. */
export async function erase(tx: Transaction, caller: Caller, id: string): Promise<void> {
  // These locks wait for, and then hold off, whatever adds a row that names the account.
  await tx.$executeRaw`SELECT FROM accounts WHERE id = ${id}::uuid FOR UPDATE`;
  await tx.$executeRaw`SELECT FROM workers WHERE id = ${id}::uuid FOR UPDATE`;
  await refuseUnfinished(tx, id);

  // No key has this for its hash. The suspension keeps a bid that was on its way out of any auction.
  await tx.$executeRaw`
    UPDATE accounts SET name = ${ERASED_NAME}, external_id = NULL, metadata = '{}', key_hash = 'erased ' || id, erased_at = coalesce(erased_at, now())
    WHERE id = ${id}::uuid`;
  await exclude(tx, [id], null);
  await tx.worker.updateMany({
    where: { id },
    data: { payoutEmail: null, skills: [], verifiedSkills: [], attributes: {} },
  });
  await tx.bid.updateMany({ where: { workerId: id, carryOver: true }, data: { carryOver: false } });
  await tx.task.updateMany({ where: { requesterId: id }, data: { metadata: {} } });
  await tx.round.updateMany({ where: { requesterId: id }, data: { metadata: {}, refillsLeft: 0 } });
  await tx.hire.updateMany({
    where: { workerId: id, appealReason: { not: null } },
    data: { appealReason: null },
  });
  await tx.message.deleteMany({ where: { hire: { OR: [{ workerId: id }, { requesterId: id }] } } });
  await tx.batchItem.updateMany({
    where: { payout: { workerId: id } },
    data: { recipient: 'erased', reason: null },
  });
  await tx.webhook.deleteMany({ where: { accountId: id } });
  // A bank's reference is the only free text that an event holds.
  await tx.$executeRaw`UPDATE events SET data = data - 'reference' WHERE account_id = ${id}::uuid AND data ->> 'reference' IS NOT NULL`;
  await scrubAnswers(tx, id);
  await announceChange(tx, caller, id, 'erased');
}

async function refuseUnfinished(tx: Transaction, id: string): Promise<void> {
  const reasons = await tx.$queryRaw<{ reason: string }[]>`
    SELECT format('it has %s money in %s, which must first be paid out or withdrawn', book, currency) AS reason FROM ledger_balances WHERE owner_id = ${id}::uuid AND balance <> 0
    UNION ALL
    (SELECT format('it has a bid in the round %s', r.id) FROM bids b JOIN rounds r ON r.id = b.round_id
     WHERE b.worker_id = ${id}::uuid AND b.amount IS NOT NULL AND r.status IN ('scheduled', 'open', 'closed') LIMIT 1)
    UNION ALL
    (SELECT format('the hire %s has not ended', id) FROM hires
     WHERE (worker_id = ${id}::uuid OR requester_id = ${id}::uuid) AND (due_at IS NOT NULL OR status = 'appealed') LIMIT 1)
    LIMIT 10`;
  if (reasons.length === 0) return;
  throw new Problem(
    'wrong_state',
    `The account cannot be erased yet: ${reasons.map(({ reason }) => reason).join('; ')}.`,
  );
}
