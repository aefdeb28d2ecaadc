import { IS_OPEN_OFFER } from '../../accounts/withdrawn-offers.js';
import { Prisma } from '../../infrastructure/database/generated/client.js';
import { refillOf } from '../../tasks/chain-ids.js';
import { barredFromChain, barringTasksOf } from '../../tasks/standings.js';
import { IS_UNAVAILABLE } from '../offers/availability.js';
import type { ClosedRound } from './closing.js';

/** Up to this many bids, each bidder is looked up. Beyond it, reading every suspension there has been costs less. */
const MOST_LOOKED_UP = 50_000;

/** One of the winners has been hired or given an offer elsewhere meanwhile, which bars them. The auction must run again. */
export class Overtaken extends Error {}

/**
 * A query for the places of the bids that the closed round `r`, one of these, does not count: of those who were
 * blocked or suspended at that instant, or no longer eligible.
 */
export function placesShutOut(rounds: ClosedRound[]): Prisma.Sql {
  const running = Prisma.sql`started_at <= r.closed_at AND (ended_at IS NULL OR ended_at > r.closed_at)`;
  const growingWithAge = [
    Prisma.sql`SELECT account_id FROM exclusions WHERE (task_id IS NULL OR task_id = r.task_id) AND ${running}`,
    Prisma.sql`SELECT worker_id FROM blocks WHERE requester_id = r.requester_id AND ${running}`,
    ...rounds.flatMap((round) =>
      hiredElsewhere(round).map((hired) => Prisma.sql`${hired} AND r.id = ${round.id}::uuid`),
    ),
  ];
  const areFew = rounds.every(({ placeCount }) => placeCount <= MOST_LOOKED_UP);
  const places = growingWithAge.map(areFew ? bidsLookedUpIn : bidsOf);
  const rosterOnly = rounds.filter(({ brief }) => brief.requirements.rosterOnly).map(({ id }) => id);
  if (rosterOnly.length > 0) {
    places.push(Prisma.sql`
      SELECT place FROM bids b WHERE round_id = r.id AND r.id = ANY (${rosterOnly}::uuid[])
        AND NOT EXISTS (SELECT FROM roster_entries WHERE task_id = r.task_id AND worker_id = b.worker_id)`);
  }
  if (rounds.some(({ offerSeconds }) => offerSeconds))
    places.push(
      Prisma.sql`SELECT place FROM bids b WHERE round_id = r.id AND r.offer_seconds > 0 AND ${IS_UNAVAILABLE}`,
    );
  if (rounds.some(refillOf)) places.push(bidsOf(barredFromChain()));
  return Prisma.join(places, ' UNION ALL ');
}

function bidsOf(workers: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT place FROM (${workers}) AS shut (worker_id),
      LATERAL (SELECT place FROM bids WHERE worker_id = shut.worker_id AND round_id = r.id LIMIT 1) AS b`;
}

/** The OFFSET keeps the planner from turning the look-ups into a join, which would read all of `workers`. */
function bidsLookedUpIn(workers: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`
    SELECT place FROM bids b WHERE round_id = r.id
      AND EXISTS (SELECT FROM (${workers}) AS shut (worker_id) WHERE shut.worker_id = b.worker_id OFFSET 0)`;
}

/** Queries for the workers whom a hire or an open offer in another round bars from this one, if its requirements have such a rule. */
export function hiredElsewhere(round: ClosedRound): Prisma.Sql[] {
  const tasks = barringTasksOf(round);
  if (tasks.length === 0) return [];
  return [
    Prisma.sql`
      SELECT h.worker_id
      FROM rounds c JOIN hires h ON h.round_id = c.id
      WHERE c.task_id = ANY (${tasks}::uuid[]) AND c.id <> ${round.id}::uuid`,
    Prisma.sql`
      SELECT worker_id FROM offers
      WHERE requester_id = ${round.requesterId}::uuid AND ${IS_OPEN_OFFER}
        AND task_id = ANY (${tasks}::uuid[]) AND round_id <> ${round.id}::uuid`,
  ];
}
