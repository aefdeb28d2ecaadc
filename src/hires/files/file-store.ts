import { Injectable } from '@nestjs/common';
import { open } from 'node:fs/promises';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { HireFile } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Upload } from '../../infrastructure/http/upload.js';
import { Shares } from '../../infrastructure/shares.js';

const PART_BYTES = 256 * 1024;
const ABANDONED_HOURS = 1;

/** Keeps files in PostgreSQL, in parts, so that neither a whole file nor a connection is ever held for long. */
@Injectable()
export class FileStore {
  /** More at once would only take the database from other requests. */
  private readonly writers = new Shares({ what: 'files', total: 1, each: 1, queue: 40, waitMs: 120_000 });

  constructor(private readonly db: Database) {}

  /** The file belongs to no hire yet. Unless `use` gives it one, it is removed again. */
  async withStored<T>(
    upload: Upload,
    { id: holder, role }: Caller,
    name: string,
    use: (file: HireFile) => Promise<T>,
  ): Promise<T> {
    const file = await this.db.hireFile.create({
      data: { sender: role, name, size: upload.size, sha256: upload.digest() },
    });
    try {
      await this.writers.run(holder, () => this.writeParts(file.id, upload.path));
      return await use(file);
    } finally {
      // If this fails, the clean-up of abandoned files does it later.
      await this.db.hireFile.deleteMany({ where: { id: file.id, hireId: null } }).catch(() => undefined);
    }
  }

  /** @throws if the file is removed meanwhile, so that a part of it cannot pass for the whole. */
  async *read({ id, size }: HireFile): AsyncIterable<Buffer> {
    for (let number = 0, sent = 0; sent < size; number++) {
      const [part] = await this.db.direct.$queryRaw<{ bytes: Buffer }[]>`
        SELECT bytes FROM file_parts WHERE file_id = ${id}::uuid AND number = ${number}`;
      if (!part) throw new Error('The file was removed');
      sent += part.bytes.length;
      yield part.bytes;
    }
  }

  private async writeParts(id: string, path: string): Promise<void> {
    const source = await open(path);
    try {
      const buffer = Buffer.allocUnsafe(PART_BYTES);
      for (let number = 0; ; number++) {
        const { bytesRead } = await source.read(buffer, 0, PART_BYTES);
        if (bytesRead === 0) return;
        await this.db.direct.$executeRaw`
          INSERT INTO file_parts (file_id, number, bytes)
          VALUES (${id}::uuid, ${number}, ${buffer.subarray(0, bytesRead)})`;
      }
    } finally {
      await source.close();
    }
  }
}

/** Those whose process died before it had given them to a hire. */
export function removeAbandonedFiles(tx: Transaction): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM hire_files WHERE id IN (
      SELECT id FROM hire_files
      WHERE hire_id IS NULL AND created_at < now() - make_interval(hours => ${ABANDONED_HOURS}) LIMIT 4)`;
}
