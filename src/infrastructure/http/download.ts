import { StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import { Shares } from '../shares.js';
import { politely } from '../time.js';

/** Downloads take turns at the database, a piece at a time, so one that waits for its reader keeps no other waiting. */
const turns = new Shares({ what: 'downloads', each: 16, queue: 1000, waitMs: 300_000 });

/** `name` goes into a header, so it is never a user's text. */
export function csvFile(name: string, content: string | AsyncIterable<string>): StreamableFile {
  return streamed(content, 'text/csv', `attachment; filename="${name}.csv"`);
}

/**
 * Sent as fast as its reader takes it. If it fails half-way the connection is cut, so that it cannot pass for whole.
 */
export function streamed(
  content: string | AsyncIterable<string>,
  type: string,
  disposition?: string,
): StreamableFile {
  return new StreamableFile(
    Readable.from(typeof content === 'string' ? content : paced(content), { objectMode: false }),
    {
      type: `${type}; charset=utf-8`,
      disposition,
    },
  );
}

export function htmlPage(content: string): StreamableFile {
  return new StreamableFile(Buffer.from(content), { type: 'text/html; charset=utf-8' });
}

export function jsonLinesFile(name: string, content: AsyncIterable<string>): StreamableFile {
  return streamed(content, 'application/x-ndjson', `attachment; filename="${name}.jsonl"`);
}

/** A user's file. Whatever it holds, a browser saves it and never shows it. */
export function attachment(
  { name, size }: { name: string; size: number },
  content: AsyncIterable<Buffer>,
): StreamableFile {
  const plain = name.replace(/[^\w .()-]/g, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return new StreamableFile(Readable.from(paced(content), { objectMode: false }), {
    type: 'application/octet-stream',
    disposition: `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`,
    length: size,
  });
}

function paced<Piece>(content: AsyncIterable<Piece>): AsyncIterable<Piece> {
  const pieces = content[Symbol.asyncIterator]();
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => turns.run('all', () => politely(() => pieces.next())),
      return: pieces.return?.bind(pieces),
    }),
  };
}
