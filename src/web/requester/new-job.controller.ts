import { Controller, type OnModuleInit, Req, type StreamableFile } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { MAX_DRAFT_FILE_BYTES } from '../../accounts/draft-files.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { streamed } from '../../infrastructure/http/download.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { withUpload } from '../../infrastructure/http/upload.js';
import { readId } from '../../infrastructure/http/validation.pipe.js';
import { progressOfImport } from '../../items/importing.js';
import type { JobKind } from '../../rounds/jobs/job.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { countMatching } from '../../tasks/matching.js';
import { readCommonSkills } from '../../workers/skills.js';
import type { Answer } from '../kit/answer.js';
import { Drafted, pathOf } from '../kit/drafts.js';
import { takeDraftFilesFor } from '../kit/file-form.js';
import type { Form } from '../kit/form.js';
import { FormReader } from '../kit/form-reader.js';
import { moveMoney } from '../kit/review.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { readAudience } from './forms/audience.js';
import type { Context, JobForm, Values } from './forms/job-form.js';
import { filledIn, JOB_FIELDS, KINDS, planJob } from './forms/kinds.js';
import { ItemFiles, requireFile } from './item-files.js';
import { JobStarter, STARTED_ALREADY } from './job-starter.js';
import { kindsView, newJobView, uploadView } from './pages/new-job.js';
import { HIRE, HireRoute, type View } from './site.js';

const DRAFT = { draft: JOB_FIELDS };
const NAMES = { estimatedMinutes: 'minutes' };

/** A job's form is at `/hire/new/KIND`, or for one that is run again, at its own address. Each has a draft of its own. */
@Controller()
export class NewJobController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly db: Database,
    private readonly jobs: JobsService,
    private readonly starter: JobStarter,
    private readonly files: ItemFiles,
  ) {}

  onModuleInit(): void {
    for (const path of ['/hire/new/:kind', '/hire/jobs/:id/again'])
      takeDraftFilesFor(this.host, HIRE, path, {
        maxBytes: MAX_DRAFT_FILE_BYTES,
        admit: async (request) => {
          if ((await this.open(request, {})).kind !== KINDS.labelling) throw notFound('page');
        },
        page: (request, form) => this.page(request, form, { file: 'another' }),
      });
  }

  @HireRoute('GET /hire/new')
  kinds(): View {
    return kindsView();
  }

  @HireRoute('GET /hire/new/:kind')
  form(@Req() request: FastifyRequest, @Drafted() draft: Form, @Asking() asked: Asked): Promise<View> {
    return this.page(request, draft, asked);
  }

  @HireRoute('GET /hire/jobs/:id/again')
  formAgain(@Req() request: FastifyRequest, @Drafted() draft: Form, @Asking() asked: Asked): Promise<View> {
    return this.page(request, draft, asked);
  }

  @HireRoute('POST /hire/new/:kind', DRAFT)
  start(@Sent() sent: SentForm): Promise<Answer> {
    return this.take(sent);
  }

  @HireRoute('POST /hire/jobs/:id/again', DRAFT)
  startAgain(@Sent() sent: SentForm): Promise<Answer> {
    return this.take(sent);
  }

  /** The script asks this while a form with items is being answered. */
  @HireRoute('GET /hire/progress', { download: true })
  async progress(@Who() requester: Caller): Promise<StreamableFile> {
    return streamed(JSON.stringify(await progressOfImport(this.db, requester.id)), 'application/json');
  }

  private async take(sent: SentForm): Promise<Answer> {
    const { request } = sent;
    const { kind, context } = await this.open(request, sent.values);
    return withUpload((upload) =>
      moveMoney(sent, {
        page: (form) =>
          this.page(
            request,
            form.errors[''] === STARTED_ALREADY
              ? { ...form, values: { ...form.values, seed: undefined } }
              : form,
          ),
        names: { ...NAMES, ...kind.names },
        prepare: async (values) => {
          if (kind !== KINDS.labelling) return undefined;
          const file = requireFile(context.file);
          const { labels, hiddenFields = [] } = planJob(kind, values, context).task;
          return this.files.read(file, values, { labels: labels as string[], hiddenFields }, upload);
        },
        propose: (tx, values, items) =>
          this.starter.propose(tx, request.caller!, kind, values, context, items),
      }),
    );
  }

  private async page(request: FastifyRequest, form: Form, asked: Asked = {}): Promise<View> {
    const { kind, context } = await this.open(request, form.values);
    const typed = filledIn(kind, form, context);
    if (kind === KINDS.labelling && (!context.file || asked.file)) return uploadView(kind, context, typed);
    const { requirements } = readAudience(new FormReader(typed.values), context).task;
    return newJobView(
      kind,
      kind === KINDS.crew ? { ...context, commonSkills: await readCommonSkills(this.db) } : context,
      typed,
      await countMatching(this.db, requirements),
      asked.counted !== undefined,
    );
  }

  private async open(request: FastifyRequest, values: Values): Promise<{ kind: JobForm; context: Context }> {
    const [requester, { kind: named = '', id }] = [request.caller!, request.params as Asked];
    const job = id === undefined ? undefined : await this.jobs.get(requester, readId(id));
    if (!job && !Object.hasOwn(KINDS, named)) throw notFound('page');
    const kind = KINDS[job?.kind ?? (named as JobKind)];
    const path = pathOf(request).replace(/\/file$/, '');
    const context = await this.starter.contextOf(
      requester,
      path,
      values,
      job && (await this.starter.sourceOf(requester, job)),
    );
    return {
      kind,
      context: {
        ...context,
        file: kind === KINDS.labelling ? await this.files.find(requester, path, values) : undefined,
      },
    };
  }
}
