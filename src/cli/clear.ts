import { basename } from 'node:path';
import { Command } from 'commander';
import { clear, explain, InvalidRoundError, type Outcome, type Round, type Terms } from '../auction/index.js';
import { InputError } from '../formats/input-error.js';
import { renderReport } from '../records/report/report.js';
import { readInput, sourceName, writeOutput } from './files.js';
import { idleTerms } from './idle-terms.js';
import { formatExplanations, formatOutcome } from './outcome-text.js';
import { withProgress } from './progress.js';
import { describeIssues, parseRound } from './round-file.js';
import { printable } from './table.js';
import { addTermFlags, type TermFlags, termsFromFlags } from './term-flags.js';

interface ClearFlags extends TermFlags {
  json?: boolean;
  explain?: boolean;
  report?: string;
}

const HELP = `
A CSV file has the columns worker, amount and value, and may add skills
(separated by |) and attributes such as country. Its terms come from the flags.
A JSON file holds a whole round, and a flag replaces that term. Money is written
as 15.00 or $15 in CSV and flags, and in minor units (1500) in JSON.

Examples:
  crewbid clear bids.csv --budget 100 --cap 3
  crewbid clear bids.csv --budget 500 --slot french=2 --slot german=1 --explain
  crewbid clear bids.csv --budget 900 --currency EUR --report round.html
  crewbid clear round.json --mechanism competitive --json`;

export function clearCommand(): Command {
  const command = new Command('clear')
    .description('Clear a round from a CSV or JSON file, with no database.')
    .argument('<file>', 'the bids as CSV or the round as JSON, or - for standard input');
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
  const round = withProgress('Reading', () => parseRound(bytes, path, terms, flags));
  const outcome = withProgress('Clearing', () => clearOrRefuse(round, path, terms));
  for (const warning of idleTerms(round)) process.stderr.write(`crewbid: warning: ${printable(warning)}\n`);

  if (flags.report !== undefined) {
    const title = `Round from ${basename(sourceName(path))}`;
    writeOutput(
      flags.report,
      renderReport({ title, currency, terms: round, outcome, bids: round.bids }),
      path,
    );
  }
  const explanations = flags.explain ? withProgress('Explaining each bid', () => explain(round)) : undefined;
  if (flags.json) {
    print(JSON.stringify(explanations ? { outcome, explanations } : outcome, null, 2));
    return;
  }
  if (explanations?.length) print(`${formatExplanations(round, explanations, currency)}\n`);
  print(formatOutcome(round, outcome, currency));
}

function clearOrRefuse(round: Round, path: string, flagged: Partial<Terms>): Outcome {
  try {
    return clear(round);
  } catch (error) {
    throw error instanceof InvalidRoundError
      ? new InputError(describeIssues(error.issues, path, flagged))
      : error;
  }
}

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}
