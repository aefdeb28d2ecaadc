import { type Bid, normalizeName, type Round } from '../auction/index.js';
import { quote } from '../formats/input-error.js';

/** Warnings of terms that touch no bid. They are valid, but a misspelled quota would silently limit nothing. */
export function idleTerms({ skillSlots, quotas = {}, conflicts, bids }: Round): string[] {
  return [
    ...(skillSlots ? idleSlots(Object.keys(skillSlots), bids) : []),
    ...Object.entries(quotas).flatMap(([attribute, counts]) =>
      idleGroups(attribute, Object.keys(counts), bids),
    ),
    ...(conflicts ? idleConflicts(conflicts, bids) : []),
  ];
}

function idleSlots(skills: string[], bids: Bid[]): string[] {
  const offered = bids.flatMap((bid) => bid.skills ?? []);
  return absentFrom(offered, skills).map((skill) => `no bid has the skill ${quote(skill)}`);
}

function idleGroups(attribute: string, groups: string[], bids: Bid[]): string[] {
  const headings = new Set(bids.flatMap((bid) => Object.keys(bid.attributes ?? {})));
  const spellings = [...headings].filter((heading) => normalizeName(heading) === normalizeName(attribute));
  if (spellings.length === 0) return [`no bid has the attribute ${quote(attribute)}`];
  const attributes = bids.flatMap((bid) => Object.entries(bid.attributes ?? {}));
  const present = attributes.filter(([heading]) => spellings.includes(heading)).map(([, group]) => group);
  return absentFrom(present, groups).map((group) => `no bid has ${quote(group)} as its ${attribute}`);
}

function idleConflicts(conflicts: [string, string][], bids: Bid[]): string[] {
  const absent = new Set(conflicts.flat());
  for (const bid of bids) absent.delete(bid.worker);
  return [...absent].map((worker) => `${quote(worker)} is in a conflict but did not bid`);
}

function absentFrom(present: string[], wanted: string[]): string[] {
  const names = new Set([...new Set(present)].map(normalizeName));
  return wanted.filter((name) => !names.has(normalizeName(name)));
}
