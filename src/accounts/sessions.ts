import type { FastifyReply, FastifyRequest } from 'fastify';
import { spellingsOf } from '../formats/email.js';
import { clock, type Transaction } from '../infrastructure/database/database.js';
import type { Statements } from '../infrastructure/database/direct.js';
import type { AccountRole, Prisma } from '../infrastructure/database/generated/client.js';
import type { SessionScope, Visitor } from '../infrastructure/http/caller.js';
import { DAY_SECONDS, secondsAfter } from '../infrastructure/time.js';
import { HOLDER } from './key-holders.js';
import { hashKey, isToken, newToken } from './keys.js';

export const FRESH_MINUTES = 15;
/** A mailed link that could not be sent by then is given up. */
const LINK_KEPT_SECONDS = 3600;

const SESSION_SECONDS = 30 * DAY_SECONDS;
const REPEAT_SECONDS = 30;
const FORGET_AT_ONCE = 5000;

export function sessionTokenIn(
  { headers, server }: FastifyRequest,
  { cookie }: SessionScope,
): string | undefined {
  const token = server.parseCookie(headers.cookie ?? '')[cookie];
  return isToken(token) ? token : undefined;
}

/** With no token, it removes the cookie. */
export function setSessionCookie(
  reply: FastifyReply,
  { cookie, path }: SessionScope,
  token: string | null,
  secure: boolean,
): void {
  const maxAge = token ? SESSION_SECONDS : 0;
  void reply.setCookie(cookie, token ?? '', { path, httpOnly: true, sameSite: 'lax', secure, maxAge });
}

/** A session of another role's account counts as none, so a token opens only the site that gave it. */
export async function findVisitor(
  db: Statements,
  token: string,
  role: AccountRole,
): Promise<Visitor | undefined> {
  const visitors = await db.$queryRaw<Visitor[]>`
    SELECT ${HOLDER}, s.created_at > now() - make_interval(mins => ${FRESH_MINUTES}) AS "isFresh",
           a.lacks_key AS "lacksKey", a.external_id IS NOT NULL AND NOT a.is_invited AS "isManaged"
    FROM sessions s JOIN accounts a ON a.id = s.account_id
    WHERE s.token_hash = ${hashKey(token)} AND a.role::text = ${role}
      AND s.created_at > now() - make_interval(secs => ${SESSION_SECONDS})`;
  return visitors.at(0);
}

/** Lock the account first, and then check what lets them in: a new key or address must end this session too. */
export async function openSession(tx: Transaction, accountId: string, token = newToken()): Promise<string> {
  await tx.session.createMany({ data: { accountId, tokenHash: hashKey(token) } });
  await tx.account.updateMany({ where: { id: accountId, hasSignedIn: false }, data: { hasSignedIn: true } });
  return token;
}

/**
 * A browser throws the first answer away if a button is pressed twice. So a form that works once makes its session's
 * token from its own secrets, and a repeat that follows at once is given the same session.
 */
export function tokenFrom(...secrets: string[]): string {
  return hashKey(`session ${secrets.join(' ')}`).slice(0, 32);
}

export async function isJustOpened(tx: Transaction, token: string): Promise<boolean> {
  const createdAt = { gt: secondsAfter(await clock(tx), -REPEAT_SECONDS) };
  return (await tx.session.count({ where: { tokenHash: hashKey(token), createdAt } })) > 0;
}

export async function setLacksKey(tx: Transaction, id: string, lacksKey: boolean): Promise<void> {
  await tx.account.updateMany({ where: { id, lacksKey: !lacksKey }, data: { lacksKey } });
}

export async function endSession(tx: Transaction, token: string): Promise<void> {
  await tx.session.deleteMany({ where: { tokenHash: hashKey(token) } });
}

/** Ends every session and unused link of an account, which must be locked, but for the session `keptToken`. */
export async function endSignIns(tx: Transaction, accountId: string, keptToken?: string): Promise<void> {
  await tx.session.deleteMany({ where: { accountId, tokenHash: { not: keptToken && hashKey(keptToken) } } });
  // Each link gets the account's id, so that an erasure finds it even after the address has changed.
  await tx.loginLink.updateMany({
    where: await linksOf(tx, accountId),
    data: { isSpent: true, accountId },
  });
}

export async function linksOf(tx: Transaction, accountId: string): Promise<Prisma.LoginLinkWhereInput> {
  const { email, role } = await tx.account.findUniqueOrThrow({ where: { id: accountId } });
  return { OR: [{ accountId }, ...(email ? [{ role, email: { in: spellingsOf(email) } }] : [])] };
}

export async function forgetOldSignIns(tx: Transaction): Promise<void> {
  await tx.$executeRaw`
    WITH ended AS (
      DELETE FROM sessions WHERE token_hash = ANY (ARRAY(
        SELECT token_hash FROM sessions
        WHERE created_at < now() - make_interval(secs => ${SESSION_SECONDS}) LIMIT ${FORGET_AT_ONCE}))
    ), links AS (
      DELETE FROM login_links WHERE id = ANY (ARRAY(
        SELECT id FROM login_links
        WHERE created_at < now() - make_interval(secs => ${LINK_KEPT_SECONDS}) AND (expires_at > now()) IS NOT TRUE
        LIMIT ${FORGET_AT_ONCE}))
      RETURNING id)
    DELETE FROM drafts WHERE writer_id = ANY (ARRAY(TABLE links))`;
}
