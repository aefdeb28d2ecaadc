// Prepares a workbook for the parser: bounded in size, and with what the parser would lose made visible.
import { zipSync } from 'fflate';
import type { ByteSource } from '../bytes.js';
import { InputError } from '../input-error.js';
import { entriesOf } from './zip.js';

export const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;
const MAX_PARTS = 2000;
/** Pictures, and the links from a sheet to its comments and drawings, hold no cells. */
const WANTED_PART = /^(?!xl\/worksheets\/_rels\/).*\.(xml|rels)$/i;

/** The error that stands in for a formula with no result. A spreadsheet shows it while a result is awaited. */
export const UNCALCULATED = '#GETTING_DATA';
/** The parser turns a carriage return before a line feed into nothing. This follows each one, to keep them apart. */
export const AFTER_RETURN = '\0';

const tag = (name: string): string => String.raw`(?:\w{1,40}:)?${name}\b`;
const FORMULA_CELL = new RegExp(
  String.raw`<(${tag('c')})([^<>]*)>\s*<${tag('f')}[^<>]*(?:/>|>[^<]*</${tag('f')}>)\s*(?:<${tag('v')}[^<>]*(?:/>|>([^<]*)</${tag('v')}>))?`,
  'g',
);

export interface PreparedWorkbook {
  /** An uncompressed archive of the parts that were counted. */
  archive: Uint8Array;
  hasLinks: boolean;
}

export function prepareWorkbook(source: ByteSource): PreparedWorkbook {
  const parts = unpack(source);
  const workbook = parts.get('xl/workbook.xml');
  if (workbook === undefined) throw new Error('The archive is no workbook');
  const isStale = /\bfullCalcOnLoad=["'](1|true)/.test(workbook);
  const prepared = [...parts].map(([name, xml]) => {
    const kept = withReturnsKept(withoutLinks(markUncalculated(xml, isStale)));
    return [name, Buffer.from(kept, 'latin1')] as const;
  });
  return {
    archive: zipSync(Object.fromEntries(prepared), { level: 0 }),
    hasLinks: [...parts.values()].some((xml) => xml.includes('<hyperlink ')),
  };
}

/** Each part's bytes, one to a character. */
function unpack(source: ByteSource): Map<string, string> {
  const tooLarge = new InputError('the workbook is larger than 32 MiB when unpacked; save the sheet as CSV');
  const pieces: Buffer[] = [];
  let size = 0;
  for (const piece of source()) {
    if ((size += piece.length) > MAX_UNPACKED_BYTES) throw tooLarge;
    pieces.push(piece);
  }
  const parts = new Map<string, string>();
  let [room, count] = [MAX_UNPACKED_BYTES, 0];
  for (const entry of entriesOf(Buffer.concat(pieces))) {
    if (++count > MAX_PARTS) throw new InputError(`the workbook has more than ${MAX_PARTS} parts`);
    if (!WANTED_PART.test(entry.name)) continue;
    const bytes = entry.unpack(room);
    if (!bytes) throw tooLarge;
    room -= bytes.length;
    parts.set(entry.name, bytes.toString('latin1'));
  }
  return parts;
}

/** @param isStale The workbook asks to be calculated when it is opened, so none of its results is real. */
function markUncalculated(xml: string, isStale: boolean): string {
  return xml.replace(FORMULA_CELL, (cell: string, name: string, attributes: string, result?: string) => {
    const isEmptyText = /\bt=["']str/.test(attributes) && /v\s*\/?>$/.test(cell);
    if (!isStale && (result || isEmptyText || /\bt=["']inlineStr/.test(attributes))) return cell;
    return `<${name}${attributes.replace(/\st=["']\w*["']/, '')} t="e"><v>${UNCALCULATED}</v>`;
  });
}

/** The parser makes a cell for each one that a link covers, and one link can cover a whole sheet. */
function withoutLinks(xml: string): string {
  return xml.replace(/(<(?:\w{1,40}:)?)hyperlink\b/g, '$1unread');
}

function withReturnsKept(xml: string): string {
  // `_x005F_` escapes an underscore, so what follows it is plain text.
  return xml.replace(/_x005F_|_x000D_|&#(?:13|x0*D);/gi, (mark) =>
    /5F/i.test(mark) ? mark : '_x000D__x0000_',
  );
}
