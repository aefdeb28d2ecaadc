import { basename } from 'node:path';
import { Command } from 'commander';
import { clearInDetail, explain, InvalidRoundError, type Round, type Terms } from '../auction/index.js';
import { InputError } from '../formats/input-error.js';
import { renderReport } from '../records/report/report.js';
import { readInput, sourceName, writeOutput } from './files.js';
import { describeCeiling, formatExplanations, formatOutcome, formatUnfilled } from './outcome-text.js';
import { withProgress } from './progress.js';
import { tellReading } from './reading-text.js';
import { describeIssues, parseRound } from './round-file.js';
import { addTermFlags, type TermFlags, termsFromFlags } from './term-flags.js';
import { warn, warningsOf } from './warnings.js';

interface ClearFlags extends TermFlags {
  json?: boolean;
  explain?: boolean;
  report?: string;
}

const HELP = `
A table (CSV or .xlsx) has the columns worker, amount and value, and may add
skills (separated by |), lots, blocked, and attributes such as country. Use
--column where its headings differ. Its terms are flags.
A JSON file holds a whole round, and a flag replaces that term. Money is written
as 15.00 or $15 in CSV and flags, and in minor units (1500) in JSON.

Examples:
  crewbid clear bids.csv --budget 100 --cap 3 --mechanism frugal
  crewbid clear bids.csv --budget 400 --lots 5000 --max-lots-each 1000
  crewbid clear bids.csv --budget 500 --slot french=2 --slot german=1 --explain
  crewbid clear bids.csv --budget 400 --slot editor=2 --mechanism market
  crewbid clear bids.csv --budget 900 --currency EUR --report round.html
  crewbid clear prices.xlsx --budget 80 --column worker=Tutor --default-value 1
  crewbid clear round.json --mechanism competitive --json`;

export function clearCommand(): Command {
  const command = new Command('clear')
    .description('Clear a round from a CSV, .xlsx or JSON file, with no database.')
    .argument('<file>', 'the bids as CSV or .xlsx, or the round as JSON, or - for standard input');
  return addTermFlags(command)
    .option('--json', 'print the outcome as JSON, with money in minor units')
    .option('--explain', 'also say why each bid won or lost')
    .option('--report <out.html>', 'also write a page with the hires and a chart of the bids')
    .addHelpText('after', HELP)
    .action(clearFile);
}

async function clearFile(path: string, flags: ClearFlags): Promise<void> {
  const { currency, terms } = termsFromFlags(flags);
  const bytes = await readInput(path);
  const { round, report } = withProgress('Reading', () => parseRound(bytes, path, terms, flags));
  if (report) tellReading(report);
  const { outcome, reasons, unfilled } = withProgress('Clearing', () => clearOrRefuse(round, path, terms));
  const ceiling = describeCeiling(round, outcome, reasons, currency);

  if (flags.report !== undefined) {
    const title = `Round from ${basename(sourceName(path))}`;
    writeOutput(
      flags.report,
      renderReport({ title, currency, terms: round, outcome, unfilled, bids: round.bids }),
      path,
    );
  }
  warn(warningsOf(round, currency));
  const explanations = flags.explain ? withProgress('Explaining each bid', () => explain(round)) : undefined;
  if (flags.json) {
    if (ceiling && reasons.includes('above_ceiling')) warn([`the ceiling is ${ceiling}`]);
    print(JSON.stringify(explanations ? { outcome, explanations, unfilled } : outcome, null, 2));
    return;
  }
  if (explanations?.length) print(`${formatExplanations(round, explanations, currency)}\n`);
  print(formatOutcome(round, outcome, currency, ceiling));
  if (unfilled?.length) print(`\n${formatUnfilled(round, unfilled)}`);
}

function clearOrRefuse(
  round: Round,
  path: string,
  flagged: Partial<Terms>,
): ReturnType<typeof clearInDetail> {
  try {
    return clearInDetail(round);
  } catch (error) {
    throw error instanceof InvalidRoundError
      ? new InputError(describeIssues(error.issues, path, flagged))
      : error;
  }
}

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}
