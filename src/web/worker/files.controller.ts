import { Controller, type OnModuleInit, type StreamableFile } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { MAX_FILE_BYTES, MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { Id, readId } from '../../infrastructure/http/validation.pipe.js';
import { describeHire } from '../../wording/hire.js';
import type { Answer } from '../kit/answer.js';
import { takeFilesAt } from '../kit/file-form.js';
import { blankForm, type Form } from '../kit/form.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { HirePages } from './hire-pages.js';
import { filesView } from './pages/exchange.js';
import { CREW, CrewRoute, goTo, type View } from './site.js';

@Controller()
export class FilePagesController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly hirePages: HirePages,
    private readonly files: FilesService,
  ) {}

  onModuleInit(): void {
    takeFilesAt(this.host, CREW, '/crew/hires/:id/files', {
      maxBytes: MAX_FILE_BYTES,
      page: ({ caller, params }, form) => this.page(caller!, readId(params.id), form),
      admit: async ({ caller, params }) => {
        const refusal = await this.files.refusalOfAnother(caller!, readId(params.id));
        if (refusal) throw refusal;
      },
      take: async ({ caller, params }, sent, { name, once, upload }) => {
        const id = readId(params.id);
        await this.files.send(caller!, id, name, upload, (change) =>
          sent.commit(sent.claimOf({ once, file: upload.toJSON() }), change),
        );
        const { isWorkHidden } = describeHire(await this.hirePages.job(caller!, id), 'worker');
        return goTo(`/crew/hires/${id}/files`, isWorkHidden ? 'uploadedUnseen' : 'uploaded');
      },
    });
  }

  @CrewRoute('GET /crew/hires/:id/files')
  list(@Who() worker: Caller, @Id() id: string): Promise<View> {
    return this.page(worker, id, blankForm());
  }

  @CrewRoute('GET /crew/hires/:id/files/:fileId', { download: true })
  download(@Who() worker: Caller, @Id() id: string, @Id('fileId') fileId: string): Promise<StreamableFile> {
    return this.files.download(worker, id, fileId);
  }

  @CrewRoute('POST /crew/hires/:id/files/:fileId/remove')
  remove(
    @Sent() sent: SentForm,
    @Who() worker: Caller,
    @Id() id: string,
    @Id('fileId') fileId: string,
  ): Promise<Answer> {
    return sent.once({ page: (form) => this.page(worker, id, form) }, async (tx) => {
      await this.files.remove({ tx, caller: worker, id }, fileId);
      return goTo(`/crew/hires/${id}/files`, 'removed');
    });
  }

  private async page(worker: Caller, id: string, form: Form): Promise<View> {
    const folder = {
      hire: await this.hirePages.job(worker, id),
      files: (await this.files.list(worker, id, { limit: 2 * MAX_FILES_EACH })).data,
      removable: await this.files.removable(worker, id),
      refusal: (await this.files.refusalOfAnother(worker, id))?.message,
    };
    return filesView(folder, form);
  }
}
