import { constants } from 'node:buffer';
import iconv from 'iconv-lite';
import { bytesInMemory, type ByteSource, firstPiece } from './bytes.js';
import { InputError, quote } from './input-error.js';

/** A file's text from the start, in pieces. */
export type TextSource = () => Iterable<string>;

/** The first bytes of a file, in hexadecimal. UTF-32 stands first, as its mark begins with UTF-16's. */
const MARKED_ENCODINGS: [RegExp, string][] = [
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^efbbbf/, 'utf-8'],
  [/^fffe/, 'utf-16le'],
  [/^feff/, 'utf-16be'],
  [/^(?!00)..00(?!00)..00/, 'utf-16le'],
  [/^00(?!00)..00(?!00)../, 'utf-16be'],
];
const WORKBOOK = /^(504b0304|d0cf11e0)/;
const UNDECODABLE = '\uFFFD';

/** Decodes a text file whole. See `textSource`. */
export function decodeText(bytes: Buffer, encoding?: string): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) throw new InputError('the file is larger than 512 MiB');
  return [...textSource(bytesInMemory(bytes), { encoding })()].join('');
}

/**
 * Decodes a text file in pieces: by its byte-order mark, else by the encoding given, else as UTF-8, else by
 * the `charset` that its sender declared, else as Windows-1252 if it reads as Western text. That last is a guess, and
 * gets a warning.
 */
export function textSource(
  source: ByteSource,
  { encoding, charset }: { encoding?: string; charset?: string },
  warn?: (warning: string) => void,
): TextSource {
  const start = firstPiece(source).toString('hex', 0, 4);
  if (isWorkbook(source)) throw new InputError('the file is a workbook or an archive, not text');
  const isValidUtf8 = isUtf8Throughout(source);
  const chosen =
    MARKED_ENCODINGS.find(([mark]) => mark.test(start))?.[1] ??
    encoding ??
    (isValidUtf8 ? 'utf-8' : (codePageOf(charset) ?? legacyEncoding(source, warn)));
  if (!iconv.encodingExists(chosen)) {
    throw new InputError(`${quote(chosen)} is not a known encoding, such as utf-8 or windows-1251`);
  }
  const lineOf = (character: string): number => lineOfFirst(character, decoded(source, chosen));
  return function* () {
    for (const text of decoded(source, chosen)) {
      if (!isValidUtf8 && text.includes(UNDECODABLE)) {
        throw new InputError(`line ${lineOf(UNDECODABLE)} is not valid ${chosen}; save the file as UTF-8`);
      }
      if (text.includes('\0'))
        throw new InputError(`line ${lineOf('\0')} holds a NUL character, which is not text`);
      yield text;
    }
  };
}

export function isWorkbook(source: ByteSource): boolean {
  return WORKBOOK.test(firstPiece(source).toString('hex', 0, 4));
}

/** HTTP clients declare these whatever the file holds, so they say nothing. */
function codePageOf(charset?: string): string | undefined {
  if (charset === undefined || /^(utf-?8|(us-)?ascii|iso-8859-1|latin-?1)$/i.test(charset)) return undefined;
  return iconv.encodingExists(charset) ? charset : undefined;
}

/** No piece ends between the halves of a surrogate pair, or of a CRLF. */
function* decoded(source: ByteSource, encoding: string): Iterable<string> {
  const decoder = iconv.getDecoder(encoding);
  let held = '';
  for (const bytes of source()) {
    const text = held + decoder.write(bytes);
    held = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield text.slice(0, text.length - held.length);
  }
  yield held + (decoder.end() ?? '');
}

function isUtf8Throughout(source: ByteSource): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const bytes of source()) decoder.decode(bytes, { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

function lineOfFirst(character: string, pieces: Iterable<string>): number {
  let line = 1;
  for (const text of pieces) {
    const position = text.indexOf(character);
    line += lineAt(text, position < 0 ? text.length : position) - 1;
    if (position >= 0) break;
  }
  return line;
}

/** The number of the line, from 1, that holds this position. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = 0; index < position; index++) {
    if (text[index] === '\n' || (text[index] === '\r' && text[index + 1] !== '\n')) line++;
  }
  return line;
}

function legacyEncoding(source: ByteSource, warn?: (warning: string) => void): string {
  for (const text of decoded(source, 'utf-8')) {
    // Western text has accents here and there. Whole words of them are another script in its own code page.
    const otherScript = text.includes(UNDECODABLE.repeat(4));
    const partlyUtf8 = /[\u0080-\ufffc]/.test(text);
    if (otherScript || partlyUtf8) {
      const line = lineOfFirst(UNDECODABLE, decoded(source, 'utf-8'));
      throw new InputError(
        `line ${line} is not UTF-8, and the file's encoding is unclear; save it as UTF-8`,
        [],
        'encoding',
      );
    }
  }
  warn?.(
    'the file is not UTF-8, and was read as Windows-1252; if its accents come out wrong, name its encoding',
  );
  return 'windows-1252';
}
