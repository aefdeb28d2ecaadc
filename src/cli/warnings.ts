import { type Outlook, previewTerms, type Round } from '../auction/index.js';
import { moneyWithCode } from '../formats/money.js';
import { idleTerms } from './idle-terms.js';
import { printable } from './table.js';

/** What the service would tell the requester of these terms, and the terms that touch no bid. */
export function warningsOf(round: Round, currency: string): string[] {
  const money = (minorUnits: number): string => moneyWithCode(minorUnits, currency);
  return [...previewTerms(round, outlookOf(round), money).warnings, ...idleTerms(round)];
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) process.stderr.write(`crewbid: warning: ${printable(warning)}\n`);
}

function outlookOf({ bids }: Round): Outlook {
  const values = Int32Array.from(bids, ({ value }) => value).sort();
  return {
    highestValue: values.at(-1) ?? 0,
    valuesTie: values.some((value, index) => value === values[index + 1]),
    highestTies: values.length > 1 && values.at(-1) === values.at(-2),
  };
}
