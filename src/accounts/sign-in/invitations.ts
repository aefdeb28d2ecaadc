import { v7 as uuid } from 'uuid';
import { clock, type Transaction } from '../../infrastructure/database/database.js';
import type { Account, AccountRole } from '../../infrastructure/database/generated/client.js';
import type { Site } from '../../infrastructure/site.js';
import { DAY_SECONDS, secondsAfter } from '../../infrastructure/time.js';
import { hashKey, newToken } from '../keys.js';
import { addressOfLink, INVITATION_DAYS } from './links.js';

const MINUTES = (INVITATION_DAYS * DAY_SECONDS) / 60;

export interface Invited {
  mailedCount: number;
  /** For those who cannot be mailed, by account. */
  links: Map<string, string>;
}

/**
 * Invites newcomers whose accounts are locked. Nobody is mailed while an earlier invitation of theirs works. A link that
 * is handed over is always a new one, as no token is stored.
 */
export async function invite(
  tx: Transaction,
  site: Site,
  role: AccountRole,
  ids: string[],
): Promise<Invited> {
  const now = await clock(tx);
  const accounts = await tx.account.findMany({
    where: { id: { in: ids } },
    select: { id: true, email: true, emailRefused: true },
  });
  const standing = await tx.loginLink.findMany({
    where: {
      accountId: { in: ids },
      minutes: MINUTES,
      email: { not: null },
      isSpent: false,
      expiresAt: { gt: now },
    },
  });
  const hasOne = new Set(standing.map(({ accountId }) => accountId));
  const isMailed = ({ email, emailRefused }: Pick<Account, 'email' | 'emailRefused'>): boolean =>
    site.sendsMailTo(role) && email !== null && !emailRefused;
  const shared = {
    purpose: 'invitation',
    role,
    minutes: MINUTES,
    expiresAt: secondsAfter(now, 60 * MINUTES),
  } as const;

  const mailed = accounts
    .filter((account) => isMailed(account) && !hasOne.has(account.id))
    .map(({ id, email }) => ({ ...shared, id: uuid(), accountId: id, email }));
  const handed = accounts.filter((account) => !isMailed(account)).map(({ id }) => [id, newToken()] as const);
  await tx.loginLink.createMany({
    data: [
      ...mailed,
      ...handed.map(([accountId, token]) => ({ ...shared, accountId, tokenHash: hashKey(token) })),
    ],
  });
  await tx.mail.createMany({ data: mailed.map(({ id }) => ({ kind: 'link' as const, linkId: id })) });
  return {
    mailedCount: mailed.length,
    links: new Map(handed.map(([id, token]) => [id, addressOfLink(site, role, token)])),
  };
}
