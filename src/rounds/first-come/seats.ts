import type { Round } from '../../infrastructure/database/generated/client.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { Places, Seat } from '../../tasks/places.js';
import { type RoundRules, type Standing } from '../../tasks/standings.js';
import { traitsOf } from '../../tasks/traits.js';
import { placesOfRound } from '../round-view.js';

/** The seat that a worker who meets the round's requirements would get now, or why there is none. */
export function seatFor(round: RoundRules, places: Places, standing: Standing): Seat | Problem {
  if (standing.isRequesterSuspended)
    return new Problem('round_not_open', 'The requester cannot hire just now.');
  return (
    places.find(traitsOf(round, standing)) ??
    new Problem(
      'round_full',
      places.left > 0 ? 'The places that are left are for other skills or groups.' : 'All places are taken.',
    )
  );
}

/** Says in a sentence why such a worker could not take a place now. Undefined if they could, or it is no such round. */
export function whyNoPlace(
  round: RoundRules & Pick<Round, 'terms' | 'taken'>,
  standing: Standing,
): string | undefined {
  if (!round.firstCome) return undefined;
  if (standing.bid) return 'You have already taken a place.';
  const seat = seatFor(round, placesOfRound(round), standing);
  return seat instanceof Problem ? seat.message : undefined;
}
