import { Unzip, UnzipInflate, zipSync } from 'fflate';
import type { ByteSource } from '../bytes.js';
import { InputError } from '../input-error.js';

export const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;
const MAX_PARTS = 2000;
/** Deflate grows about a thousandfold at most, so one step passes the limit by 4 MiB at most. */
const STEP_BYTES = 4096;
/** Pictures, and the links from a sheet to its comments and drawings, hold no cells. */
const WANTED_PART = /^(?!xl\/worksheets\/_rels\/).*\.(xml|rels)$/i;

/**
 * Unpacks a workbook, counting the bytes that come out, as the sizes that an archive declares can lie.
 * @returns An uncompressed archive of the parts that were counted, which is safe to hand to a parser.
 */
export function boundedWorkbook(source: ByteSource): Uint8Array {
  const parts = new Map<string, Uint8Array>();
  let [size, partCount, unfinished] = [0, 0, 0];
  const archive = new Unzip((part) => {
    if (++partCount > MAX_PARTS) throw new InputError(`the workbook has more than ${MAX_PARTS} parts`);
    const isWanted = WANTED_PART.test(part.name);
    const pieces: Uint8Array[] = [];
    unfinished++;
    part.ondata = (error, piece, isLast) => {
      if (error) throw error;
      if ((size += piece.length) > MAX_UNPACKED_BYTES) {
        throw new InputError('the workbook is larger than 32 MiB when unpacked; save the sheet as CSV');
      }
      if (isWanted) pieces.push(piece);
      if (isLast) unfinished--;
      if (isLast && isWanted) parts.set(part.name, withoutLinks(Buffer.concat(pieces.splice(0))));
    };
    part.start();
  });
  archive.register(UnzipInflate);
  for (const bytes of source()) {
    for (let start = 0; start < bytes.length; start += STEP_BYTES)
      archive.push(bytes.subarray(start, start + STEP_BYTES));
  }
  archive.push(new Uint8Array(), true);
  if (unfinished > 0) throw new Error('The archive is cut short');
  if (!parts.has('xl/workbook.xml')) throw new Error('The archive is no workbook');
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** The parser makes a cell for each one that a link covers, and one link can cover a whole sheet. */
function withoutLinks(xml: Buffer): Buffer {
  if (!xml.includes('hyperlink')) return xml;
  return Buffer.from(xml.toString('latin1').replace(/(<(?:\w{1,40}:)?)hyperlink\b/g, '$1unread'), 'latin1');
}
