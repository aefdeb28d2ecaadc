// A chain's briefs. A row never changes: mending adds the next version, which differs only in its private part.
import { normalizeName } from '../../auction/index.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Brief, Prisma, type Task } from '../../infrastructure/database/generated/client.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { hasToken } from './work-url.js';

/** Each hire shows all the instructions that were replaced, so there must be few. */
const MAX_REWORDINGS = 10;

/** Joined to `rounds r`, this gives the latest brief of its chain as `b`. */
export const LATEST_BRIEF = Prisma.sql`LATERAL (
  SELECT * FROM briefs WHERE chain_id = r.chain_id ORDER BY version DESC LIMIT 1) AS b`;

export interface EarlierInstructions {
  text: string | null;
  replacedAt: Date;
}

/** A brief has every column of its task but those named here. */
export function addFirstBrief(tx: Transaction, chainId: string, task: Task): Promise<Brief> {
  const { id: taskId, requesterId, labels, metadata, createdAt, archivedAt, ...others } = task;
  const { itemCount, lastItemNumber, itemChanges, testNumbers, hiddenFields, ...shared } = others;
  const requirements = task.requirements as Prisma.InputJsonObject;
  const words = normalizeName(`${task.title} ${task.description}`);
  const usesTool = hasToken(task.workUrl);
  return tx.brief.create({ data: { ...shared, chainId, taskId, requirements, words, usesTool } });
}

export function latestBrief(tx: Transaction, chainId: string): Promise<Brief> {
  return tx.brief.findFirstOrThrow({ where: { chainId }, orderBy: { version: 'desc' } });
}

/** The chain must be locked, and `latest` read after that. */
export async function addNextBrief(
  tx: Transaction,
  latest: Brief,
  changes: Pick<Brief, 'instructions' | 'workUrl' | 'completionCodes'>,
): Promise<void> {
  const { id, createdAt, requirements, ...kept } = latest;
  const rewordings = latest.rewordings + Number(changes.instructions !== latest.instructions);
  if (rewordings > MAX_REWORDINGS)
    throw new Problem(
      'limit_reached',
      `The instructions can be changed ${MAX_REWORDINGS} times. Send the hires a message instead.`,
    );
  await tx.brief.createMany({
    data: {
      ...kept,
      ...changes,
      requirements: requirements as Prisma.InputJsonObject,
      version: latest.version + 1,
      rewordings,
    },
  });
}

/** Returns the instructions that were replaced between the version `given` and the latest, oldest first. */
export async function instructionsReplaced(
  tx: Transaction,
  given: number,
  latest: Brief,
): Promise<EarlierInstructions[]> {
  if (given === latest.version) return [];
  const wordings = await tx.$queryRaw<Pick<Brief, 'instructions' | 'createdAt'>[]>`
    SELECT DISTINCT ON (rewordings) instructions, created_at AS "createdAt"
    FROM briefs
    WHERE chain_id = ${latest.chainId}::uuid AND version BETWEEN ${given} AND ${latest.version}
    ORDER BY rewordings, version`;
  return wordings
    .slice(1)
    .map(({ createdAt }, n) => ({ text: wordings[n].instructions, replacedAt: createdAt }));
}
