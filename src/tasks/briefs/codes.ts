import { normalizeName } from '../../auction/index.js';
import { invalidField } from '../../infrastructure/http/problem.js';

/** Case, spaces and unseen characters do not matter in a code. */
export function isAmong(code: string, codes: string[]): boolean {
  return codes.map(bare).includes(bare(code));
}

/** One code cannot mean both. */
export function refuseSharedCodes(
  completionCodes: string[],
  screenOutCodes: string[],
  pointer: string,
): void {
  if (completionCodes.some((code) => isAmong(code, screenOutCodes)))
    throw invalidField(pointer, 'must not have a code that is both a completion code and a screen-out code');
}

function bare(code: string): string {
  return normalizeName(code).replace(/[\s\p{Cf}]/gu, '');
}
