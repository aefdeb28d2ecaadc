// The file of a form that has yet to be sent. It is in PostgreSQL, as the next request may reach another process.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { clock, type Database, type Transaction } from '../infrastructure/database/database.js';
import type { DraftFile } from '../infrastructure/database/generated/client.js';
import { lockName } from '../infrastructure/database/lock.js';
import { Problem } from '../infrastructure/http/problem.js';
import type { Upload } from '../infrastructure/http/upload.js';
import { secondsAfter } from '../infrastructure/time.js';
import { refuseErased } from './accounts.service.js';

export const MAX_DRAFT_FILE_BYTES = 100 * 2 ** 20;
/** For each writer. Beyond it, their oldest files go. */
const MOST_FILES = 4;
const PART_BYTES = 256 * 1024;
/** A file that is still without its form by then was left by a process that died. */
const WRITING_SECONDS = 3600;

interface NewFile extends Pick<DraftFile, 'writerId' | 'name'> {
  form: string;
  keptSeconds: number;
}

/** Gives a form this file, in place of any that it had. No connection is held from one part to the next. */
export async function keepDraftFile(
  db: Database,
  { writerId, form, name, keptSeconds }: NewFile,
  upload: Upload,
): Promise<void> {
  const now = await clock(db);
  const { id } = await db.draftFile.create({
    data: { writerId, name, size: upload.size, expiresAt: secondsAfter(now, WRITING_SECONDS) },
  });
  let number = 0;
  for await (const bytes of createReadStream(upload.path, { highWaterMark: PART_BYTES }))
    await db.direct.$executeRaw`
      INSERT INTO draft_file_parts (file_id, number, bytes) VALUES (${id}::uuid, ${number++}, ${bytes})`;
  await db.transaction(async (tx) => {
    await refuseErased(tx, [writerId]);
    await lockName(tx, `files of ${writerId}`);
    await dropDraftFile(tx, writerId, form);
    await tx.draftFile.updateMany({
      where: { id },
      data: { form, expiresAt: secondsAfter(now, keptSeconds) },
    });
    const oldest = await tx.draftFile.findMany({
      where: { writerId, form: { not: null } },
      orderBy: { id: 'desc' },
      skip: MOST_FILES,
      select: { id: true },
    });
    await tx.draftFile.deleteMany({ where: { id: { in: oldest.map((file) => file.id) } } });
  });
}

export function findDraftFile(tx: Transaction, writerId: string, form: string): Promise<DraftFile | null> {
  return tx.draftFile.findUnique({ where: { writerId_form: { writerId, form } } });
}

export async function dropDraftFile(tx: Transaction, writerId: string, form: string): Promise<void> {
  await tx.draftFile.deleteMany({ where: { writerId, form } });
}

export async function keepPreview(tx: Transaction, { id }: DraftFile, preview: unknown): Promise<void> {
  await tx.draftFile.updateMany({ where: { id }, data: { preview: JSON.stringify(preview) } });
}

/** Puts the file on disk, as if it had just been sent. */
export function copyDraftFile(
  db: Database,
  file: Pick<DraftFile, 'id' | 'size'>,
  upload: Upload,
): Promise<Upload> {
  return upload.receive(Readable.from(partsOf(db, file)), file.size, {
    what: 'A file',
    maxBytes: MAX_DRAFT_FILE_BYTES,
  });
}

/** For a file whose form has a low limit. */
export function readDraftFile(db: Database, file: DraftFile): Promise<Buffer> {
  return buffer(partsOf(db, file));
}

async function* partsOf(db: Database, { id, size }: Pick<DraftFile, 'id' | 'size'>): AsyncIterable<Buffer> {
  for (let number = 0; number * PART_BYTES < size; number++) {
    const [part] = await db.direct.$queryRaw<{ bytes: Buffer }[]>`
      SELECT bytes FROM draft_file_parts WHERE file_id = ${id}::uuid AND number = ${number}`;
    if (!part) throw new Problem('wrong_state', 'The file was replaced or removed just now. Try again.');
    yield part.bytes;
  }
}

export function forgetOldDraftFiles(tx: Transaction): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM draft_files WHERE id IN (SELECT id FROM draft_files WHERE expires_at < now() LIMIT 4)`;
}
