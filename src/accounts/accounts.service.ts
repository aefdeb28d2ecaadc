import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../platform/database/database.js';
import type { AccountRole } from '../platform/database/generated/client.js';
import type { Caller } from '../platform/http/caller.js';
import { newestFirst, type Page, pageOf, type PageQuery } from '../platform/http/page.js';
import { notFound, Problem } from '../platform/http/problem.js';
import { Settings } from '../platform/settings.js';
import { accountView, type AccountView, type KeyedAccountView } from './accounts.dto.js';
import { exclude, readmit, SUSPENSION } from './exclusions.js';
import { hashKey, newKey } from './keys.js';

@Injectable()
export class AccountsService {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async signUp(
    tx: Transaction,
    caller: Caller | undefined,
    role: AccountRole,
    name: string,
  ): Promise<KeyedAccountView> {
    if (this.settings.signup === 'closed' && caller?.role !== 'operator') {
      throw new Problem(
        caller ? 'forbidden' : 'unauthenticated',
        'Sign-up is closed: only the operator makes accounts.',
      );
    }
    const apiKey = newKey(role);
    const account = await tx.account.create({ data: { role, name: name.trim(), keyHash: hashKey(apiKey) } });
    return { ...accountView({ ...account, exclusions: [] }), apiKey };
  }

  async get(caller: Caller, id: string, role?: AccountRole, tx: Transaction = this.db): Promise<AccountView> {
    const account =
      mayManage(caller, id) && (await tx.account.findUnique({ where: { id, role }, include: SUSPENSION }));
    if (!account) throw notFound(role ?? 'account');
    return accountView(account);
  }

  async listRequesters(query: PageQuery): Promise<Page<AccountView>> {
    const page = newestFirst(query, { role: 'requester' as const });
    return pageOf(query, await this.db.account.findMany({ ...page, include: SUSPENSION }), accountView);
  }

  async rotateKey(tx: Transaction, caller: Caller, id: string): Promise<KeyedAccountView> {
    const account = await this.get(caller, id, undefined, tx);
    const apiKey = newKey(account.role);
    await tx.account.update({ where: { id }, data: { keyHash: hashKey(apiKey) } });
    return { ...account, apiKey };
  }

  async setSuspended(tx: Transaction, caller: Caller, id: string, suspended: boolean): Promise<AccountView> {
    const account = await this.get(caller, id, undefined, tx);
    await (suspended ? exclude : readmit)(tx, [id], null);
    return { ...account, suspended };
  }
}

function mayManage(caller: Caller, accountId: string): boolean {
  return caller.role === 'operator' || caller.id === accountId;
}
