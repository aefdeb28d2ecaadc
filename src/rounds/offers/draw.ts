// Draws standing rates at random, for a round's auction or its invitations. No amount decides, but for those that the
// round could never pay, and the work is bounded whatever the size of the pool.
import { normalizeName, placesOf, type Terms } from '../../auction/index.js';
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import type { Round } from '../../infrastructure/database/generated/client.js';
import { secretRandom, shuffle } from '../../items/random.js';
import type { Requirements } from '../../tasks/requirements.js';
import { readStandings, type RoundRules, type Standing } from '../../tasks/standings.js';
import { traitsOf } from '../../tasks/traits.js';
import { ANY_SKILL } from '../../workers/rates/tickets.js';
import { termsOf } from '../round-view.js';
import { IS_AVAILABLE } from './availability.js';
import { drawSizeOf, payFor } from './rules.js';

/** A draw looks at so many tickets for each rate that it wants, and at so many in all. */
const LOOKED_AT = { each: 25, inAll: 30_000 };
/** If too few meet the requirements, it tries again with this many times as many. */
const WIDENING = 5;

export type DrawingRound = Round & RoundRules & { brief: { estimatedMinutes: number | null } };

export interface DrawnRate {
  workerId: string;
  /** For the round's `estimatedMinutes`. */
  amount: number;
}

/** The tickets of one skill, from a random spot on. */
interface Pile {
  skill: string;
  spot: number;
  share: number;
  /** How many of its share are still to be found. */
  missing: number;
}

/** Returns the rates in a random order. `admits` judges each worker as a bid would be judged. */
export async function drawRates(
  tx: Transaction,
  round: DrawingRound,
  admits: (standing: Standing) => boolean,
): Promise<DrawnRate[]> {
  const terms = termsOf(round);
  const size = drawSizeOf(placesFor(terms));
  const depth = Math.min(LOOKED_AT.each, Math.floor(LOOKED_AT.inAll / size));
  const drawn = new Map<string, DrawnRate>();
  const standings = new Map<string, Standing>();
  await walkIndexes(tx);

  let piles = pilesOf(round, size);
  for (let width = 1; piles.length > 0; width = Math.min(depth, width * WIDENING)) {
    const found = await readPiles(tx, round, piles, width, depth);
    const unread = new Set(
      found.flatMap((rates) => rates.flatMap(({ workerId }) => (standings.has(workerId) ? [] : workerId))),
    );
    if (unread.size > 0)
      for (const standing of (await readStandings(tx, [round], [...unread])).standings)
        standings.set(standing.id, standing);
    piles = piles.filter((pile, n) => {
      for (const rate of found[n]) {
        const standing = standings.get(rate.workerId)!;
        if (pile.missing === 0 || drawn.has(rate.workerId) || !admits(standing)) continue;
        if (terms.skillSlots && !traitsOf(round, standing).skills.includes(pile.skill)) continue;
        drawn.set(rate.workerId, rate);
        pile.missing--;
      }
      const hasMore = width < depth && found[n].length === width * pile.share;
      return pile.missing > 0 && hasMore;
    });
  }
  return shuffle([...drawn.values()], secretRandom).slice(0, size);
}

/** With lots, it is the fewest workers who could take them all. */
function placesFor(terms: Terms): number {
  const { lots, maxLotsEach = lots } = terms;
  return lots ? Math.ceil(lots / maxLotsEach!) : (placesOf(terms) ?? 0);
}

function pilesOf(round: DrawingRound, size: number): Pile[] {
  const { verifiedSkills = [] } = round.brief.requirements as Requirements;
  const { skillSlots = { [verifiedSkills.at(0) ?? ANY_SKILL]: 1 } } = termsOf(round);
  const slots = Object.entries(skillSlots).filter(([, places]) => places > 0);
  const total = slots.reduce((sum, [, places]) => sum + places, 0);
  return slots.map(([skill, places]) => {
    const share = Math.ceil((size * places) / total);
    return { skill: normalizeName(skill), spot: secretRandom(2 ** 47) / 2 ** 47, share, missing: share };
  });
}

/** For each pile, up to `width` times its share of rates that are available, among `depth` times its share of tickets. */
async function readPiles(
  tx: Transaction,
  round: DrawingRound,
  piles: Pile[],
  width: number,
  depth: number,
): Promise<DrawnRate[][]> {
  const { id, currency } = round;
  const minutes = round.brief.estimatedMinutes!;
  const { budget, maxPayment = budget } = termsOf(round);
  const mostHourly = (BigInt(Math.min(budget, maxPayment)) * 60n) / BigInt(minutes);
  const rows = await tx.$queryRaw<{ rates: [workerId: string, hourly: number][] | null }[]>`
    SELECT (
      SELECT json_agg(json_build_array(worker_id, hourly)) FROM (
        SELECT t.* FROM (
          (SELECT worker_id FROM rate_tickets
           WHERE currency = ${currency} AND skill = pile.skill AND spot >= pile.spot ORDER BY spot)
          UNION ALL
          (SELECT worker_id FROM rate_tickets
           WHERE currency = ${currency} AND skill = pile.skill AND spot < pile.spot ORDER BY spot)
          LIMIT pile.share * ${depth}::int
        ) AS ticket, LATERAL (
          SELECT worker_id, hourly FROM rates t
          WHERE worker_id = ticket.worker_id AND currency = ${currency}
            AND max_minutes >= ${minutes} AND hourly <= ${mostHourly} AND ${IS_AVAILABLE}
          LIMIT 1
        ) AS t
        LIMIT pile.share * ${width}::int
      ) AS available
    ) AS rates
    FROM rounds r, ROWS FROM (json_to_recordset(${JSON.stringify(piles)}::json) AS (skill text, spot float8, share int))
      WITH ORDINALITY AS pile (skill, spot, share, turn)
    WHERE r.id = ${id}::uuid
    ORDER BY pile.turn`;
  return rows.map(({ rates }) =>
    (rates ?? []).map(([workerId, hourly]) => ({ workerId, amount: payFor(hourly, minutes) })),
  );
}
