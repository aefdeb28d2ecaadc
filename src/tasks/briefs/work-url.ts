import { invalidField } from '../../infrastructure/http/problem.js';

/** What looks like a placeholder, also as other sites write theirs, or as a browser escapes one. */
const IN_BRACES = /(?:\{|%7B){1,2}%?[\w .:/-]{1,40}%?(?:\}|%7D){1,2}/gi;
const PLACEHOLDERS = ['{hireId}', '{workerId}', '{roundId}', '{token}'];

/** Undefined unless the address has a placeholder that is never filled in. */
export function workUrlWarnings(workUrl: string | null | undefined): string[] | undefined {
  const stray = workUrl?.match(IN_BRACES)?.find((found) => !PLACEHOLDERS.includes(found));
  return stray
    ? [
        `${stray} in the workUrl is not filled in. Use {hireId}, {workerId} or {roundId}, or for your own tool {token}, written just so.`,
      ]
    : undefined;
}

export function hasToken(workUrl: string | null | undefined): boolean {
  return workUrl?.includes('{token}') ?? false;
}

/** A token is for the pages of one site. In a host name it would also be sent to name servers. */
export function refuseUnfixedOrigin(workUrl: string | null | undefined): void {
  if (hasToken(workUrl) && new URL(workUrl!).host.includes('{'))
    throw invalidField('/workUrl', 'must have no placeholder in its host name, as it has {token}');
}

/** A placeholder that is not given stays as it is. */
export function fillWorkUrl(workUrl: string, values: Partial<Record<string, string>>): string {
  return workUrl.replace(/\{(hireId|workerId|roundId|token)\}/g, (all, name: string) => values[name] ?? all);
}
