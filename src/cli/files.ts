import { fstatSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { adviceFor } from '../formats/tables/advice.js';
import { InputError } from '../formats/input-error.js';
import { asFlag } from './table-flags.js';

const STANDARD_INPUT = '-';

export function sourceName(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string): Promise<Buffer> {
  return path === STANDARD_INPUT ? buffer(process.stdin) : readFile(path);
}

export function readFile(path: string): Buffer {
  return onDisk(`cannot read ${path}`, () => readFileSync(path));
}

/** Writes a file, unless it is an input under any name or link. */
export function writeOutput(path: string, text: string, ...inputPaths: string[]): void {
  onDisk(`cannot write ${path}`, () => {
    const output = statSync(path, { bigint: true, throwIfNoEntry: false });
    for (const inputPath of inputPaths) {
      const input =
        inputPath === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(inputPath, { bigint: true });
      if (output?.dev === input.dev && output.ino === input.ino) throw new Error('it is the input file');
    }
    writeFileSync(path, text);
  });
}

/** Runs a reader, and adds to its complaint the file or flag at fault and the flag that would settle it. */
export function reading<T>(source: string, read: () => T, spell = asFlag): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = adviceFor(error, spell);
    throw new InputError(`${source}: ${error.message}${advice ? `\n${advice}` : ''}`, error.cells);
  }
}

function onDisk<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new Error(`${failure}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, { cause: error });
  }
}
