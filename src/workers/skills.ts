import type { Transaction } from '../infrastructure/database/database.js';

const SAMPLE = 2000;
const MOST_LISTED = 20;
/** A skill of fewer could name a person. */
const LEAST_HOLDERS = 3;

/** The skills that the newest workers list most often, so that a requester can name a role as they do. */
export async function readCommonSkills(tx: Transaction): Promise<string[]> {
  const rows = await tx.$queryRaw<{ skill: string }[]>`
    SELECT skill FROM (SELECT skills FROM workers ORDER BY id DESC LIMIT ${SAMPLE}) AS newest, unnest(skills) AS skill
    GROUP BY skill HAVING count(*) >= ${LEAST_HOLDERS} ORDER BY count(*) DESC, skill LIMIT ${MOST_LISTED}`;
  return rows.map(({ skill }) => skill);
}

/** Those of these skills that no worker lists. */
export async function unlistedSkills(tx: Transaction, skills: string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<{ skill: string }[]>`
    SELECT skill FROM unnest(${skills}::text[]) AS skill
    WHERE NOT EXISTS (SELECT FROM workers WHERE skills @> ARRAY[skill])`;
  return rows.map(({ skill }) => skill);
}
