import { StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';

/** `name` goes into a header, so it is never a user's text. */
export function csvFile(name: string, content: string | AsyncIterable<string>): StreamableFile {
  return new StreamableFile(Readable.from(content, { objectMode: false }), {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${name}.csv"`,
  });
}

export function htmlPage(content: string): StreamableFile {
  return new StreamableFile(Buffer.from(content), { type: 'text/html; charset=utf-8' });
}
