import { normalizeName } from '../auction/index.js';
import { Field, FLAG, ID, listOf, mapOf, OPTIONAL, PERCENT, whole } from '../infrastructure/http/fields.js';
import { invalidField, type Unmet } from '../infrastructure/http/problem.js';
import { reliabilityOf, type WorkRecord } from '../workers/reliability.js';
import { reputationOf } from '../workers/reputation.js';
import {
  ATTRIBUTE_NAME,
  ATTRIBUTE_VALUE,
  normalizeKeys,
  normalizeSkills,
  SKILLS,
} from '../workers/traits.js';
import { reaches, type Score } from './accuracy.js';

export class Requirements {
  @Field('The least reputation. A newcomer has 50.', whole(0, 100, 50), OPTIONAL)
  minReputation?: number;

  @Field('The least reliability. A newcomer has 81.', whole(0, 100, 70), OPTIONAL)
  minReliability?: number;

  @Field('The least number of approved hires.', whole(0, 1_000_000), OPTIONAL)
  minApprovedHires?: number;

  @Field(
    'The least percentage of this task’s known items right, in its test and its checks. It needs a test.',
    PERCENT,
    OPTIONAL,
  )
  minAccuracy?: number;

  @Field('Skills that the operator must have verified, all of them.', SKILLS, OPTIONAL)
  verifiedSkills?: string[];

  @Field('Let only verified skills fill a slot.', FLAG, OPTIONAL)
  verifiedSkillsOnly?: boolean;

  @Field(
    'For each attribute, the values allowed.',
    mapOf(ATTRIBUTE_NAME, listOf(ATTRIBUTE_VALUE, 250), 10),
    OPTIONAL,
  )
  attributes?: Record<string, string[]>;

  @Field('Take bids only from workers who are on the roster, also at the close.', FLAG, OPTIONAL)
  rosterOnly?: boolean;

  @Field('Refuse anyone hired for this task before, also at the close.', FLAG, OPTIONAL)
  notHiredBefore?: boolean;

  @Field('Refuse anyone hired for one of these tasks of yours, also at the close.', listOf(ID, 100), {
    optional: true,
    example: [],
  })
  notHiredFor?: string[];

  @Field(
    'Take bids only from workers who were approved for at least one of these tasks of yours.',
    listOf(ID, 100),
    { optional: true, example: [] },
  )
  approvedFor?: string[];
}

export interface Candidate extends WorkRecord {
  approvedHires: number;
  verifiedSkills: string[];
  attributes: Record<string, string>;
  onRoster: boolean;
  /** Of the tasks that the requirements name, and this one, those for which the worker was hired, and approved. */
  hiredFor: string[];
  approvedFor: string[];
  /** Those for which they have an open offer, which counts as a hire. */
  offeredFor: string[];
  /** On the task's known items, where the round has a test or values accuracy. */
  score: (Score & { isTested: boolean; labelCount: number }) | null;
}

/** Every worker's list of rounds carries the requirements. */
const MAX_ATTRIBUTES_LENGTH = 16_000;

export function normalizeRequirements({
  verifiedSkills,
  attributes,
  notHiredFor,
  approvedFor,
  ...others
}: Requirements): Requirements {
  if (JSON.stringify(attributes ?? {}).length > MAX_ATTRIBUTES_LENGTH) {
    throw invalidField(
      '/requirements/attributes',
      `must be at most ${MAX_ATTRIBUTES_LENGTH} characters in all`,
    );
  }
  return {
    ...others,
    notHiredFor: notHiredFor?.map((id) => id.toLowerCase()),
    approvedFor: approvedFor?.map((id) => id.toLowerCase()),
    verifiedSkills: verifiedSkills && normalizeSkills(verifiedSkills),
    attributes: attributes && normalizeKeys(attributes, '/requirements/attributes'),
  };
}

/** Names the first requirement that the worker does not meet, and says why. */
export function unmetRequirement(
  requirements: Requirements,
  worker: Candidate,
  taskId: string,
): Unmet | undefined {
  const unmet = (rule: keyof Requirements, reason: string): Unmet => ({ rule, reason });
  const { minReputation = 0, minApprovedHires = 0, verifiedSkills = [], attributes = {} } = requirements;
  const reputation = reputationOf(worker);
  if (reputation < minReputation) {
    return unmet(
      'minReputation',
      `the round needs a reputation of ${minReputation}, and yours is ${reputation}.`,
    );
  }
  const { minReliability } = requirements;
  if (minReliability && reliabilityOf(worker) < minReliability) {
    return unmet(
      'minReliability',
      `the round needs a reliability of ${minReliability}, and yours is ${reliabilityOf(worker)}.`,
    );
  }
  if (worker.approvedHires < minApprovedHires) {
    return unmet(
      'minApprovedHires',
      `the round needs ${minApprovedHires} approved hires, and you have ${worker.approvedHires}.`,
    );
  }
  const unverified = verifiedSkills.find((skill) => !worker.verifiedSkills.includes(skill));
  if (unverified)
    return unmet('verifiedSkills', `the operator has not verified your skill in ${unverified}.`);
  for (const [name, allowed] of Object.entries(attributes)) {
    const own = Object.hasOwn(worker.attributes, name) && normalizeName(worker.attributes[name]);
    if (!allowed.some((value) => normalizeName(value) === own)) {
      return unmet('attributes', `your ${name} must be one of ${allowed.join(', ')}.`);
    }
  }
  if (requirements.rosterOnly && !worker.onRoster)
    return unmet('rosterOnly', 'you are not on the roster of this task.');
  if (requirements.notHiredBefore && worker.hiredFor.includes(taskId))
    return unmet('notHiredBefore', 'you were hired for this task before.');
  const { notHiredFor = [], approvedFor = [] } = requirements;
  if (notHiredFor.some((id) => worker.hiredFor.includes(id)))
    return unmet('notHiredFor', 'you were hired for an earlier task of this requester.');
  if (requirements.notHiredBefore && worker.offeredFor.includes(taskId))
    return unmet('notHiredBefore', 'you have an open offer for this task.');
  if (notHiredFor.some((id) => worker.offeredFor.includes(id)))
    return unmet('notHiredFor', 'you have an open offer for another task of this requester.');
  if (approvedFor.length > 0 && !approvedFor.some((id) => worker.approvedFor.includes(id))) {
    return unmet(
      'approvedFor',
      'the round is for workers whose work on an earlier task of this requester was approved.',
    );
  }
  const [{ minAccuracy = 0 }, { score }] = [requirements, worker];
  if (score?.isTested && !reaches(score, minAccuracy))
    return unmet(
      'minAccuracy',
      `the round needs ${minAccuracy}% right, and you have ${score.right} of ${score.asked}.`,
    );
  return undefined;
}
