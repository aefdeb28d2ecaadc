import { fastifyMultipart } from '@fastify/multipart';
import { Controller, type OnModuleInit, type StreamableFile } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { finished } from 'node:stream';
import { FILE_NAME, MAX_FILE_BYTES, MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { sendLingering } from '../../infrastructure/http/linger.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { Upload } from '../../infrastructure/http/upload.js';
import { Id, readId } from '../../infrastructure/http/validation.pipe.js';
import { describeHire } from '../../wording/hire.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { render } from '../kit/layout.js';
import { configOf } from '../kit/routes.js';
import { Sent, SentForm } from '../kit/sent-form.js';
import { HirePages } from './hire-pages.js';
import { filesView } from './pages/exchange.js';
import { CREW, CrewRoute, goTo, type View } from './site.js';

const LIMITS = { files: 1, fields: 5, fieldSize: 100, fileSize: MAX_FILE_BYTES + 1 };
const TOO_LARGE = { too_large: `A file may be ${MAX_FILE_BYTES / 2 ** 20} MB at most.` };

@Controller()
export class FilePagesController implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly hirePages: HirePages,
    private readonly files: FilesService,
  ) {}

  /** The upload's route is Fastify's own, in a scope apart, so that no route of the API begins to read forms. */
  onModuleInit(): void {
    void this.host.httpAdapter.getInstance<FastifyInstance>().register(async (scope) => {
      await scope.register(fastifyMultipart, { limits: LIMITS });
      const config = { ...configOf(CREW), file: true };
      scope.post<{ Params: { id: string } }>('/crew/hires/:id/files', { config }, async (request, reply) => {
        const [sent, worker, id] = [new SentForm(request), request.caller!, readId(request.params.id)];
        const form = { page: (refused: Form) => this.page(worker, id, refused), causes: TOO_LARGE };
        const answer = await this.receive(sent, worker, id).catch((error: unknown) =>
          sent.refuse(form, {}, error),
        );
        request.raw.unpipe();
        sendLingering(reply, render(CREW, reply, answer));
      });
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

  private async receive(sent: SentForm, worker: Caller, id: string): Promise<Answer> {
    const refusal = await this.files.refusalOfAnother(worker, id);
    if (refusal) throw refusal;
    const upload = new Upload();
    try {
      const { name, once } = await readFileForm(sent.request, upload);
      await this.files.send(worker, id, name, upload, (change) =>
        sent.commit(sent.claimOf({ once, file: upload.toJSON() }), change),
      );
      const { isWorkHidden } = describeHire(await this.hirePages.job(worker, id), 'worker');
      return goTo(`/crew/hires/${id}/files`, isWorkHidden ? 'uploadedUnseen' : 'uploaded');
    } finally {
      await upload.remove();
    }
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

async function readFileForm(
  request: FastifyRequest,
  upload: Upload,
): Promise<{ name: string; once?: string }> {
  const unreadable = (error: unknown): never => {
    throw error instanceof Problem ? error : invalidField('/file', 'did not arrive whole. Send it again');
  };
  // The reader of forms would wait for ever on a request that was broken off before it began.
  const brokenOff = new Promise<never>((_, reject) =>
    finished(request.raw, (error) => error && reject(error)),
  );
  const part = await Promise.race([request.file(), brokenOff]).catch(unreadable);
  brokenOff.catch(() => part?.file.destroy());
  if (!part?.filename) throw invalidField('/file', 'is required');
  await upload.receive(part.file, 0, { what: 'A file', maxBytes: MAX_FILE_BYTES }).catch(unreadable);
  if (upload.size === 0) throw invalidField('/file', 'is an empty file');
  if (!FILE_NAME.accepts(part.filename)) throw invalidField('/file', `must have ${FILE_NAME.expected}`);
  const { once } = part.fields;
  return { name: part.filename, once: once && 'value' in once ? String(once.value) : undefined };
}
