import { hashKey, newToken } from '../../accounts/keys.js';
import { spellingsOf } from '../../formats/email.js';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import type { LoginLink } from '../../infrastructure/database/generated/client.js';
import { lockName } from '../../infrastructure/database/lock.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { Site } from '../../infrastructure/site.js';
import { secondsAfter } from '../../infrastructure/time.js';
import type { LoginLinkView } from '../workers.dto.js';

export const LINK_MINUTES = 15;

/** Unused ones, in as many minutes, so that whoever uses up an address's links leaves its owner some that work. */
const MOST_LINKS = { email: 3, network: 30 };

/** Gives a link its token, and starts its time. Undefined if it is spent or gone. */
export async function issueLink(tx: Transaction, site: Site, id: string): Promise<LoginLinkView | undefined> {
  const token = newToken();
  const [link] = await tx.$queryRaw<{ expiresAt: Date }[]>`
    UPDATE login_links SET token_hash = ${hashKey(token)}, expires_at = now() + make_interval(mins => ${LINK_MINUTES})
    WHERE id = ${id}::uuid AND NOT is_spent
    RETURNING expires_at AS "expiresAt"`;
  return link && { url: `${site.url}/crew/link/${token}`, expiresAt: link.expiresAt };
}

export async function findLink(tx: Transaction, token: string): Promise<LoginLink> {
  const link = await tx.loginLink.findFirst({
    where: { tokenHash: hashKey(token), isSpent: false, expiresAt: { gt: await clock(tx) } },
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
    `This link no longer works. A link works once, for ${LINK_MINUTES} minutes.`,
  );
}

/** The limits do not depend on whether anybody has the address, and so tell nothing of that. */
export async function refuseTooManyLinks(
  tx: Transaction,
  asker: { email: string; network: string },
): Promise<void> {
  const createdAt = { gt: secondsAfter(await clock(tx), -60 * LINK_MINUTES) };
  const names = { email: spellingsOf(asker.email), network: [asker.network] };
  for (const field of ['email', 'network'] as const) {
    await lockName(tx, `links for ${names[field][0]}`);
    const unused = { [field]: { in: names[field] }, createdAt, isUsed: false };
    if ((await tx.loginLink.count({ where: unused })) < MOST_LINKS[field]) continue;
    const whence = field === 'email' ? 'for this address' : 'from your network';
    throw new Problem(
      'rate_limited',
      `Too many links were asked for ${whence}. Use one that has come, or try again in ${LINK_MINUTES} minutes.`,
    );
  }
}
