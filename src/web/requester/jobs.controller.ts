import { Controller } from '@nestjs/common';
import { AccountsService } from '../../accounts/accounts.service.js';
import { readDrafts } from '../../accounts/drafts.js';
import { SignInService } from '../../accounts/sign-in/sign-in.service.js';
import { HiresService } from '../../hires/hires.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, type Visitor, Who } from '../../infrastructure/http/caller.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import type { JobKind } from '../../rounds/jobs/job.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import type { Answer } from '../kit/answer.js';
import { needsKeyNotice } from '../kit/entrance/account-pages.js';
import { blankForm } from '../kit/form.js';
import { addressOf } from '../kit/parts/links.js';
import { type Asked, Asking } from '../kit/routes.js';
import type { Values } from './forms/job-form.js';
import { KINDS } from './forms/kinds.js';
import { codesOf } from './forms/survey.js';
import { JobPages } from './job-pages.js';
import { jobsView } from './pages/jobs.js';
import { pathOfJob } from './pages/parts.js';
import { triedView } from './pages/tried.js';
import { goTo, HIRE, HireRoute, type View } from './site.js';

const [JOBS_LISTED, UNREAD_LISTED, JOBS_SEARCHED] = [10, 10, 100];

@Controller()
export class JobsController {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobsService,
    private readonly hires: HiresService,
    private readonly accounts: AccountsService,
    private readonly signIns: SignInService,
    private readonly pages: JobPages,
  ) {}

  @HireRoute('GET /hire')
  async list(@Who() requester: Visitor, @Asking() asked: Asked): Promise<View> {
    const lists = await this.jobs.list(
      requester,
      { limit: JOBS_LISTED, cursor: asked.second },
      { limit: JOBS_LISTED, cursor: asked.cursor },
    );
    const drafts = (await this.draftsOf(requester)).map(({ path, values }) => ({
      path,
      title: values.title?.slice(0, 200).toWellFormed(),
      name: KINDS[path.split('/')[3] as JobKind]?.name ?? 'A job to run again',
    }));
    const needsKey =
      requester.lacksKey &&
      this.signIns.needsKey(requester, await this.accounts.get(requester, requester.id));
    const unread = await this.hires.listUnread(requester.id, UNREAD_LISTED);
    return jobsView({ ...lists, drafts, unread, notices: needsKey && needsKeyNotice(HIRE) }, asked);
  }

  @HireRoute('GET /hire/jobs/:id')
  job(@Who() requester: Caller, @Id() id: string): Promise<View> {
    return this.pages.overview(requester, id, blankForm());
  }

  /** A survey sends everybody here. Its own requester is told that it works, and anybody else goes on to the workers' pages. */
  @HireRoute('GET /hire/return', { isPublic: true })
  async comeBack(@Who() requester: Caller | undefined, @Asking() { code }: Asked): Promise<Answer> {
    const onward = addressOf('/crew/return', { code });
    if (!requester || !code) return goTo(onward);
    const draft = (await this.draftsOf(requester)).find(
      ({ values }) => values.seed && codesOf(values.seed).includes(code),
    );
    if (draft) return triedView(draft.path, codesOf(draft.values.seed)[1] === code, onward);
    const job = await this.jobs.findByCode(requester, code, JOBS_SEARCHED);
    return job ? triedView(pathOfJob(job), job.screensOut, onward) : goTo(onward);
  }

  @HireRoute('GET /hire/*', { isPublic: true })
  unknown(): never {
    throw notFound('page');
  }

  /** Those of new jobs, the latest first. */
  private async draftsOf({ id }: Caller): Promise<{ path: string; values: Values }[]> {
    const drafts = await readDrafts(this.db, id, ['/hire/new/', '/hire/jobs/']);
    return drafts
      .filter(({ form }) => /^\/hire\/(new\/(survey|labelling|crew)|jobs\/[\w-]+\/again)$/.test(form))
      .map(({ form, fields }) => ({ path: form, values: fields }))
      .reverse();
  }
}
