import { Body, Controller, Query, Req, Res, type StreamableFile } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, type Change, ROLES, Who } from '../../infrastructure/http/caller.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing, runRoute } from '../../infrastructure/http/transaction.interceptor.js';
import { refuseMultipart, Upload } from '../../infrastructure/http/upload.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { admitFile } from './admission.js';
import { FileView, MAX_FILE_BYTES, NewFileQuery } from './files.dto.js';
import { FilesService } from './files.service.js';

const OCTETS = 'application/octet-stream';

@Controller()
export class FilesController {
  constructor(
    private readonly db: Database,
    private readonly files: FilesService,
  ) {}

  @Route('POST /v1/hires/:id/files', {
    summary: 'Send a file',
    details:
      'The body is the file itself, of up to 25 MiB. Each side may send 20. A worker can send none once the requester has cut the hire’s pay, except during an appeal.',
    who: ['requester', 'worker'],
    status: 201,
    returns: FileView,
    upload: { what: 'A file', maxBytes: MAX_FILE_BYTES, admit: admitFile },
    problems: ['limit_reached', 'wrong_state'],
  })
  @ApiConsumes(OCTETS)
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  createFile(
    @Who() caller: Caller,
    @Id() id: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Query() { name }: NewFileQuery,
    @Body() upload: Upload,
  ): Promise<FileView> {
    refuseMultipart(request.headers['content-type'] ?? '');
    return this.files.send(caller, id, name, upload, (change) => runRoute(this.db, request, reply, change));
  }

  @Route('GET /v1/hires/:id/files', {
    summary: 'List a hire’s files, oldest first',
    details:
      'Once a hire has fallen through, the requester sees the worker’s files only if it was paid something.',
    who: ROLES,
    returns: [FileView],
  })
  listFiles(@Who() caller: Caller, @Id() id: string, @Query() query: PageQuery): Promise<Page<FileView>> {
    return this.files.list(caller, id, query);
  }

  @Route('GET /v1/hires/:id/files/:fileId', {
    summary: 'Download a file',
    who: ROLES,
    returns: OCTETS,
    page: true,
    download: true,
  })
  downloadFile(
    @Who() caller: Caller,
    @Id() id: string,
    @Id('fileId') fileId: string,
  ): Promise<StreamableFile> {
    return this.files.download(caller, id, fileId);
  }

  @Route('DELETE /v1/hires/:id/files/:fileId', {
    summary: 'Remove a file that you sent',
    details: 'You can until the requester has downloaded it, or the work is submitted.',
    who: ['worker'],
    status: 204,
    problems: ['wrong_state'],
  })
  removeFile(@Changing() change: Change, @Id('fileId') fileId: string): Promise<void> {
    return this.files.remove(change, fileId);
  }
}
