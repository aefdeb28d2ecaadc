import { Controller, Query } from '@nestjs/common';
import { AccountsService } from '../../accounts/accounts.service.js';
import { searchAccounts } from '../../accounts/search.js';
import { CURRENCIES } from '../../formats/currency.js';
import { HiresService } from '../../hires/hires.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { OPERATOR } from '../../infrastructure/http/caller.js';
import { Id, validated } from '../../infrastructure/http/validation.pipe.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { findById, findByReference } from '../../operations/references.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { answerTo } from '../../workers/questions/answers.js';
import { readQuestions } from '../../workers/questions/questions.js';
import { RatesService } from '../../workers/rates/rates.service.js';
import { WorkerChanges } from '../../workers/workers.dto.js';
import { WorkersService } from '../../workers/workers.service.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { linesOf } from '../kit/fields.js';
import { answerName, answersIn } from '../kit/parts/questions.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { accountPage } from './pages/account.js';
import { accountsPage } from './pages/accounts.js';
import { keyPage, newKeyPage } from './pages/key.js';
import { AccountQuery, AccountsQuery, pageAt } from './query.js';
import { ConsoleRoute, type Done, goTo, type View } from './site.js';

const FIRST_ROUNDS = 5;
const LISTS = { hire: 'hires', payout: 'hires', batch: 'batches', round: 'rounds', task: 'rounds' };

@Controller()
export class AccountPagesController {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
    private readonly workers: WorkersService,
    private readonly hires: HiresService,
    private readonly ledger: LedgerService,
    private readonly rounds: RoundsService,
    private readonly rates: RatesService,
  ) {}

  @ConsoleRoute('GET /admin/accounts')
  async search(@Query() query: AccountsQuery): Promise<Answer> {
    const { q, role, cursor } = query;
    const found = await findById(this.db, q ?? '');
    if (found) return goTo(`/admin/${LISTS[found.kind]}/${found.id}`);
    const accounts = await searchAccounts(this.db, { q, role, ...pageAt(cursor) });
    if (!q?.trim() || role || cursor) return accountsPage(accounts, query);
    const others = {
      rounds: await this.rounds.list(OPERATOR, { q, limit: FIRST_ROUNDS }),
      referenced: await findByReference(this.db, q),
    };
    return accountsPage(accounts, query, others);
  }

  @ConsoleRoute('GET /admin/accounts/:id')
  account(@Id() id: string, @Query() query: AccountQuery): Promise<View> {
    return this.page(id, query, blankForm());
  }

  @ConsoleRoute('POST /admin/accounts/:id/suspend')
  suspend(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.setSuspended(sent, id, true);
  }

  @ConsoleRoute('POST /admin/accounts/:id/reinstate')
  reinstate(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.setSuspended(sent, id, false);
  }

  @ConsoleRoute('POST /admin/accounts/:id/hold')
  hold(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.updateWorker(sent, id, { payoutHold: true }, 'held');
  }

  @ConsoleRoute('POST /admin/accounts/:id/lift-hold')
  liftHold(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.updateWorker(sent, id, { payoutHold: false }, 'released');
  }

  @ConsoleRoute('POST /admin/accounts/:id/verified-skills')
  verifySkills(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return this.updateWorker(sent, id, { verifiedSkills: linesOf(sent.values.verifiedSkills) }, 'verified');
  }

  @ConsoleRoute('POST /admin/accounts/:id/answers')
  changeAnswers(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    return sent.once({ page: (form) => this.page(id, {}, form) }, async (tx, values) => {
      const changed = (await readQuestions(tx)).filter(
        (question) => values[answerName(question)] !== values[`was-${answerName(question)}`],
      );
      const given = answersIn(changed, values);
      const { attributes } = await this.workers.get(OPERATOR, id, tx);
      await this.workers.update(tx, OPERATOR, id, { attributes: { ...attributes, ...given } });
      for (const question of changed)
        if (!Object.hasOwn(given, question.key) && answerTo(question, attributes))
          await this.workers.removeAnswer(tx, OPERATOR, id, question.key);
      return goTo(`/admin/accounts/${id}`, 'answered');
    });
  }

  @ConsoleRoute('GET /admin/accounts/:id/rotate-key')
  async keyForm(@Id() id: string): Promise<View> {
    return newKeyPage(await this.accounts.get(OPERATOR, id));
  }

  @ConsoleRoute('POST /admin/accounts/:id/rotate-key')
  async rotateKey(@Id() id: string, @Sent() sent: SentForm): Promise<Answer> {
    const key = await sent.onceWithSecret(
      async (tx) => (await this.accounts.rotateKey(tx, OPERATOR, id)).apiKey,
    );
    return key
      ? keyPage(await this.accounts.get(OPERATOR, id), key)
      : goTo(`/admin/accounts/${id}`, 'keyShown');
  }

  private setSuspended(sent: SentForm, id: string, suspended: boolean): Promise<Answer> {
    return sent.once({ page: (form) => this.page(id, {}, form) }, async (tx) => {
      await this.accounts.setSuspended(tx, OPERATOR, id, suspended);
      return goTo(`/admin/accounts/${id}`, suspended ? 'suspended' : 'reinstated');
    });
  }

  private updateWorker(sent: SentForm, id: string, given: WorkerChanges, done: Done): Promise<Answer> {
    return sent.once({ page: (form) => this.page(id, {}, form) }, async (tx) => {
      await this.workers.update(tx, OPERATOR, id, validated(WorkerChanges, given));
      return { ...goTo(`/admin/accounts/${id}`, done), given };
    });
  }

  private async page(id: string, query: AccountQuery, form: Form): Promise<View> {
    const account = await this.accounts.get(OPERATOR, id);
    const file = {
      account,
      worker: account.role === 'worker' ? await this.workers.get(OPERATOR, id) : undefined,
      questions: await readQuestions(this.db),
      // The operator sees that there is a rate, and never its amount.
      rates: (await this.rates.list(id, { limit: CURRENCIES.length })).data.map(({ currency, paused }) => ({
        currency,
        paused,
      })),
      balances: (await this.ledger.listBalances(id, { limit: CURRENCIES.length })).data,
      hires: query.tab === 'hires' ? await this.hires.list(account, pageAt(query.cursor)) : undefined,
      entries: query.tab === 'ledger' ? await this.ledger.listEntries(id, pageAt(query.cursor)) : undefined,
    };
    return accountPage(file, query, form);
  }
}
