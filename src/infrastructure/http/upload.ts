import { createHash } from 'node:crypto';
import { createWriteStream, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Transaction } from '../database/database.js';
import type { Caller } from './caller.js';
import { Problem } from './problem.js';

export interface UploadLimit {
  /** To begin "… may be 25 MiB at most". */
  what: string;
  maxBytes: number;
  /** Throws if the upload would be refused anyway, so that it is not read. It gets the `id` in the route's path. */
  admit?: (tx: Transaction, caller: Caller, id: string) => Promise<void>;
}

/** All of a process's uploads together. Only bytes that have arrived count, so a slow sender takes little of it. */
const MAX_BYTES_ON_DISK = 8 * 2 ** 30;
let bytesOnDisk = 0;

/**
 * All uploads together take one piece in a turn of the event loop, so that a rush of them holds up no other request.
 */
let lastTurn = Promise.resolve();

/** A body that is too large for memory. It lies in a private temporary folder until its request has been answered. */
export class Upload {
  readonly folder = mkdtempSync(join(tmpdir(), 'crewbid-upload-'));
  readonly path = join(this.folder, 'body');
  private readonly hash = createHash('sha256');
  private reading = '';

  size = 0;

  async receive(body: Readable, declaredBytes: number, { what, maxBytes }: UploadLimit): Promise<this> {
    const tooLarge = new Problem('too_large', `${what} may be ${maxBytes / 2 ** 20} MiB at most.`);
    if (declaredBytes > maxBytes) throw tooLarge;
    await pipeline(this.counted(body, maxBytes, tooLarge), createWriteStream(this.path));
    return this;
  }

  private async *counted(body: Readable, maxBytes: number, tooLarge: Problem): AsyncIterable<Buffer> {
    // The request must outlive a refusal, to be answered.
    for await (const bytes of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if (this.size + bytes.length > maxBytes) throw tooLarge;
      if (bytesOnDisk + bytes.length > MAX_BYTES_ON_DISK)
        throw new Problem('unavailable', 'Too many large uploads are under way. Try again shortly.');
      this.size += bytes.length;
      bytesOnDisk += bytes.length;
      await (lastTurn = lastTurn.then(() => nextTurn()));
      this.hash.update(bytes);
      yield bytes;
    }
  }

  /** The SHA-256 hash of the bytes. */
  digest(): string {
    return this.hash.copy().digest('hex');
  }

  /** The same bytes are another request when they are to be read in another way. */
  readWith(options: object): void {
    const json = JSON.stringify(options);
    this.reading = json === '{}' ? '' : json;
  }

  /** Stands for the body in an idempotency record. */
  toJSON(): string {
    return this.hash.copy().update(this.reading).digest('hex');
  }

  /** Call it once. */
  remove(): Promise<void> {
    bytesOnDisk -= this.size;
    return rm(this.folder, { recursive: true, force: true });
  }
}

export async function withUpload<T>(use: (upload: Upload) => Promise<T>): Promise<T> {
  const upload = new Upload();
  try {
    return await use(upload);
  } finally {
    await upload.remove();
  }
}

/** Its boundaries would become part of the file. */
export function refuseMultipart(contentType: string): void {
  if (!/^multipart/i.test(contentType)) return;
  throw new Problem(
    'unsupported_media_type',
    'Send the file itself, not a form: with curl, --data-binary @FILE.',
  );
}

/** A form would be read as a table with its boundaries for rows. */
export function refuseForm(contentType: string): void {
  if (!/^(multipart|application\/x-www-form)/i.test(contentType)) return;
  throw new Problem(
    'unsupported_media_type',
    'Send the file itself, not a form: with curl, --data-binary @FILE and Content-Type: text/csv.',
  );
}
