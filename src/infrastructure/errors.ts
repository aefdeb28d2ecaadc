/** One line that says what went wrong. Prisma puts the cause last, after an echo of the call and its arguments. */
export function describeError(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  const text = error instanceof Error ? error.message || error.name : String(error);
  return (text.trim().split('\n').at(-1) ?? '').slice(0, 500);
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && 'code' in error && error.code === code;
}
