import type { FastifyReply, FastifyRequest } from 'fastify';
import { spellingsOf } from '../formats/email.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Statements } from '../infrastructure/database/direct.js';
import type { Prisma } from '../infrastructure/database/generated/client.js';
import type { Visitor } from '../infrastructure/http/caller.js';
import { DAY_SECONDS } from '../infrastructure/time.js';
import { HOLDER } from './key-holders.js';
import { hashKey, isToken, newToken } from './keys.js';

export const FRESH_MINUTES = 15;
/** A mailed link that could not be sent by then is given up. */
const LINK_KEPT_SECONDS = 3600;

const COOKIE = 'crewbid_session';
const SESSION_SECONDS = 30 * DAY_SECONDS;
const FORGET_AT_ONCE = 5000;

export function sessionTokenIn({ headers, server }: FastifyRequest): string | undefined {
  const token = server.parseCookie(headers.cookie ?? '')[COOKIE];
  return isToken(token) ? token : undefined;
}

/** With no token, it removes the cookie. */
export function setSessionCookie(reply: FastifyReply, token: string | null, secure: boolean): void {
  const maxAge = token ? SESSION_SECONDS : 0;
  void reply.setCookie(COOKIE, token ?? '', {
    path: '/crew',
    httpOnly: true,
    sameSite: 'lax',
    secure,
    maxAge,
  });
}

export async function findVisitor(db: Statements, token: string): Promise<Visitor | undefined> {
  const visitors = await db.$queryRaw<Visitor[]>`
    SELECT ${HOLDER}, s.created_at > now() - make_interval(mins => ${FRESH_MINUTES}) AS "isFresh"
    FROM sessions s JOIN accounts a ON a.id = s.worker_id
    WHERE s.token_hash = ${hashKey(token)} AND s.created_at > now() - make_interval(secs => ${SESSION_SECONDS})`;
  return visitors.at(0);
}

/** Lock the account first, and then check what lets them in: a new key or address must end this session too. */
export async function openSession(tx: Transaction, workerId: string): Promise<string> {
  const token = newToken();
  await tx.session.createMany({ data: { workerId, tokenHash: hashKey(token) } });
  await tx.worker.updateMany({ where: { id: workerId, hasSignedIn: false }, data: { hasSignedIn: true } });
  return token;
}

export async function endSession(tx: Transaction, token: string): Promise<void> {
  await tx.session.deleteMany({ where: { tokenHash: hashKey(token) } });
}

/** Ends every session and unused link of a worker, whose account must be locked. */
export async function endSignIns(tx: Transaction, workerId: string): Promise<void> {
  await tx.session.deleteMany({ where: { workerId } });
  // Named as theirs, so that an erasure finds it even once the address has changed.
  await tx.loginLink.updateMany({ where: await linksOf(tx, workerId), data: { isSpent: true, workerId } });
}

export async function linksOf(tx: Transaction, workerId: string): Promise<Prisma.LoginLinkWhereInput> {
  const worker = await tx.worker.findUnique({ where: { id: workerId }, select: { email: true } });
  return { OR: [{ workerId }, ...(worker?.email ? [{ email: { in: spellingsOf(worker.email) } }] : [])] };
}

export async function forgetOldSignIns(tx: Transaction): Promise<void> {
  await tx.$executeRaw`
    WITH ended AS (
      DELETE FROM sessions WHERE token_hash = ANY (ARRAY(
        SELECT token_hash FROM sessions
        WHERE created_at < now() - make_interval(secs => ${SESSION_SECONDS}) LIMIT ${FORGET_AT_ONCE})))
    DELETE FROM login_links WHERE id = ANY (ARRAY(
      SELECT id FROM login_links
      WHERE created_at < now() - make_interval(secs => ${LINK_KEPT_SECONDS}) AND (expires_at > now()) IS NOT TRUE
      LIMIT ${FORGET_AT_ONCE}))`;
}
