import { Injectable } from '@nestjs/common';
import { emit } from '../events/outbox.js';
import { isSameEmail, normalizeEmail } from '../formats/email.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import type { Account, AccountRole, MailKind, Prisma } from '../infrastructure/database/generated/client.js';
import { lockName, lockRow } from '../infrastructure/database/lock.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { inSlices, newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import { Settings } from '../infrastructure/settings.js';
import { Site } from '../infrastructure/site.js';
import {
  type AccountFilter,
  accountView,
  type AccountView,
  type KeyedAccountView,
  type NewRequester,
  type RequesterChanges,
} from './accounts.dto.js';
import { changeEmail, refuseOperatorUnlessNew } from './email.js';
import { exclude, readmit, SUSPENSION } from './exclusions.js';
import { hashKey, newKey } from './keys.js';
import { endSignIns } from './sessions.js';

export const ACCOUNTS_AT_ONCE = 100;

interface Extras {
  apiKey?: string;
  /** For a worker. */
  traits?: Omit<Prisma.WorkerCreateManyInput, 'id'>;
}

@Injectable()
export class AccountsService {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly site: Site,
  ) {}

  async signUp(
    tx: Transaction,
    caller: Caller | undefined,
    role: AccountRole,
    { name, externalId, metadata, email }: NewRequester,
    { apiKey = newKey(role), traits = { skills: [], attributes: {} } }: Extras = {},
  ): Promise<KeyedAccountView> {
    if (this.settings.signup === 'closed' && !runsAccounts(caller)) {
      throw new Problem(
        caller ? 'forbidden' : 'unauthenticated',
        'Sign-up is closed: only the operator makes accounts.',
      );
    }
    await claimExternalId(tx, caller, { role, externalId });

    const account = await tx.account.create({
      data: { role, name: name.trim(), externalId, metadata, keyHash: hashKey(apiKey) },
    });
    if (role === 'worker') await tx.worker.createMany({ data: { ...traits, id: account.id } });
    if (email) {
      refuseUnconfirmed(caller);
      await changeEmail(tx, account, email);
    }
    return {
      ...accountView({ ...account, email: email ? normalizeEmail(email) : null, exclusions: [] }),
      apiKey,
    };
  }

  async get(caller: Caller, id: string, role?: AccountRole, tx: Transaction = this.db): Promise<AccountView> {
    const account =
      mayManage(caller, id) && (await tx.account.findUnique({ where: { id, role }, include: SUSPENSION }));
    if (!account) throw notFound(role ?? 'account');
    return accountView(account);
  }

  listRequesters(filter: AccountFilter): Promise<Page<AccountView>> {
    return inSlices(filter, ACCOUNTS_AT_ONCE, async (slice) => {
      const page = newestFirst(slice, { role: 'requester' as const, externalId: filter.externalId });
      return pageOf(slice, await this.db.account.findMany({ ...page, include: SUSPENSION }), accountView);
    });
  }

  /** The operator may still change an erased account, to give pay that has come back an address. */
  async update(
    tx: Transaction,
    caller: Caller,
    id: string,
    role: AccountRole,
    { name, externalId, metadata, email, mutedMail }: RequesterChanges & { mutedMail?: string[] },
  ): Promise<AccountView> {
    await this.get(caller, id, role, tx);
    await lockRow(tx, 'accounts', id);
    if (caller.role !== 'operator') await refuseErased(tx, [id]);
    await claimExternalId(tx, caller, { id, role, externalId });
    if (email !== undefined && !isSameEmail(email, (await this.get(caller, id, role, tx)).email)) {
      refuseUnconfirmed(caller);
      await refuseOperatorUnlessNew(tx, caller, id);
      await this.setEmail(tx, caller, id, email);
    }
    return accountView(
      await tx.account.update({
        where: { id },
        data: { name: name?.trim(), externalId, metadata, mutedMail },
        include: SUSPENSION,
      }),
    );
  }

  /** `keptToken` is the session, if any, in which the account asks for it. */
  async rotateKey(
    tx: Transaction,
    caller: Caller,
    id: string,
    keptToken?: string,
  ): Promise<KeyedAccountView> {
    const account = await this.get(caller, id, undefined, tx);
    const apiKey = newKey(account.role);
    await tx.account.update({ where: { id }, data: { keyHash: hashKey(apiKey) } });
    await refuseErased(tx, [id]);
    await endSignIns(tx, id, keptToken);
    await announceChange(tx, caller, id, 'key');
    await this.tell(tx, account, 'keyChanged');
    return { ...account, apiKey };
  }

  /** For an address that is confirmed, or vouched for. The account must be locked. */
  async setEmail(tx: Transaction, by: Caller, id: string, email: string | null): Promise<void> {
    const before = await tx.account.findUniqueOrThrow({ where: { id } });
    await changeEmail(tx, before, email);
    await announceChange(tx, by, id, 'email');
    await this.tell(tx, before, 'emailChanged');
  }

  async mutedMailOf({ id }: Caller): Promise<string[]> {
    return (await this.db.account.findUniqueOrThrow({ where: { id } })).mutedMail;
  }

  /** Mails somebody about a change to their account, at the address that they had before it. */
  async tell(
    tx: Transaction,
    { id, role, email, emailRefused }: Pick<Account, 'id' | 'role' | 'email' | 'emailRefused'>,
    kind: MailKind,
  ): Promise<void> {
    if (this.site.sendsMailTo(role) && email && !emailRefused)
      await tx.mail.createMany({ data: { kind, accountId: id, recipient: email } });
  }

  async setSuspended(tx: Transaction, caller: Caller, id: string, suspended: boolean): Promise<AccountView> {
    const account = await this.get(caller, id, undefined, tx);
    await refuseErased(tx, [id]);
    await (suspended ? exclude : readmit)(tx, [id], null);
    if (account.suspended !== suspended) await announceChange(tx, caller, id, 'suspended');
    return { ...account, suspended };
  }
}

