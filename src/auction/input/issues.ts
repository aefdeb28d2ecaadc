import type { Issue } from '../types.js';

const MAX_ISSUES = 100;
const ISSUES_IN_MESSAGE = 3;

/** The round cannot be cleared as it stands. `issues` holds its first 100 faults. */
export class InvalidRoundError extends Error {
  override readonly name = 'InvalidRoundError';
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const shown = issues
      .slice(0, ISSUES_IN_MESSAGE)
      .map(({ pointer, detail }) => `${pointer || 'it'} ${detail}`);
    if (issues.length > shown.length) shown.push('and more');
    super(`Invalid round: ${shown.join('; ')}.`);
    this.issues = issues;
  }
}

export type Path = readonly (string | number)[];

export class IssueList {
  readonly issues: Issue[] = [];

  get isFull(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  add(path: Path, detail: string): void {
    if (this.isFull) return;
    const steps = path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`);
    this.issues.push({ pointer: steps.join(''), detail });
  }

  throwIfAny(): void {
    if (this.issues.length > 0) throw new InvalidRoundError(this.issues);
  }
}
