import { Injectable } from '@nestjs/common';
import { dropDraftFile } from '../../accounts/draft-files.js';
import { CURRENCIES } from '../../formats/currency.js';
import { normalizeName } from '../../auction/index.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { Caller, Change } from '../../infrastructure/http/caller.js';
import { runOnce } from '../../infrastructure/http/idempotency.js';
import { Settings } from '../../infrastructure/settings.js';
import { Site } from '../../infrastructure/site.js';
import { ItemsService } from '../../items/items.service.js';
import type { ReadItems } from '../../items/read-items.thread.js';
import { LedgerService } from '../../ledger/ledger.service.js';
import { availableBalance } from '../../ledger/transfers.js';
import type { Job } from '../../rounds/jobs/job.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { namesOfHired } from '../../rounds/jobs/people.js';
import type { NewRound } from '../../rounds/rounds.dto.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { countMatching } from '../../tasks/matching.js';
import { RosterService } from '../../tasks/roster/roster.service.js';
import type { TaskView } from '../../tasks/tasks.dto.js';
import { TasksService } from '../../tasks/tasks.service.js';
import { readQuestions } from '../../workers/questions/questions.js';
import { digestOf, tickedIds } from '../kit/fields.js';
import { sentenceFrom } from '../kit/lists.js';
import { FieldRefusal } from '../kit/refusals.js';
import { unlistedSkills } from '../../workers/skills.js';
import { type Outset, reviewOfStart } from './actions/starting.js';
import { MOST_CHOSEN } from './forms/audience.js';
import { withoutIdWarning } from './forms/columns.js';
import type { Context, JobForm, Source, Values } from './forms/job-form.js';
import { planJob } from './forms/kinds.js';
import { SHOWS_PROGRESS } from './item-files.js';
import { pathOfJob } from './pages/parts.js';
import { goTo, type Proposal } from './site.js';

const EARLIER_JOBS = 15;
const ROLES_COUNTED = 10;

export const STARTED_ALREADY =
  'You have started this job already, and it is under Jobs. To start a second like it, review this again.';

/** Takes a job's form to its review, and starts it. */
@Injectable()
export class JobStarter {
  constructor(
    private readonly db: Database,
    private readonly tasks: TasksService,
    private readonly items: ItemsService,
    private readonly roster: RosterService,
    private readonly rounds: RoundsService,
    private readonly jobs: JobsService,
    private readonly ledger: LedgerService,
    private readonly settings: Settings,
    private readonly site: Site,
  ) {}

  async sourceOf(requester: Caller, { id, hirings }: Job): Promise<Source> {
    const task = await this.tasks.get(requester, id);
    const roster = task.requirements.rosterOnly
      ? (await this.roster.list(requester.id, id, { limit: MOST_CHOSEN })).data
      : [];
    return {
      task,
      round: await this.rounds.get(requester, hirings[0].id),
      roster: roster.filter(({ blocked }) => !blocked).map(({ workerId }) => workerId),
    };
  }

  async contextOf(requester: Caller, path: string, values: Values, source?: Source): Promise<Context> {
    const balances = (await this.ledger.listBalances(requester.id, { limit: CURRENCIES.length })).data;
    const funded = balances.filter(({ available, held }) => available + held > 0);
    const own = [...(source ? [source.task] : []), ...(funded.length > 0 ? funded : balances)].map(
      ({ currency }) => currency,
    );
    const { notHiredFor = [], approvedFor = [] } = source?.task.requirements ?? {};
    const named = [
      ...tickedIds(values, 'job'),
      ...notHiredFor,
      ...approvedFor,
      ...(source ? [source.task.id] : []),
    ];
    return {
      path,
      source,
      currencies: own.length > 0 ? [...new Set(own)] : [(await this.rounds.latestCurrency()) ?? 'USD'],
      questions: await readQuestions(this.db),
      earlier: await this.jobs.listTitles(requester, EARLIER_JOBS, named),
      minWorkSeconds: this.settings.minWorkSeconds,
    };
  }

  /** It stores the task and its items to learn what they come to. Only a confirmed review keeps them. */
  async propose(
    tx: Transaction,
    caller: Caller,
    kind: JobForm,
    values: Values,
    context: Context,
    read?: ReadItems,
  ): Promise<Proposal> {
    const key = digestOf(['started', values.seed]);
    const claim = { callerId: caller.id, path: '/hire/new', key, quotedKey: key, bodyHash: key };
    if ((await runOnce(tx, claim, () => Promise.resolve())).replayed)
      throw new FieldRefusal('', STARTED_ALREADY);

    let plan = planJob(kind, values, context);
    let task = await this.tasks.create(tx, caller.id, plan.task);
    const change = { tx, caller, id: task.id };
    const added = read && (await this.items.add(tx, caller.id, task.id, read));
    if (added) {
      const known = added.knownCount ?? 0;
      plan = planJob(kind, values, context, { work: added.addedCount - known, known });
      task = await this.tasks.update(change, plan.task);
    }
    const chosen = plan.roster && [...(await namesOfHired(tx, caller, plan.roster)).keys()];
    if (chosen?.length === 0)
      throw new FieldRefusal('chosen', 'You have hired none of these people. Choose them under People.');
    if (chosen) await this.roster.add(change, chosen);

    const review = await this.review(change, task, plan.round, chosen?.length);
    return {
      ...review,
      title: 'Review your job',
      button: 'Start the job',
      basis: [review.basis, context.file?.id],
      warnings: [...withoutIdWarning(added?.warnings).map(sentenceFrom), ...review.warnings!],
      extras: added && SHOWS_PROGRESS,
      commit: async () => {
        await this.rounds.create(change, plan.round);
        await dropDraftFile(tx, caller.id, context.path);
        return goTo(pathOfJob(task), 'started');
      },
    };
  }

  async review(
    change: Change,
    task: TaskView,
    body: NewRound,
    chosenCount?: number,
  ): Promise<ReturnType<typeof reviewOfStart>> {
    const { tx, caller } = change;
    const foresight = await this.rounds.foresee(change, body);
    const slots = Object.entries(body.skillSlots ?? {});
    const roles: Outset['roles'] = [];
    for (const [skill, places] of slots)
      roles.push([
        skill,
        places,
        slots.length > ROLES_COUNTED
          ? undefined
          : await countMatching(tx, task.requirements, { skillSlots: { [skill]: places } }),
      ]);
    const item = body.itemsPerLot ? await this.items.sampleOf(tx, task) : undefined;
    const balance = await availableBalance(tx, caller.id, task.currency);
    const unlisted = await unlistedSkills(
      tx,
      slots.map(([skill]) => normalizeName(skill)),
    );
    return reviewOfStart(
      { ...foresight, task, body, balance, roles, unlisted, item, chosenCount },
      this.site,
    );
  }
}
