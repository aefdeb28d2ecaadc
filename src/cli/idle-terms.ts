import { type Bid, normalizeName, type Round } from '../auction/index.js';
import { LOTS_HEADING } from './price-list/bids-file.js';
import { headingWords } from '../formats/tables/csv-columns.js';
import { quote } from '../formats/input-error.js';

const MAX_NEAR_MISSES = 5;

/**
 * Warnings of terms that touch no bid, or that just miss some. They are valid, but a misspelled quota would
 * silently limit nothing, and a misspelled skill would silently keep a worker out.
 */
export function idleTerms({ skillSlots, quotas = {}, conflicts, lots, bids }: Round): string[] {
  return [
    ...(skillSlots ? idleSlots(Object.keys(skillSlots), bids) : []),
    ...Object.entries(quotas).flatMap(([attribute, counts]) =>
      idleGroups(attribute, Object.keys(counts), bids),
    ),
    ...(conflicts ? idleConflicts(conflicts, bids) : []),
    ...(lots === undefined ? idleLots(bids) : unofferedLots(bids)),
  ];
}

function idleSlots(skills: string[], bids: Bid[]): string[] {
  const offered = new Set(bids.flatMap((bid) => bid.skills ?? []));
  return [
    ...absentFrom(offered, skills).map((skill) => `no bid has the skill ${quote(skill)}`),
    ...nearMisses(offered, skills).map((miss) => `the skill ${miss}`),
  ];
}

function idleGroups(attribute: string, groups: string[], bids: Bid[]): string[] {
  const spellings = attributesOf(bids).filter(
    (heading) => normalizeName(heading) === normalizeName(attribute),
  );
  if (spellings.length === 0) return [`no bid has the attribute ${quote(attribute)}`];
  const attributes = bids.flatMap((bid) => Object.entries(bid.attributes ?? {}));
  const present = new Set(
    attributes.filter(([heading]) => spellings.includes(heading)).map(([, group]) => group),
  );
  return [
    ...absentFrom(present, groups).map((group) => `no bid has ${quote(group)} as its ${attribute}`),
    ...nearMisses(present, groups).map((miss) => `the ${attribute} ${miss}`),
  ];
}

function idleConflicts(conflicts: [string, string][], bids: Bid[]): string[] {
  const absent = new Set(conflicts.flat());
  for (const bid of bids) absent.delete(bid.worker);
  return [...absent].map((worker) => `${quote(worker)} is in a conflict but did not bid`);
}

function idleLots(bids: Bid[]): string[] {
  return attributesOf(bids)
    .filter((heading) => LOTS_HEADING.test(headingWords(heading)))
    .map(
      (heading) => `the column ${quote(heading)} counts for nothing, as the round has no lots; add --lots`,
    );
}

function unofferedLots(bids: Bid[]): string[] {
  return bids.some((bid) => bid.lots !== undefined)
    ? []
    : ['no bid says how many lots it offers, so each offers one'];
}

function attributesOf(bids: Bid[]): string[] {
  const headings = new Set<string>();
  for (const { attributes } of bids) for (const heading in attributes) headings.add(heading);
  return [...headings];
}

function absentFrom(present: Iterable<string>, wanted: Iterable<string>): string[] {
  const names = new Set([...present].map(normalizeName));
  return [...wanted].filter((name) => !names.has(normalizeName(name)));
}

/** Names that would match a term but for accents, punctuation, or a list typed with commas or semicolons. */
function nearMisses(present: Set<string>, wanted: string[]): string[] {
  const byOutline = new Map(wanted.map((name) => [outlineOf(name), name]));
  return absentFrom(wanted, present)
    .flatMap((name) => {
      const parts = [name, ...name.split(/[,;]/)];
      const meant = parts.map((part) => byOutline.get(outlineOf(part))).find(Boolean);
      return meant ? [`${quote(name)} does not count as ${quote(meant)}`] : [];
    })
    .slice(0, MAX_NEAR_MISSES);
}

/** Keeps `#` and `+`, which tell C from C# and C++. */
function outlineOf(name: string): string {
  return normalizeName(name)
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}#+]/gu, '');
}
