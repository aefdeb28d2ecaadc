import type { Valuation } from '../infrastructure/database/generated/client.js';
import { reliabilityOf } from '../workers/reliability.js';
import { reputationOf } from '../workers/reputation.js';
import { accuracyValueOf } from './accuracy.js';
import type { Requirements } from './requirements.js';
import type { HeldBid, RoundRules, Standing } from './standings.js';

const VALUATIONS: Record<Valuation, (bidder: Standing) => number> = {
  reputation: reputationOf,
  reliability: reliabilityOf,
  equal: () => 1,
  ownRatings: ({ ownRatings }) => reputationOf(ownRatings!),
  accuracy: ({ score }) => accuracyValueOf(score!, score!.labelCount),
};

/** What the auction would know of a worker who first bid now. */
export function traitsOf(
  round: RoundRules,
  bidder: Standing,
): Pick<HeldBid, 'value' | 'skills' | 'attributes'> {
  const { skills, verifiedSkills, attributes } = bidder;
  // With a high value for one worker, a requester could find that worker's rate by trying one maxPayment after another.
  const rosterValue = round.offerSeconds === null ? bidder.rosterValue : null;
  return {
    value: rosterValue ?? VALUATIONS[round.brief.valuation](bidder),
    skills: (round.brief.requirements as Requirements).verifiedSkillsOnly
      ? skills.filter((skill) => verifiedSkills.includes(skill))
      : skills,
    attributes,
  };
}
