import { Injectable, type StreamableFile } from '@nestjs/common';
import { emit } from '../../events/outbox.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type HireFile, Prisma } from '../../infrastructure/database/generated/client.js';
import { lockRow } from '../../infrastructure/database/lock.js';
import type { Caller, Change } from '../../infrastructure/http/caller.js';
import { attachment } from '../../infrastructure/http/download.js';
import { idAt, type Page, pageOf, PageQuery } from '../../infrastructure/http/page.js';
import { invalidField, notFound, type Problem, problemOf } from '../../infrastructure/http/problem.js';
import { Upload } from '../../infrastructure/http/upload.js';
import { mayReadWork } from '../hires.service.js';
import { lockHire, readState } from '../locking.js';
import { refuse } from '../plan/obstacles.js';
import type { HireState } from '../plan/state.js';
import { admitFile, obstacleToRemoving, refuseAnother } from './admission.js';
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
    return problemOf(admitFile(this.db, caller, hireId));
  }

  /** Returns the ids of the files that the worker can still remove. */
  async removable(worker: Caller, hireId: string): Promise<string[]> {
    const hire = await readState(this.db, worker, hireId);
    const files = await this.db.hireFile.findMany({ where: { hireId } });
    return files.filter((file) => !obstacleToRemoving(hire, file)).map(({ id }) => id);
  }

  async remove({ tx, caller: worker, id: hireId }: Change, id: string): Promise<void> {
    const { hire } = await lockHire(tx, worker, hireId);
    await lockRow(tx, 'hire_files', id);
    const file = await tx.hireFile.findFirst({ where: { id, hireId } });
    if (!file) throw notFound('file');
    refuse(obstacleToRemoving(hire, file));
    await tx.hireFile.deleteMany({ where: { id } });
    const hasSentFile = (await tx.hireFile.count({ where: { hireId, sender: 'worker' } })) > 0;
    await tx.hire.updateMany({ where: { id: hireId }, data: { hasSentFile } });
    await announce(tx, 'file.removed', hire, file);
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
    // Either this mark comes first and the file stays, or its removal does and none of it is sent.
    if (caller.role === 'requester' && file.sender === 'worker' && !file.isFetched) {
      const { count } = await this.db.hireFile.updateMany({ where: { id }, data: { isFetched: true } });
      if (count === 0) throw notFound('file');
    }
    return attachment(file, this.store.read(file));
  }

  private async readableBy(caller: Caller, hireId: string): Promise<Prisma.HireFileWhereInput> {
    return { hireId, sender: (await mayReadWork(this.db, caller, hireId)) ? undefined : caller.role };
  }
}

async function attach(tx: Transaction, caller: Caller, hireId: string, file: HireFile): Promise<FileView> {
  const { hire, now } = await lockHire(tx, caller, hireId);
  await refuseAnother(tx, caller, hire);
  if (file.sender === 'worker')
    await tx.hire.updateMany({ where: { id: hireId }, data: { hasSentFile: true } });
  await announce(tx, 'file.created', hire, file);
  return fileView(await tx.hireFile.update({ where: { id: file.id }, data: { hireId, createdAt: now } }));
}

function announce(
  tx: Transaction,
  type: 'file.created' | 'file.removed',
  { id: hireId, roundId, requesterId, workerId }: HireState,
  { id: fileId, sender }: HireFile,
): Promise<void> {
  return emit(tx, [
    { to: [requesterId, workerId], type, data: { fileId, hireId, roundId, workerId, sender } },
  ]);
}
