import type { Issue, Round, Terms } from '../auction/index.js';
import { readBidsCsv } from '../formats/bids-file.js';
import { InputError } from '../formats/input-error.js';
import { readJsonObject } from '../formats/json-file.js';
import { reading, sourceName } from './files.js';
import { fileOptions, TERM_FLAGS, type TermFlags } from './term-flags.js';

const MAX_ISSUES_SHOWN = 10;

/** A brace, after any byte-order mark, spaces, and the zero bytes of UTF-16. */
const JSON_START = /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/;

/** A round from JSON or CSV, with `terms` laid over the file's own. The engine validates it. */
export function parseRound(bytes: Buffer, path: string, terms: Partial<Terms>, flags: TermFlags): Round {
  const isJson = /\.json$/i.test(path) || JSON_START.test(bytes.toString('latin1', 0, 1024));
  return reading(sourceName(path), () => {
    if (isJson) return { ...readJsonObject(bytes, flags.encoding), ...terms } as Round;
    const bids = readBidsCsv(bytes, fileOptions(flags));
    if (terms.budget === undefined)
      throw new InputError('a CSV file holds no terms, so add --budget, as in --budget 250');
    return { ...terms, budget: terms.budget, bids };
  });
}

/** Words the engine's issues for whoever wrote the round, naming the flag where a term came from one. */
export function describeIssues(issues: Issue[], path: string, flagged: Partial<Terms>): string {
  const lines = issues.slice(0, MAX_ISSUES_SHOWN).map(({ pointer, detail }) => {
    const [, term, ...rest] = pointer.split('/');
    const place = Object.hasOwn(flagged, term)
      ? [TERM_FLAGS[term as keyof Terms], ...rest].join(' ')
      : `${sourceName(path)}: ${pointer}`;
    return `${place} ${detail}`;
  });
  if (issues.length > lines.length) lines.push('and more');
  return lines.join('\n  ');
}
