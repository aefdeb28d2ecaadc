import { suspensionOf } from '../accounts/exclusions.js';
import { normalizeName, type Terms } from '../auction/index.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import type { Requirements } from './requirements.js';

const MOST_COUNTED = 100_000;

/**
 * Counts the workers whose skills and attributes fit, rounded down to tens. Nothing that names a worker counts, such as
 * a roster or a block, or the count could tell of one person's answers.
 */
export async function countMatching(
  tx: Transaction,
  { attributes = {}, verifiedSkills = [], verifiedSkillsOnly }: Requirements,
  { skillSlots }: Pick<Terms, 'skillSlots'> = {},
): Promise<number> {
  const conditions = [
    Prisma.sql`NOT EXISTS (${suspensionOf('w.id')})`,
    ...Object.entries(attributes).map(([name, allowed]) => {
      const value = Prisma.sql`w.attributes ->> ${normalizeName(name)}`;
      return Prisma.sql`(${value} = ANY (${allowed}::text[]) OR lower(btrim(${value})) = ANY (${allowed.map(normalizeName)}::text[]))`;
    }),
  ];
  if (verifiedSkills.length > 0) conditions.push(Prisma.sql`w.verified_skills @> ${verifiedSkills}::text[]`);
  if (skillSlots) {
    const skills = Object.keys(skillSlots)
      .filter((skill) => skillSlots[skill] > 0)
      .map(normalizeName);
    conditions.push(Prisma.sql`w.skills && ${skills}::text[]`);
    if (verifiedSkillsOnly) conditions.push(Prisma.sql`w.verified_skills && ${skills}::text[]`);
  }
  const [{ count }] = await tx.$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (SELECT FROM workers w WHERE ${Prisma.join(conditions, ' AND ')} LIMIT ${MOST_COUNTED}) AS matching`;
  return count - (count % 10);
}
