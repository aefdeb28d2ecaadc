import { Controller, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { dropDraftFile, MAX_DRAFT_FILE_BYTES } from '../../accounts/draft-files.js';
import { groupThousands } from '../../formats/numbers.js';
import { counted } from '../../formats/prose.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { withUpload } from '../../infrastructure/http/upload.js';
import { Id, readId, validated } from '../../infrastructure/http/validation.pipe.js';
import { ItemsService } from '../../items/items.service.js';
import type { Job } from '../../rounds/jobs/job.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { RoundChanges } from '../../rounds/rounds.dto.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import { TaskChanges, type TaskView } from '../../tasks/tasks.dto.js';
import { TasksService } from '../../tasks/tasks.service.js';
import type { Answer } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import { takeDraftFilesFor } from '../kit/file-form.js';
import { type Form, typedOr, typedOver } from '../kit/form.js';
import { sentenceFrom } from '../kit/lists.js';
import { panel, quiet } from '../kit/parts/blocks.js';
import { form, textArea, textField } from '../kit/parts/controls.js';
import { FieldRefusal } from '../kit/refusals.js';
import { moveMoney } from '../kit/review.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import {
  COLUMN_FIELDS,
  columnFields,
  itemsUploadForm,
  readColumns,
  withColumnsGuessed,
} from './forms/columns.js';
import { asJson } from './forms/kinds.js';
import { withHireId } from './forms/survey.js';
import { ItemFiles, requireFile, SHOWS_PROGRESS } from './item-files.js';
import { jobFormView, pathOfJob } from './pages/parts.js';
import { goTo, HIRE, HireRoute, type View } from './site.js';

