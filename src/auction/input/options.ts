import { isByRivals } from '../structure.js';
import type { ClearOptions, Terms } from '../types.js';
import { isRecord } from './checks.js';
import type { IssueList } from './issues.js';

const METHODS = new Map([
  ['oracle', 'allows'],
  ['solver', 'pick'],
]);

/** Options are code rather than data, so a fault in them is a TypeError. */
export function assertOptions(options: unknown): void {
  if (!isRecord(options)) throw new TypeError('The options must be an object.');
  const given = Object.entries(options).filter(([, option]) => option !== undefined);
  for (const [name, option] of given) {
    const method = METHODS.get(name);
    if (!method) throw new TypeError(`"${name}" is not an option. The options are oracle and solver.`);
    if (!isRecord(option) || typeof option[method] !== 'function') {
      throw new TypeError(`The ${name} must be an object with alpha and a function named ${method}.`);
    }
    if (typeof option.alpha !== 'number' || !Number.isFinite(option.alpha) || option.alpha < 1) {
      throw new TypeError(`The alpha of the ${name} must be a number of at least 1.`);
    }
  }
  if (given.length > 1) throw new TypeError('Give an oracle or a solver, not both.');
}

/** A caller's alpha speaks for their rule alone. Other constraints beside it would void the guarantee. */
export function addOptionIssues(terms: Terms, { oracle, solver }: ClearOptions, issues: IssueList): void {
  const custom = oracle ?? solver;
  if (!custom) return;
  const name = oracle ? 'oracle' : 'solver';
  const constraints: (keyof Terms)[] = ['skillSlots', 'quotas', 'conflicts'];
  if (terms.lots !== undefined) issues.add(['lots'], `must be left out, as they do not go with your ${name}`);
  if (solver) constraints.push('hiringCap');
  for (const field of constraints) {
    if (terms[field] !== undefined) issues.add([field], `must be left out, and enforced by your ${name}`);
  }
  if (isByRivals(terms.mechanism) && oracle?.alpha !== 1) {
    issues.add(
      ['mechanism'],
      `cannot be ${terms.mechanism} here: it needs a matroid, given as an oracle whose alpha is 1`,
    );
  }
  if (terms.mechanism === 'competitive' && custom.alpha > 1) {
    issues.add(
      ['mechanism'],
      `must be classic here: competitive needs an exact ${name}, one whose alpha is 1`,
    );
  }
}
