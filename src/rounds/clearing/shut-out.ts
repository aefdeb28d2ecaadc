import { Prisma, type Round } from '../../infrastructure/database/generated/client.js';
import { BARRED_FROM_CHAIN } from '../../tasks/eligibility.js';
import { barringTasks, type Requirements } from '../../tasks/requirements.js';

type ClosingRules = Pick<Round, 'id' | 'taskId' | 'requirements' | 'refillOf'>;

/** The bids that closed rounds do not count: of those blocked or suspended at that instant, or no longer eligible. */
export function placesShutOut(rounds: ClosingRules[]): Prisma.Sql {
  const running = Prisma.sql`started_at <= r.closed_at AND (ended_at IS NULL OR ended_at > r.closed_at)`;
  const workers = [
    Prisma.sql`SELECT account_id FROM exclusions WHERE (task_id IS NULL OR task_id = r.task_id) AND ${running}`,
    Prisma.sql`SELECT worker_id FROM blocks WHERE requester_id = r.requester_id AND ${running}`,
    ...rounds.flatMap((round) =>
      hiredElsewhere(round).map((hired) => Prisma.sql`${hired} AND r.id = ${round.id}::uuid`),
    ),
  ];
  if (rounds.some(({ requirements }) => (requirements as Requirements).rosterOnly)) {
    workers.push(Prisma.sql`SELECT worker_id FROM bids WHERE round_id = r.id AND r.requirements @> '{"rosterOnly": true}'
                            EXCEPT SELECT worker_id FROM roster_entries WHERE task_id = r.task_id`);
  }
  if (rounds.some(({ refillOf }) => refillOf)) workers.push(BARRED_FROM_CHAIN);
  return Prisma.sql`
    SELECT r.id AS "roundId", b.place
    FROM rounds r, LATERAL ((${Prisma.join(workers, ') UNION ALL (')})) AS shut (worker_id),
      LATERAL (SELECT place FROM bids WHERE worker_id = shut.worker_id AND round_id = r.id LIMIT 1) AS b
    WHERE r.id = ANY (${rounds.map(({ id }) => id)}::uuid[])`;
}

/** A query for the workers whom a hire in another round bars from this one, if its requirements have such a rule. */
export function hiredElsewhere({ id, taskId, requirements }: ClosingRules): Prisma.Sql[] {
  const tasks = barringTasks(requirements as Requirements, taskId);
  if (tasks.length === 0) return [];
  return [
    Prisma.sql`SELECT h.worker_id FROM rounds c JOIN hires h ON h.round_id = c.id WHERE c.task_id = ANY (${tasks}::uuid[]) AND c.id <> ${id}::uuid`,
  ];
}
