import { createHash } from 'node:crypto';
import { createWriteStream, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Problem } from './problem.js';

export const MAX_UPLOAD_BYTES = 512 * 1024 * 1024;

/** A body that is too large for memory. It lies in a private temporary folder until its request has been answered. */
export class Upload {
  readonly folder = mkdtempSync(join(tmpdir(), 'crewbid-upload-'));
  readonly path = join(this.folder, 'body');
  private readonly hash = createHash('sha256');

  async receive(body: Readable, declaredBytes: number): Promise<this> {
    const { hash } = this;
    const tooLarge = new Problem('too_large', 'An import of items may be 512 MiB at most.');
    if (declaredBytes > MAX_UPLOAD_BYTES) throw tooLarge;
    async function* counted(): AsyncIterable<Buffer> {
      let size = 0;
      // The request must outlive a refusal, to be answered.
      for await (const bytes of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
        size += bytes.length;
        if (size > MAX_UPLOAD_BYTES) throw tooLarge;
        hash.update(bytes);
        yield bytes;
      }
    }
    await pipeline(counted(), createWriteStream(this.path));
    return this;
  }

  /** The same bytes are another request when they are to be read in another way. */
  readWith(options: object): void {
    const json = JSON.stringify(options);
    if (json !== '{}') this.hash.update(json);
  }

  /** Stands for the body in an idempotency record. */
  toJSON(): string {
    return this.hash.copy().digest('hex');
  }

  remove(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true });
  }
}

/** A form would be read as a table with its boundaries for rows. */
export function refuseForm(contentType: string): void {
  if (!/^(multipart|application\/x-www-form)/i.test(contentType)) return;
  throw new Problem(
    'unsupported_media_type',
    'Send the file itself, not a form: with curl, --data-binary @FILE and Content-Type: text/csv.',
  );
}
