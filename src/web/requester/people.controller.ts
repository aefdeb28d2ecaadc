import { Controller } from '@nestjs/common';
import { keepDraft, readDrafts } from '../../accounts/drafts.js';
import { HiresService } from '../../hires/hires.service.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { readId } from '../../infrastructure/http/validation.pipe.js';
import { listLatestHires, namesOfHired } from '../../rounds/jobs/people.js';
import { BlocksService } from '../../tasks/blocks/blocks.service.js';
import type { Answer } from '../kit/answer.js';
import { tickedIds } from '../kit/fields.js';
import { blankForm, type Form } from '../kit/form.js';
import { FormReader } from '../kit/form-reader.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { ownPage } from '../kit/sessions.js';
import { MOST_CHOSEN, peopleIn } from './forms/audience.js';
import { KINDS } from './forms/kinds.js';
import { blocksView, PEOPLE, peopleView } from './pages/people.js';
import { type Done, goTo, HIRE, HireRoute, PAGE_SIZE, type View } from './site.js';

@Controller()
export class PeopleController {
  constructor(
    private readonly db: Database,
    private readonly hires: HiresService,
    private readonly blocks: BlocksService,
  ) {}

  @HireRoute('GET /hire/people')
  list(@Who() caller: Caller, @Asking() { cursor }: Asked): Promise<View> {
    return this.page(caller, cursor, blankForm());
  }

  @HireRoute('GET /hire/people/blocked')
  async listBlocked(@Who() caller: Caller, @Asking() { cursor }: Asked): Promise<View> {
    const blocks = await this.blocks.list(caller.id, { cursor, limit: PAGE_SIZE });
    return blocksView(
      blocks,
      await namesOfHired(
        this.db,
        caller,
        blocks.data.map(({ workerId }) => workerId),
      ),
      cursor,
    );
  }

  /** Adds them to the draft of a new job, so that people from several pages can be gathered. */
  @HireRoute('POST /hire/people/invite')
  invite(@Sent() sent: SentForm, @Who() caller: Caller): Promise<Answer> {
    return sent.repeatable({ page: (form) => this.page(caller, sent.values.from, form) }, async (values) => {
      const read = new FormReader(values);
      const path = `/hire/new/${read.choice('kind', KINDS)}`;
      const fields = (await readDrafts(this.db, caller.id, [path])).at(0)?.fields ?? {};
      const ticked = tickedIds(values, 'worker');
      const people = [...new Set([...(fields.chosen ? peopleIn(fields) : []), ...ticked])];
      if (ticked.length === 0) read.refuse('', 'Tick at least one person.');
      if (people.length > MOST_CHOSEN)
        read.refuse(
          '',
          `You can choose ${MOST_CHOSEN} people. For more, call back everybody from an earlier job, in the job’s form.`,
        );
      read.finish();
      await keepDraft(this.db, caller.id, path, {
        ...fields,
        people: people.join(' '),
        chosen: 'on',
        ...(values.kind === 'crew' && { start: 'bids' }),
      });
      return goTo(path);
    });
  }

  @HireRoute('POST /hire/people/block')
  block(@Sent() sent: SentForm, @Who() { id }: Caller): Promise<Answer> {
    return this.change(sent, 'blocked', (tx, worker) => this.blocks.set(tx, id, worker));
  }

  @HireRoute('POST /hire/people/unblock')
  unblock(@Sent() sent: SentForm, @Who() { id }: Caller): Promise<Answer> {
    return this.change(sent, 'unblocked', async (tx, worker) => {
      if ((await this.blocks.among(id, [worker], tx)).size > 0) await this.blocks.remove(tx, id, worker);
    });
  }

  private change(
    sent: SentForm,
    done: Done,
    make: (tx: Transaction, workerId: string) => Promise<unknown>,
  ): Promise<Answer> {
    return sent.repeatable({}, async ({ worker = '', next }) => {
      await this.db.transaction((tx) => make(tx, readId(worker)));
      return goTo(ownPage(HIRE, next)?.split('?')[0] ?? PEOPLE, done);
    });
  }

  private async page(caller: Caller, cursor: string | undefined, form: Form): Promise<View> {
    const { data: ids, nextCursor } = await listLatestHires(this.db, caller, { cursor, limit: PAGE_SIZE });
    const data = await this.hires.listAmong(caller, 'id', ids);
    return peopleView(
      { data, nextCursor },
      await this.blocks.among(
        caller.id,
        data.map(({ workerId }) => workerId),
      ),
      cursor,
      form,
    );
  }
}
