import { createHash } from 'node:crypto';
import { isJsonObject } from '../../formats/json-file.js';

/** SHA-256 over a record's opening and then each bid, each as one line of canonical JSON. */
export class RoundDigest {
  private readonly hash = createHash('sha256');

  constructor(opening: object) {
    this.add(opening);
  }

  add(line: object): void {
    this.hash.update(`${canonicalJson(line)}\n`);
  }

  finish(): string {
    return this.hash.digest('hex');
  }
}

/** RFC 8785: no spaces, and keys in order, so that neither a database nor a formatter changes the digest. */
function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const members = keys.sort().map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`);
  return `{${members.join(',')}}`;
}
