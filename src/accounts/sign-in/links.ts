import { hashKey, newToken } from '../keys.js';
import { spellingsOf } from '../../formats/email.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import type { AccountRole, LoginLink } from '../../infrastructure/database/generated/client.js';
import { lockName } from '../../infrastructure/database/lock.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { HOMES, type Site } from '../../infrastructure/site.js';
import { secondsAfter } from '../../infrastructure/time.js';
import type { LoginLinkView } from '../accounts.dto.js';

export const LINK_MINUTES = 15;
export const INVITATION_DAYS = 7;

/** Unused ones, in as many minutes, so that whoever uses up an address's links leaves its owner some that work. */
const MOST_LINKS = { email: 3, network: 30 };

/** Gives a link its token, and starts its time. Undefined if it is spent or gone. */
export async function issueLink(tx: Transaction, site: Site, id: string): Promise<LoginLinkView | undefined> {
  const token = newToken();
  const [link] = await tx.$queryRaw<{ expiresAt: Date; role: AccountRole }[]>`
    UPDATE login_links SET token_hash = ${hashKey(token)}, expires_at = now() + make_interval(mins => minutes)
    WHERE id = ${id}::uuid AND NOT is_spent
    RETURNING expires_at AS "expiresAt", role::text`;
  return link && { url: addressOfLink(site, link.role, token), expiresAt: link.expiresAt };
}

export function addressOfLink(site: Site, role: AccountRole, token: string): string {
  return `${site.url}${HOMES[role]}/link/${token}`;
}

export async function findLink(tx: Transaction, role: AccountRole, token: string): Promise<LoginLink> {
  const link = await tx.loginLink.findFirst({
    where: { role, tokenHash: hashKey(token), isSpent: false, expiresAt: { gt: await clock(tx) } },
  });
  if (!link) throw deadLink();
  return link;
}

export async function spendLink(tx: Transaction, { id }: LoginLink): Promise<void> {
  const { count } = await tx.loginLink.updateMany({
    where: { id, isSpent: false },
    data: { isSpent: true, isUsed: true },
  });
  if (count === 0) throw deadLink();
}

export function deadLink(): Problem {
  return new Problem(
    'not_found',
    `This link no longer works. A link works once, for ${LINK_MINUTES} minutes, and an invitation for ${INVITATION_DAYS} days.`,
  );
}

/** The limits do not depend on whether anybody has the address, and so tell nothing of that. */
export async function refuseTooManyLinks(
  tx: Transaction,
  asker: { role: AccountRole; email: string; network: string },
): Promise<void> {
  const createdAt = { gt: secondsAfter(await clock(tx), -60 * LINK_MINUTES) };
  const names = { email: spellingsOf(asker.email), network: [asker.network] };
  for (const field of ['email', 'network'] as const) {
    await lockName(tx, `links for ${names[field][0]}`);
    const unused = {
      [field]: { in: names[field] },
      createdAt,
      isUsed: false,
      ...(field === 'email' && { role: asker.role }),
    };
    if ((await tx.loginLink.count({ where: unused })) < MOST_LINKS[field]) continue;
    const whence = field === 'email' ? 'for this address' : 'from your network';
    throw new Problem(
      'rate_limited',
      `Too many links were asked for ${whence}. Use one that has come, or try again in ${LINK_MINUTES} minutes.`,
    );
  }
}
