import { Controller, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { dropDraftFile, findDraftFile, readDraftFile } from '../../accounts/draft-files.js';
import { BonusesQuery } from '../../hires/bonuses/bonuses.dto.js';
import { BonusesService } from '../../hires/bonuses/bonuses.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { listFileOf } from '../../infrastructure/http/list-body.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { digestOf } from '../kit/fields.js';
import { takeDraftFilesFor } from '../kit/file-form.js';
import type { Form } from '../kit/form.js';
import { contentTypeOf, readingOf, refusingAt } from '../kit/lists.js';
import { FieldRefusal } from '../kit/refusals.js';
import { moveMoney } from '../kit/review.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { BONUSES, bonusesView, reviewOfBonuses } from './pages/bonuses.js';
import { goTo, HIRE, HireRoute, type View } from './site.js';

@Controller()
export class BonusesController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly db: Database,
    private readonly bonuses: BonusesService,
  ) {}

  onModuleInit(): void {
    takeDraftFilesFor(this.host, HIRE, BONUSES, {
      maxBytes: 20 * 2 ** 20,
      page: ({ caller }, form) => this.page(caller!, form),
    });
  }

  @HireRoute('GET /hire/bonuses')
  form(@Who() caller: Caller, @Drafted() draft: Form): Promise<View> {
    return this.page(caller, draft);
  }

  @HireRoute('POST /hire/bonuses', { draft: ['list', 'reason', 'again', 'reading'] })
  pay(@Sent() sent: SentForm, @Who() caller: Caller): Promise<Answer> {
    return moveMoney(sent, {
      page: (form) => this.page(caller, form),
      prepare: async (values) => {
        const file = values.list ? null : await findDraftFile(this.db, caller.id, BONUSES);
        if (!file && !values.list) throw new FieldRefusal('list', 'Paste a list, or upload a file.');
        const { reason, again, ...reading } = readingOf(values, BonusesQuery);
        const terms = validated(BonusesQuery, {
          ...reading,
          reason: values.reason ?? reason,
          again: again ?? values.again !== undefined,
        });
        const bytes = file ? await readDraftFile(this.db, file) : Buffer.from(values.list!);
        const list = await refusingAt(
          'list',
          this.bonuses.read(caller, listFileOf(bytes, file ? contentTypeOf(file.name) : '', reading)),
        );
        return { list, terms };
      },
      propose: async (tx, _, { list, terms }) => {
        const plan = await refusingAt('list', this.bonuses.plan(tx, caller, list, terms));
        if (plan.paidCount === 0)
          throw plan.skippedCount > 0
            ? new FieldRefusal('again', 'Everybody on the list has a bonus already.')
            : new FieldRefusal('list', 'The list has no amount to pay.');
        return {
          ...reviewOfBonuses(plan),
          basis: digestOf(plan.bonuses),
          commit: async () => {
            await this.bonuses.pay(tx, caller, plan);
            await dropDraftFile(tx, caller.id, BONUSES);
            return goTo(BONUSES, 'bonuses');
          },
        };
      },
    });
  }

  private async page({ id }: Caller, form: Form): Promise<View> {
    return bonusesView((await findDraftFile(this.db, id, BONUSES))?.name, form);
  }
}