/** What a job asks people to do: its instructions, its link and its items. */
@Controller()
export class BriefController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly jobs: JobsService,
    private readonly tasks: TasksService,
    private readonly rounds: RoundsService,
    private readonly items: ItemsService,
    private readonly files: ItemFiles,
  ) {}

  onModuleInit(): void {
    takeDraftFilesFor(this.host, HIRE, '/hire/jobs/:id/items', {
      maxBytes: MAX_DRAFT_FILE_BYTES,
      admit: ({ caller, params }) => this.jobs.get(caller!, readId(params.id)),
      page: ({ caller, params }, typed) => this.itemsPage(caller!, readId(params.id), typed, true),
    });
  }

  @HireRoute('GET /hire/jobs/:id/brief')
  brief(@Who() caller: Caller, @Id() id: string, @Drafted() draft: Form): Promise<View> {
    return this.briefPage(caller, id, draft);
  }

  /** It mends every hiring that is shown, and the task, from which the next takes its brief. */
  @HireRoute('POST /hire/jobs/:id/brief', { draft: ['instructions', 'link'] })
  async mend(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const job = await this.jobs.get(caller, id);
    const task = await this.briefOf(caller, job);
    return sent.once(
      { page: (typed) => this.briefPage(caller, id, typed), names: { workUrl: 'link' } },
      async (tx, { instructions = '', link }) => {
        if (task.workUrl && !link) throw new FieldRefusal('link', 'This is required.');
        const changes = asJson({
          instructions:
            instructions === (task.instructions ?? '').replaceAll('\r\n', '\n') ? undefined : instructions,
          workUrl: link && link !== task.workUrl ? withHireId(link) : undefined,
        });
        for (const hiring of job.hirings.toReversed())
          await this.rounds.update({ tx, caller, id: hiring.id }, validated(RoundChanges, changes));
        if (!job.isArchived) await this.tasks.update({ tx, caller, id }, validated(TaskChanges, changes));
        return goTo(pathOfJob(job), 'mended');
      },
    );
  }

  @HireRoute('GET /hire/jobs/:id/items')
  itemsForm(
    @Who() caller: Caller,
    @Id() id: string,
    @Drafted() draft: Form,
    @Asking() { file }: Asked,
  ): Promise<View> {
    return this.itemsPage(caller, id, draft, file !== undefined);
  }

  /** It moves no money, but items cannot be taken back here, so it too shows a review. */
  @HireRoute('POST /hire/jobs/:id/items', { draft: COLUMN_FIELDS })
  async addItems(@Sent() sent: SentForm, @Who() caller: Caller, @Id() id: string): Promise<Answer> {
    const job = await this.jobs.get(caller, id);
    const task = await this.tasks.get(caller, id);
    const path = `${pathOfJob(job)}/items`;
    return withUpload((upload) =>
      moveMoney(sent, {
        page: (typed) => this.itemsPage(caller, id, typed),
        names: { hiddenFields: 'hide' },
        causes: job.isArchived ? { wrong_state: 'This job hires nobody more, so it takes no items.' } : {},
        prepare: async (values) => {
          const file = requireFile(await this.files.find(caller, path, values));
          const hiddenFields = [
            ...new Set([...task.hiddenFields!, ...readColumns(values, file.preview).hiddenFields]),
          ];
          return {
            file,
            hiddenFields,
            read: await this.files.read(file, values, { labels: task.labels ?? [], hiddenFields }, upload),
          };
        },
        propose: async (tx, _, { file, hiddenFields, read }) => {
          const { addedCount, knownCount, skippedCount, warnings } = await this.items.add(
            tx,
            caller.id,
            id,
            read,
          );
          await this.tasks.update({ tx, caller, id }, validated(TaskChanges, { hiddenFields }));
          return {
            area: 'Jobs',
            title: `Add ${counted(addedCount, 'item')}?`,
            facts: {
              'New items': groupThousands(addedCount),
              'With a known label': !!knownCount && groupThousands(knownCount),
              'There already': skippedCount > 0 && groupThousands(skippedCount),
            },
            warnings: warnings.map(sentenceFrom),
            consequence: 'This costs nothing. You then choose a budget for them.',
            button: 'Add the items',
            extras: SHOWS_PROGRESS,
            basis: file.id,
            isCertain: true,
            commit: () =>
              dropDraftFile(tx, caller.id, path).then(() => goTo(`${pathOfJob(job)}/more`, 'added')),
          };
        },
      }),
    );
  }

  /** As those who were hired last have it. */
  private briefOf(caller: Caller, { hirings }: Job): Promise<Pick<TaskView, 'instructions' | 'workUrl'>> {
    return this.rounds.get(caller, hirings[0].id);
  }

  private async briefPage(caller: Caller, id: string, sent: Form): Promise<View> {
    const job = await this.jobs.get(caller, id);
    const { instructions, workUrl } = await this.briefOf(caller, job);
    const typed = typedOver(typedOr(sent, { instructions: instructions ?? undefined }), {
      link: workUrl ?? undefined,
    });
    const fields = [
      workUrl && textField(typed, { name: 'link', label: 'The link', holds: 'url' }),
      textArea(typed, { name: 'instructions', label: 'Instructions' }, 10),
      quiet(
        'If you change the instructions, those who are at work may leave with no harm to their rating. You can do so ten times.',
      ),
    ];
    return jobFormView(
      job,
      'Mend the brief',
      typed,
      panel(form(`${pathOfJob(job)}/brief`, fields, 'Save the brief')),
    );
  }

  private async itemsPage(caller: Caller, id: string, sent: Form, wantsAnother = false): Promise<View> {
    const job = await this.jobs.get(caller, id);
    const path = `${pathOfJob(job)}/items`;
    const file = wantsAnother ? undefined : await this.files.find(caller, path, sent.values);
    if (!file) return jobFormView(job, 'Add items', sent, panel(itemsUploadForm(path, sent)));
    const { labels, hiddenFields } = await this.tasks.get(caller, id);
    const typed = withColumnsGuessed(sent, file.preview, hiddenFields);
    const fields = [columnFields(typed, path, file, labels !== null), SHOWS_PROGRESS];
    return jobFormView(job, 'Add items', typed, panel(form(path, fields, 'Review the items')));
  }
}
