import { createHash, randomBytes } from 'node:crypto';
import type { Role } from '../infrastructure/http/caller.js';

/** The prefix tells people, and scanners for leaked secrets, what they are looking at. */
export function newKey(role: Role, token = newToken()): string {
  return `crewbid_${role}_${Buffer.from(token, 'base64url').toString('hex')}`;
}

/** For a session or a link. It is hashed as a key is. */
export function newToken(): string {
  return randomBytes(24).toString('base64url');
}

export function isToken(text = ''): boolean {
  return /^[\w-]{32}$/.test(text);
}

/** A key is 192 random bits, so a fast hash is enough: there is no dictionary to try. */
export function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

/** Reads an Authorization header. Basic is for pages only, as a browser sends it with any site's request. */
export function keyIn(header: string | undefined, allowBasic: boolean): string | undefined {
  const [, scheme, credentials] = /^(\w+) +(\S+)$/.exec(header ?? '') ?? [];
  if (scheme?.toLowerCase() === 'bearer') return credentials;
  if (scheme?.toLowerCase() !== 'basic' || !allowBasic) return undefined;
  const pair = Buffer.from(credentials, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}
