import type { Transaction } from '../../infrastructure/database/database.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { IS_FINAL } from '../../infrastructure/database/hire-phases.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { announceChange } from '../accounts.service.js';
import { exclude } from '../exclusions.js';
import { linksOf } from '../sessions.js';
import { ERASED_NAME, scrubAnswers } from './idempotent-answers.js';

export const ERASED_RECIPIENT = 'erased';

/** Removes what is personal from every table. The ledger, the audit records and delivered work stay. */
export async function erase(tx: Transaction, caller: Caller, id: string): Promise<void> {
  // These locks wait for, and then hold off, whatever adds a row that names the account.
  await tx.$executeRaw`SELECT FROM accounts WHERE id = ${id}::uuid FOR UPDATE`;
  await tx.$executeRaw`SELECT FROM workers WHERE id = ${id}::uuid FOR UPDATE`;
  const unfinished = await unfinishedOf(tx, id);
  if (unfinished.length > 0)
    throw new Problem('wrong_state', `The account cannot be erased yet: ${unfinished.join('; ')}.`);

  // No key has this for its hash. The suspension ends its offers, and keeps a bid that was on its way out of any auction.
  await tx.$executeRaw`
    UPDATE accounts
    SET name = ${ERASED_NAME}, external_id = NULL, metadata = '{}', key_hash = 'erased ' || id,
        erased_at = coalesce(erased_at, now())
    WHERE id = ${id}::uuid`;
  await exclude(tx, [id], null);
  await tx.session.deleteMany({ where: { accountId: id } });
  const links = await tx.loginLink.findMany({ where: await linksOf(tx, id), select: { id: true } });
  const linkIds = links.map((link) => link.id);
  await tx.loginLink.deleteMany({ where: { id: { in: linkIds } } });
  await tx.draft.deleteMany({ where: { writerId: { in: [id, ...linkIds] } } });
  await tx.draftFile.deleteMany({ where: { writerId: id } });
  await tx.mail.deleteMany({ where: { accountId: id } });
  await tx.account.updateMany({ where: { id }, data: { email: null, mailToken: null } });
  await tx.worker.updateMany({
    where: { id },
    data: {
      payoutEmail: null,
      failedAddress: null,
      skills: [],
      verifiedSkills: [],
      attributes: {},
      withdrawnAnswers: [],
    },
  });
  await tx.rate.deleteMany({ where: { workerId: id } });
  await tx.mute.deleteMany({ where: { workerId: id } });
  await tx.bid.updateMany({ where: { workerId: id, carryOver: true }, data: { carryOver: false } });
  await eraseUncountedProfiles(tx, id);
  await tx.chain.updateMany({
    where: { rounds: { some: { requesterId: id } } },
    data: { metadata: {}, refillsLeft: 0 },
  });
  await tx.task.updateMany({ where: { requesterId: id }, data: { metadata: {} } });
  await tx.hire.updateMany({
    where: { workerId: id, OR: [{ appealReason: { not: null } }, { declineReason: { not: null } }] },
    data: { appealReason: null, declineReason: null },
  });
  await tx.hireFile.deleteMany({
    where: {
      OR: [
        { sender: 'requester', hire: { requesterId: id } },
        { sender: 'worker', hire: { workerId: id, earned: 0 } },
      ],
    },
  });
  await tx.message.deleteMany({ where: { hire: { OR: [{ workerId: id }, { requesterId: id }] } } });
  await tx.$executeRaw`
    DELETE FROM readings WHERE (reader_id, hire_id) IN (
      SELECT unnest(ARRAY[worker_id, requester_id]), id FROM hires WHERE worker_id = ${id}::uuid OR requester_id = ${id}::uuid)`;
  await tx.batchItem.updateMany({
    where: { payout: { workerId: id } },
    data: { recipient: ERASED_RECIPIENT, reason: null },
  });
  await tx.webhook.deleteMany({ where: { accountId: id } });
  // A bank's reference is the only free text that an event holds.
  await tx.$executeRaw`
    UPDATE events SET data = data - 'reference' WHERE account_id = ${id}::uuid AND data ->> 'reference' IS NOT NULL`;
  await scrubAnswers(tx, id);
  await announceChange(tx, caller, id, 'erased');
}

/**
 * A bid keeps a copy of the profile. Only one that an auction counted, and so an audit record holds, still needs it.
 */
async function eraseUncountedProfiles(tx: Transaction, workerId: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE bids b SET skills = '[]', attributes = '{}'
    WHERE worker_id = ${workerId}::uuid AND NOT EXISTS (
      SELECT FROM outcomes
      WHERE round_id = b.round_id AND substring(reasons FROM b.place + 1 FOR 1) <> '\\x00')`;
}

/** Returns what keeps the account from being erased. */
export async function unfinishedOf(tx: Transaction, id: string): Promise<string[]> {
  const reasons = await tx.$queryRaw<{ reason: string }[]>`
    SELECT format(
      CASE book
        WHEN 'held' THEN 'it has held money in %s, for rounds, hires or transfers that must first end'
        ELSE 'it has available money in %s, which must first be paid out or withdrawn'
      END, currency) AS reason
    FROM ledger_balances WHERE owner_id = ${id}::uuid AND balance <> 0
    UNION ALL
    (SELECT CASE WHEN r.offer_seconds IS NULL THEN format('it has a bid in the round %s', r.id)
                 ELSE 'an auction is reading its rate, which takes a moment' END
     FROM bids b JOIN rounds r ON r.id = b.round_id
     WHERE b.worker_id = ${id}::uuid AND b.amount IS NOT NULL AND NOT r.first_come
       AND r.status IN ('scheduled', 'open', 'closed') LIMIT 1)
    UNION ALL
    (SELECT format('the hire %s has not ended', id) FROM hires h
     WHERE (worker_id = ${id}::uuid OR requester_id = ${id}::uuid) AND NOT ${Prisma.raw(IS_FINAL)} LIMIT 1)
    LIMIT 10`;
  return reasons.map(({ reason }) => reason);
}
