import { constants } from 'node:buffer';
import { InputError } from '../../formats/input-error.js';
import { type JsonObject, readJsonObject } from '../../formats/json-file.js';

const BIDS_START = '"bids":[\n';
const BIDS_END = '\n],"bidCount":';

/**
 * Parses an audit record, unchecked. One that is too long for a string, as the largest rounds are, is read
 * line by line, and must still be laid out as `writeAuditRecord` wrote it.
 */
export function readAuditFile(bytes: Buffer, maxStringLength = constants.MAX_STRING_LENGTH): JsonObject {
  if (bytes.length <= maxStringLength) return readJsonObject(bytes);

  const start = bytes.indexOf('\n') + 1;
  const end = bytes.lastIndexOf(BIDS_END);
  if (end < 0 || !bytes.toString('utf8', 0, start).endsWith(BIDS_START)) {
    throw new InputError(
      'a record this large must be whole and laid out as it was downloaded, one bid a line',
    );
  }
  const record = readJsonObject(Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]));
  const bids: unknown[] = [];
  for (let lineStart = start; lineStart < end;) {
    const lineEnd = bytes.indexOf('\n', lineStart);
    bids.push(parseBidLine(bytes.toString('utf8', lineStart, lineEnd), bids.length + 2));
    lineStart = lineEnd + 1;
  }
  return { ...record, bids };
}

function parseBidLine(line: string, number: number): unknown {
  try {
    return JSON.parse(line.replace(/,$/, ''));
  } catch {
    throw new InputError(`the file is not valid JSON on line ${number}`);
  }
}
