/** What looks like a placeholder, also as other sites write theirs, or as a browser escapes one. */
const IN_BRACES = /(?:\{|%7B){1,2}%?[\w .:/-]{1,40}%?(?:\}|%7D){1,2}/gi;
const PLACEHOLDERS = ['{hireId}', '{workerId}', '{roundId}'];

/** Undefined unless the address has a placeholder that is never filled in. */
export function workUrlWarnings(workUrl: string | null | undefined): string[] | undefined {
  const stray = workUrl?.match(IN_BRACES)?.find((found) => !PLACEHOLDERS.includes(found));
  return stray
    ? [`${stray} in the workUrl is not filled in. Use {hireId}, {workerId} or {roundId}, written just so.`]
    : undefined;
}
