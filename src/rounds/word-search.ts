import { normalizeName } from '../auction/names.js';
import type { Database } from '../infrastructure/database/database.js';
import type { Prisma } from '../infrastructure/database/generated/client.js';

const NEWEST_TRIED = 300;
const MOST_CANDIDATES = 1000;

/**
 * Filters for the rounds that have all the words of a search. Common words fill a page from the next few rounds.
 * For any others, an index of their fragments names the few rounds that can match.
 */
export async function whereWordsOf(db: Database, search: string): Promise<Prisma.RoundWhereInput[]> {
  const words = normalizeName(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  const escaped = words.map((word) => word.replace(/[\\%_]/g, '\\$&'));
  const filters = escaped.map((word) => ({ brief: { words: { contains: word } } }));
  const [{ isCommon }] = await db.$queryRaw<{ isCommon: boolean }[]>`
    SELECT count(*) >= ${NEWEST_TRIED / 30} AS "isCommon"
    FROM (SELECT brief_id FROM rounds ORDER BY id DESC LIMIT ${NEWEST_TRIED}) AS newest
    WHERE (SELECT words FROM briefs WHERE id = brief_id) LIKE ALL (${escaped.map((word) => `%${word}%`)}::text[])`;
  if (isCommon) return filters;
  const candidates = await db.transaction(async (tx) => {
    // With a limit, the planner would sooner read the table and hope.
    await tx.$executeRaw`SET LOCAL enable_seqscan = off`;
    return tx.$queryRaw<{ id: string }[]>`
      SELECT round_id AS id FROM round_fragments
      WHERE fragments @> fragments_of(${words.join(' ')}) LIMIT ${MOST_CANDIDATES + 1}`;
  });
  return candidates.length > MOST_CANDIDATES
    ? filters
    : [...filters, { id: { in: candidates.map(({ id }) => id) } }];
}
