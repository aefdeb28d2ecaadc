import type { Issue, Round, Terms } from '../auction/index.js';
import { readBidsTable } from './price-list/bids-file.js';
import { InputError } from '../formats/input-error.js';
import { readJsonObject } from '../formats/json-file.js';
import type { TableReport } from '../formats/tables/table-report.js';
import { reading, sourceName } from './files.js';
import { fileOptions, TERM_FLAGS, type TermFlags } from './term-flags.js';

const MAX_ISSUES_SHOWN = 10;
const TABLE_ONLY = [
  'column',
  'ignoreColumn',
  'header',
  'sheet',
  'separator',
  'defaultValue',
  'keepRow',
] as const;
const CAMEL_CASE_WORD = /\b[a-z]+[A-Z]\w+/g;

/** A brace, after any byte-order mark, spaces, and the zero bytes of UTF-16. */
const JSON_START = /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/;

/** A round from JSON or a table, with `terms` laid over the file's own. The engine validates it. */
export function parseRound(
  bytes: Buffer,
  path: string,
  terms: Partial<Terms>,
  flags: TermFlags,
): { round: Round; report?: TableReport } {
  const isJson = /\.json$/i.test(path) || JSON_START.test(bytes.toString('latin1', 0, 1024));
  return reading(sourceName(path), () => {
    if (isJson) {
      if (TABLE_ONLY.some((flag) => flags[flag] !== undefined))
        throw new InputError('the flags for columns, rows and sheets are for a table, but this is JSON');
      return { round: { ...readRoundJson(bytes, flags.encoding), ...terms } };
    }
    const { bids, report } = readBidsTable(bytes, fileOptions(flags));
    if (terms.budget === undefined)
      throw new InputError('a table holds no terms, so add --budget, as in --budget 250');
    return { round: { ...terms, budget: terms.budget, bids }, report };
  });
}

function readRoundJson(bytes: Buffer, encoding?: string): Round {
  const json = readJsonObject(bytes, encoding);
  if ('formatVersion' in json) throw new InputError('this is an audit record; replay it with crewbid verify');
  return json as unknown as Round;
}

/** Words the engine's issues for whoever wrote the round, naming the flag where a term came from one. */
export function describeIssues(issues: Issue[], path: string, flagged: Partial<Terms>): string {
  const asFlag = (word: string): string =>
    Object.hasOwn(flagged, word) ? TERM_FLAGS[word as keyof Terms] : word;
  const lines = issues.slice(0, MAX_ISSUES_SHOWN).map(({ pointer, detail }) => {
    const [, term, ...rest] = pointer.split('/');
    if (!Object.hasOwn(flagged, term)) return `${sourceName(path)}: ${pointer} ${detail}`;
    return [asFlag(term), ...rest, detail.replace(CAMEL_CASE_WORD, asFlag)].join(' ');
  });
  if (issues.length > lines.length) lines.push('and more');
  return lines.join('\n  ');
}
