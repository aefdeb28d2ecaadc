import { constants, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError, quote } from './input-error.js';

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

/**
 * Decodes a text file: by its byte-order mark, else by the encoding given, else as UTF-8, else as
 * Windows-1252 if it reads as Western text.
 */
export function decodeText(bytes: Buffer, encoding?: string): string {
  if (bytes.length > constants.MAX_STRING_LENGTH) throw new InputError('the file is larger than 512 MiB');
  const start = bytes.toString('hex', 0, 4);
  if (WORKBOOK.test(start)) throw new InputError('the file is a workbook or an archive; save it as CSV');

  const chosen =
    MARKED_ENCODINGS.find(([mark]) => mark.test(start))?.[1] ?? encoding ?? unmarkedEncoding(bytes);
  if (!iconv.encodingExists(chosen)) {
    throw new InputError(`${quote(chosen)} is not a known encoding, such as utf-8 or windows-1251`);
  }
  const text = iconv.decode(bytes, chosen);
  if (text.includes(UNDECODABLE) && !isUtf8(bytes)) {
    throw new InputError(
      `line ${lineAt(text, text.indexOf(UNDECODABLE))} is not valid ${chosen}; save the file as UTF-8`,
    );
  }
  if (text.includes('\0')) {
    throw new InputError(`line ${lineAt(text, text.indexOf('\0'))} holds a NUL character, which is not text`);
  }
  return text;
}

/** The number of the line, from 1, that holds this position. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let index = 0; index < position; index++) {
    if (text[index] === '\n' || (text[index] === '\r' && text[index + 1] !== '\n')) line++;
  }
  return line;
}

function unmarkedEncoding(bytes: Buffer): string {
  if (isUtf8(bytes)) return 'utf-8';
  const text = bytes.toString('utf8');
  // Western text has accents here and there. Whole words of them are another script in its own code page.
  const otherScript = text.includes(UNDECODABLE.repeat(4));
  const partlyUtf8 = /[\u0080-\ufffc]/.test(text);
  if (otherScript || partlyUtf8) {
    const line = lineAt(text, text.indexOf(UNDECODABLE));
    throw new InputError(
      `line ${line} is not UTF-8, and the file's encoding is unclear; save it as UTF-8`,
      [],
      'encoding',
    );
  }
  return 'windows-1252';
}
