// A form that carries a file. Its route is Fastify's own, in a scope apart, so that no route of the API begins to read forms.
import { fastifyMultipart } from '@fastify/multipart';
import type { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { finished } from 'node:stream';
import { keepDraftFile } from '../../accounts/draft-files.js';
import { DRAFT_DAYS } from '../../accounts/drafts.js';
import { FILE_NAME } from '../../hires/files/files.dto.js';
import { sendLingering } from '../../infrastructure/http/linger.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { type Upload, withUpload } from '../../infrastructure/http/upload.js';
import { DAY_SECONDS } from '../../infrastructure/time.js';
import type { Answer, PageView } from './answer.js';
import { pathOf } from './drafts.js';
import type { Form } from './form.js';
import { render } from './layout.js';
import { configOf } from './routes.js';
import { SentForm } from './sent-form.js';
import type { SiteSpec } from './site-spec.js';

export type FileRequest = FastifyRequest<{ Params: Record<string, string> }>;

interface SentFile {
  name: string;
  once?: string;
  upload: Upload;
}

interface FileForm {
  maxBytes: number;
  page: (request: FileRequest, form: Form) => PageView | Promise<PageView>;
  /** Throws if the file would be refused anyway, so that it is not read. */
  admit?: (request: FileRequest) => unknown;
  take: (request: FileRequest, sent: SentForm, file: SentFile) => Promise<Answer>;
}

/** Call it in a controller's `onModuleInit`. */
export function takeFilesAt(
  host: HttpAdapterHost,
  site: SiteSpec,
  path: string,
  { maxBytes, page, admit, take }: FileForm,
): void {
  const causes = { too_large: `A file may be ${maxBytes / 2 ** 20} MB at most.` };
  void host.httpAdapter.getInstance<FastifyInstance>().register(async (scope) => {
    await scope.register(fastifyMultipart, {
      limits: { files: 1, fields: 5, fieldSize: 100, fileSize: maxBytes + 1 },
    });
    scope.post(path, { config: { ...configOf(site), file: true } }, async (request: FileRequest, reply) => {
      const sent = new SentForm(request);
      const answer = await withUpload(async (upload) => {
        await admit?.(request);
        return take(request, sent, await readFileForm(request, upload, maxBytes));
      }).catch((error: unknown) => sent.refuse({ page: (form) => page(request, form), causes }, {}, error));
      request.raw.unpipe();
      // The script that shows an upload's progress leads on by itself.
      if ('location' in answer && request.headers.accept === 'text/plain')
        return sendLingering(reply.type('text/plain'), answer.location);
      sendLingering(reply, render(site, reply, answer));
    });
  });
}

/** The form at `path` gets its file from `path/file`, and keeps it until it is sent, by default for as long as a draft. */
export function takeDraftFilesFor(
  host: HttpAdapterHost,
  site: SiteSpec,
  path: string,
  { keptSeconds = DRAFT_DAYS * DAY_SECONDS, ...form }: Omit<FileForm, 'take'> & { keptSeconds?: number },
): void {
  takeFilesAt(host, site, `${path}/file`, {
    ...form,
    async take(request, _, { name, upload }) {
      const [writerId, location] = [request.caller!.id, pathOf(request).replace(/\/file$/, '')];
      await keepDraftFile(request.server.kit.db, { writerId, form: location, name, keptSeconds }, upload);
      return { location };
    },
  });
}

async function readFileForm(request: FastifyRequest, upload: Upload, maxBytes: number): Promise<SentFile> {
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
  await upload.receive(part.file, 0, { what: 'A file', maxBytes }).catch(unreadable);
  if (upload.size === 0) throw invalidField('/file', 'is an empty file');
  if (!FILE_NAME.accepts(part.filename)) throw invalidField('/file', `must have ${FILE_NAME.expected}`);
  const { once } = part.fields;
  return { name: part.filename, once: once && 'value' in once ? String(once.value) : undefined, upload };
}
