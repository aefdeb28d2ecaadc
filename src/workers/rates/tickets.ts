// A draw of rates reads a run of tickets from a random spot, so its cost does not grow with the pool. A rate that is not
// paused has one ticket for each skill of its worker, and one for the draw that asks for no skill.
import type { Transaction } from '../../infrastructure/database/database.js';

export const ANY_SKILL = '';

/** Call it after any change to these workers' rates or skills. They must be locked. */
export async function issueTickets(tx: Transaction, workerIds: string[]): Promise<void> {
  await tx.rateTicket.deleteMany({ where: { workerId: { in: workerIds } } });
  await tx.$executeRaw`
    INSERT INTO rate_tickets (worker_id, currency, skill, spot)
    SELECT worker_id, currency, skill, random()
    FROM rates,
      LATERAL (SELECT DISTINCT unnest(skills || verified_skills || ${ANY_SKILL}::text) FROM workers WHERE id = worker_id)
        AS own (skill)
    WHERE worker_id = ANY (${workerIds}::uuid[]) AND NOT paused`;
}

/** Moves those who got an offer, so that nobody is drawn beside the same cheaper rival for ever. They must be locked. */
export async function moveTickets(tx: Transaction, workerIds: string[]): Promise<void> {
  await tx.$executeRaw`UPDATE rate_tickets SET spot = random() WHERE worker_id = ANY (${workerIds}::uuid[])`;
}
