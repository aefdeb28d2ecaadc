// A token lets a requester's own tool work on one hire, in its worker's name.
import { timingSafeEqual } from 'node:crypto';
import type { Statements } from '../infrastructure/database/direct.js';
import { suspensionOf } from './exclusions.js';

const PREFIX = 'crewbid_hire_';

/** A hire whose latest link has a token. */
export interface ToolHire {
  id: string;
  workerId: string;
  tokenSecret: string;
  tokenUsed: boolean;
  isAtWork: boolean;
  suspended: boolean | null;
  /** The only site whose pages may use the token. */
  origin: string;
}

/** A token names its hire, so that no index of tokens is needed. */
export function tokenOf({ id, tokenSecret }: Pick<ToolHire, 'id' | 'tokenSecret'>): string {
  return `${PREFIX}${id.replaceAll('-', '')}${tokenSecret}`;
}

export function isHireToken(key: string): boolean {
  return key.startsWith(PREFIX);
}

export async function findHireOf(db: Statements, token: string): Promise<ToolHire | undefined> {
  const id = /^([\da-f]{32})[\da-f]{32}$/.exec(token.slice(PREFIX.length))?.[1];
  const hire = id ? await findToolHire(db, id) : undefined;
  return hire && timingSafeEqual(Buffer.from(tokenOf(hire)), Buffer.from(token)) ? hire : undefined;
}

export async function findToolHire(db: Statements, id: string): Promise<ToolHire | undefined> {
  const [row] = await db.$queryRaw<(Omit<ToolHire, 'origin'> & { workUrl: string })[]>`
    SELECT h.id, h.worker_id AS "workerId", h.token_secret AS "tokenSecret", h.token_used AS "tokenUsed",
           h.status = 'hired' AND h.due_at > now() AS "isAtWork", b.work_url AS "workUrl",
           (${suspensionOf('h.worker_id')}) AS suspended
    FROM hires h JOIN rounds r ON r.id = h.round_id,
      LATERAL (SELECT work_url FROM briefs WHERE chain_id = r.chain_id ORDER BY version DESC LIMIT 1) AS b
    WHERE h.id = ${id}::uuid AND h.token_secret IS NOT NULL AND strpos(b.work_url, '{token}') > 0`;
  return row && { ...row, origin: new URL(row.workUrl).origin };
}

export async function noteTokenUsed(db: Statements, { id, tokenUsed }: ToolHire): Promise<void> {
  if (!tokenUsed) await db.$executeRaw`UPDATE hires SET token_used = true WHERE id = ${id}::uuid`;
}