/** It says what changed and who changed it, and never the value. */
export function announceChange(
  tx: Transaction,
  by: Caller,
  accounts: string | string[],
  changed: string,
): Promise<void> {
  return emit(
    tx,
    [accounts].flat().map((accountId) => ({
      to: [accountId],
      type: 'account.updated',
      data: { accountId, changed, by: by.role },
    })),
  );
}

/** Holds off an erasure until the transaction ends, so that no money reaches an account that is gone. */
export async function refuseErased(tx: Transaction, ids: string[]): Promise<void> {
  const accounts = await tx.$queryRaw<{ role: string; isErased: boolean }[]>`
    SELECT role::text, erased_at IS NOT NULL AS "isErased" FROM accounts WHERE id = ANY (${ids}::uuid[]) FOR KEY SHARE`;
  const erased = accounts.find(({ isErased }) => isErased);
  if (erased) throw new Problem('wrong_state', `The ${erased.role}’s account has been erased.`);
}

async function claimExternalId(
  tx: Transaction,
  caller: Caller | undefined,
  { id, role, externalId }: { id?: string; role: AccountRole; externalId?: string | null },
): Promise<void> {
  if (externalId === undefined) return;
  if (!runsAccounts(caller))
    throw new Problem('forbidden', 'Only the platform and the operator set externalId.');
  if (externalId === null) return;
  await lockName(tx, `${role} ${externalId}`);
  const holder = await tx.account.findUnique({
    where: { externalId_role: { externalId, role } },
    select: { id: true },
  });
  if (holder && holder.id !== id)
    throw new Problem(
      'external_id_taken',
      `The ${role} ${holder.id} has this externalId.`,
      undefined,
      holder.id,
    );
}

function runsAccounts(caller: Caller | undefined): boolean {
  return caller?.role === 'operator' || caller?.role === 'platform';
}

function refuseUnconfirmed(caller: Caller | undefined): void {
  if (!runsAccounts(caller))
    throw new Problem(
      'forbidden',
      'Only the platform and the operator set email. Its holder confirms their own, on the pages.',
    );
}

function mayManage(caller: Caller, accountId: string): boolean {
  return runsAccounts(caller) || caller.id === accountId;
}
