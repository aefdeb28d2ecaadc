import { Parser } from 'csv-parse';
import type { TextSource } from '../text.js';

/**
 * Parses a text piece by piece, without making its reader asynchronous. Its `on_record` must take each record and
 * return null: a stream that has no output to hand on deals with each write at once.
 */
export class SyncParser extends Parser {
  private hasEnded = false;

  /** Parses the text from this offset on, and throws what the parser or `on_record` throws. */
  readAll(text: TextSource, offset: number): void {
    // The error is thrown below. Without a listener it would also end the process.
    this.on('error', () => undefined);
    let skipped = 0;
    for (const piece of text()) {
      this.write(piece.slice(Math.max(0, offset - skipped)));
      if (this.errored) throw this.errored;
      skipped += piece.length;
    }
    this.end();
    if (this.errored) throw this.errored;
    // Node.js does not promise to end a stream at once. If it ever did not, the last rows would be lost in silence.
    if (!this.hasEnded) throw new Error('The CSV parser did not finish synchronously.');
  }

  override push(record: unknown): boolean {
    this.hasEnded = record === null;
    return super.push(record);
  }
}
