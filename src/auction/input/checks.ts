/** False for arrays, and for a Map, whose entries would otherwise be silently ignored. */
export function isRecord(input: unknown): input is Record<string, unknown> {
  return Object.prototype.toString.call(input) === '[object Object]';
}

export function isList(input: unknown): input is unknown[] {
  return Array.isArray(input);
}

export function isWorker(input: unknown): input is string {
  return typeof input === 'string' && input !== '';
}

export function isWhole(input: unknown, least: number, most: number): input is number {
  return typeof input === 'number' && Number.isInteger(input) && input >= least && input <= most;
}

export function mustBeWhole(least: number, most: number): string {
  return `must be a whole number from ${least} to ${withCommas(most)}`;
}

export function withCommas(count: number): string {
  return count.toLocaleString('en-US');
}
