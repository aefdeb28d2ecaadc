import { Injectable, type StreamableFile } from '@nestjs/common';
import { refuseErased } from '../../accounts/accounts.service.js';
import { emit } from '../../events/outbox.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type HireFile, Prisma } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { attachment } from '../../infrastructure/http/download.js';
import { idAt, type Page, pageOf, PageQuery } from '../../infrastructure/http/page.js';
import { invalidField, notFound, type Problem } from '../../infrastructure/http/problem.js';
import { Upload } from '../../infrastructure/http/upload.js';
import { mayReadWork } from '../hires.service.js';
import { lockHire } from '../locking.js';
import { refusalFor, refusalOfFile } from './admission.js';
import { FileStore } from './file-store.js';
import { FileView, fileView } from './files.dto.js';

/** Runs the change that makes a request take effect, as `runRoute` does. */
type Commit = (change: (tx: Transaction) => Promise<FileView>) => Promise<FileView>;

@Injectable()
export class FilesService {
  constructor(
    private readonly db: Database,
    private readonly store: FileStore,
  ) {}

  refusalOfAnother(caller: Caller, hireId: string): Promise<Problem | undefined> {
    return refusalOfFile(this.db, caller, hireId);
  }

  async send(
    caller: Caller,
    hireId: string,
    name: string,
    upload: Upload | undefined,
    commit: Commit,
  ): Promise<FileView> {
    if (!upload?.size) throw invalidField('', 'must hold the file’s bytes, and is empty');
    upload.readWith({ name });
    return this.store.withStored(upload, caller, name, (file) =>
      commit((tx) => attach(tx, caller, hireId, file)),
    );
  }

  async list(caller: Caller, hireId: string, query: PageQuery): Promise<Page<FileView>> {
    const files = await this.db.hireFile.findMany({
      where: { ...(await this.readableBy(caller, hireId)), id: { gt: idAt(query) } },
      orderBy: { id: 'asc' },
      take: query.limit + 1,
    });
    return pageOf(query, files, fileView);
  }

  async download(caller: Caller, hireId: string, id: string): Promise<StreamableFile> {
    const file = await this.db.hireFile.findFirst({
      where: { ...(await this.readableBy(caller, hireId)), id },
    });
    if (!file) throw notFound('file');
    return attachment(file, this.store.read(file));
  }

  private async readableBy(caller: Caller, hireId: string): Promise<Prisma.HireFileWhereInput> {
    return { hireId, sender: (await mayReadWork(this.db, caller, hireId)) ? undefined : caller.role };
  }
}

async function attach(
  tx: Transaction,
  caller: Caller,
  hireId: string,
  { id, sender }: HireFile,
): Promise<FileView> {
  const { hire, now } = await lockHire(tx, caller, hireId);
  const { roundId, requesterId, workerId } = hire;
  await refuseErased(tx, [requesterId, workerId]);
  const refusal = await refusalFor(tx, caller, hire);
  if (refusal) throw refusal;
  if (sender === 'worker') await tx.hire.updateMany({ where: { id: hireId }, data: { hasSentFile: true } });
  await emit(tx, [
    {
      to: [requesterId, workerId],
      type: 'file.created',
      data: { fileId: id, hireId, roundId, workerId, sender },
    },
  ]);
  return fileView(await tx.hireFile.update({ where: { id }, data: { hireId, createdAt: now } }));
}
