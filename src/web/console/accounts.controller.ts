import { Controller, Query, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccountsService } from '../../accounts/accounts.service.js';
import { searchAccounts } from '../../accounts/search.js';
import { CURRENCIES } from '../../formats/currency.js';
import type { Html } from '../../formats/html.js';
import { HiresService } from '../../hires/hires.service.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { findByReference } from '../../operations/references.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { WorkerChanges } from '../../workers/workers.dto.js';
import { WorkersService } from '../../workers/workers.service.js';
import { blankForm, type Form, linesOf } from '../parts/form.js';
import { FormsService } from './http/forms.service.js';
import { AccountQuery, AccountsQuery, pageAt } from './http/query.js';
import { ConsoleRoute, show } from './http/routes.js';
import { accountPage } from './pages/account.js';
import { accountsPage } from './pages/accounts.js';
import type { Done } from './view/layout.js';

const FIRST_ROUNDS = 5;

@Controller()
export class AccountPagesController {
  constructor(
    private readonly db: Database,
    private readonly forms: FormsService,
    private readonly accounts: AccountsService,
    private readonly workers: WorkersService,
    private readonly hires: HiresService,
    private readonly ledger: LedgerService,
    private readonly rounds: RoundsService,
  ) {}

  @ConsoleRoute('GET /admin/accounts')
  async search(@Query() query: AccountsQuery): Promise<StreamableFile> {
    const { q, role, cursor } = query;
    const accounts = await searchAccounts(this.db, { q, role, ...pageAt(cursor) });
    if (!q?.trim() || role || cursor) return show(accountsPage(accounts, query));
    const others = {
      rounds: await this.rounds.list(OPERATOR, { q, limit: FIRST_ROUNDS }),
      referenced: await findByReference(this.db, q),
    };
    return show(accountsPage(accounts, query, others));
  }

  @ConsoleRoute('GET /admin/accounts/:id')
  async account(@Id() id: string, @Query() query: AccountQuery): Promise<StreamableFile> {
    return show(await this.page(id, query, blankForm()));
  }

  @ConsoleRoute('POST /admin/accounts/:id/suspend')
  suspend(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.change(reply, id, 'suspended', (tx) => this.setSuspended(tx, id, true));
  }

  @ConsoleRoute('POST /admin/accounts/:id/reinstate')
  reinstate(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.change(reply, id, 'reinstated', (tx) => this.setSuspended(tx, id, false));
  }

  @ConsoleRoute('POST /admin/accounts/:id/hold')
  hold(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.change(reply, id, 'held', (tx) => this.updateWorker(tx, id, { payoutHold: true }));
  }

  @ConsoleRoute('POST /admin/accounts/:id/lift-hold')
  liftHold(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.change(reply, id, 'released', (tx) => this.updateWorker(tx, id, { payoutHold: false }));
  }

  @ConsoleRoute('POST /admin/accounts/:id/verified-skills')
  verifySkills(@Id() id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.change(reply, id, 'verified', (tx, { verifiedSkills = '' }) =>
      this.updateWorker(tx, id, { verifiedSkills: linesOf(verifiedSkills) }),
    );
  }

  /** `make` answers with the fields to log. */
  private change(
    reply: FastifyReply,
    id: string,
    done: Done,
    make: (tx: Transaction, values: Form['values']) => Promise<object>,
  ): Promise<void> {
    return this.forms.change(reply, {
      page: (form) => this.page(id, {}, form),
      make: async (tx, values) => ({
        location: `/admin/accounts/${id}?done=${done}`,
        given: await make(tx, values),
      }),
    });
  }

  private async setSuspended(tx: Transaction, id: string, suspended: boolean): Promise<object> {
    await this.accounts.setSuspended(tx, OPERATOR, id, suspended);
    return {};
  }

  private async updateWorker(tx: Transaction, id: string, changes: WorkerChanges): Promise<object> {
    await this.workers.update(tx, OPERATOR, id, validated(WorkerChanges, changes));
    return changes;
  }

  private async page(id: string, query: AccountQuery, form: Form): Promise<Html> {
    const account = await this.accounts.get(OPERATOR, id);
    const file = {
      account,
      worker: account.role === 'worker' ? await this.workers.get(OPERATOR, id) : undefined,
      balances: (await this.ledger.listBalances(id, { limit: CURRENCIES.length })).data,
      hires: query.tab === 'hires' ? await this.hires.list(account, pageAt(query.cursor)) : undefined,
      entries: query.tab === 'ledger' ? await this.ledger.listEntries(id, pageAt(query.cursor)) : undefined,
    };
    return accountPage(file, query, form);
  }
}
