import { Command } from 'commander';
import { type Consensus, consensus } from '../consensus/index.js';
import { quote, quoteAll } from '../formats/input-error.js';
import { readAnswersTable, readKnownTable, type ReadRows } from '../formats/lists/answers-file.js';
import { groupThousands } from '../formats/numbers.js';
import type { Spelling } from '../formats/tables/advice.js';
import { writeCsv } from '../formats/tables/csv-writer.js';
import type { TableOptions } from '../formats/tables/table-options.js';
import { NOT_AVAILABLE } from '../formats/tables/writer-marks.js';
import { readFile, reading, readInput, sourceName, writeOutput } from './files.js';
import { unifyNumbers } from './label-spellings.js';
import { withProgress } from './progress.js';
import { tellReading } from './reading-text.js';
import { addTableFlags, asFlag, repeat } from './table-flags.js';
import { warn } from './warnings.js';

interface ConsensusFlags extends TableOptions {
  known?: string;
  knownColumn?: string[];
  label?: string[];
  workers?: string;
}

type Labelled = { item: string; label: string };
type Answer = Labelled & { worker: string };

const HELP = `
The answers have the columns item, worker and label, and the known labels item
and label. A task's /results/csv can be read as it is. Rows whose status is
rejected are left out. The flags for tables apply to the answers, and --encoding
to both files.

Examples:
  crewbid consensus answers.csv > labels.csv
  crewbid consensus answers.csv --known known.csv --workers workers.csv
  crewbid consensus batch.csv --column item=Input.url --column label=Answer.choice`;

export function consensusCommand(): Command {
  const command = new Command('consensus')
    .description("Work out each item's label from several workers' answers, as CSV.")
    .argument('<file>', 'the answers as CSV or .xlsx, or - for standard input')
    .option('--known <file>', 'a table of items whose right label is known')
    .option('--known-column <field=column>', 'as --column, for that table; repeatable', repeat)
    .option('--label <label>', 'allow only these labels, of which the first wins a tie; repeatable', repeat)
    .option('--workers <out.csv>', "also write each worker's estimated accuracy");
  return addTableFlags(command).addHelpText('after', HELP).action(findConsensus);
}

async function findConsensus(path: string, flags: ConsensusFlags): Promise<void> {
  const bytes = await readInput(path);
  const answers = rowsOf(sourceName(path), () => readAnswersTable(bytes, flags));
  const [knownPath, labels] = [flags.known, flags.label?.map((label) => label.normalize())];
  const known = knownPath === undefined ? [] : readKnown(knownPath, flags);
  warn(unifyNumbers([answers, known], labels));
  const stranger = labels && [...answers, ...known].find(({ label }) => !labels.includes(label));
  if (stranger)
    throw new Error(
      `the item ${quote(stranger.item)} has the label ${quote(stranger.label)}, which no --label names`,
    );

  const { items, workers } = withProgress('Weighing the answers', () =>
    consensus({ labels, answers, known }),
  );
  warn(doubtsAbout(answers, known, workers, labels));
  if (flags.workers !== undefined) {
    const rows = workers.map(({ worker, accuracy, answerCount }) => [
      worker,
      accuracy.toFixed(4),
      `${answerCount}`,
    ]);
    const text = writeCsv([['worker', 'accuracy', 'answerCount'], ...rows], { bom: true });
    writeOutput(flags.workers, text, path, ...(knownPath === undefined ? [] : [knownPath]));
  }
  const rows = items.map(({ item, label, confidence, answerCount }) => [
    item,
    label,
    confidence.toFixed(4),
    `${answerCount}`,
  ]);
  process.stdout.write(writeCsv([['item', 'label', 'confidence', 'answerCount'], ...rows], { bom: false }));
}

function readKnown(path: string, { knownColumn, encoding }: ConsensusFlags): Labelled[] {
  const spell: Spelling = (option, value) => asFlag(option, value).replace(/^--column/, '--known-column');
  return rowsOf(path, () => readKnownTable(readFile(path), { column: knownColumn, encoding }), spell);
}

function rowsOf<Row>(source: string, read: () => ReadRows<Row>, spell?: Spelling): Row[] {
  const { rows, report } = withProgress('Reading', () => reading(source, read, spell));
  tellReading(report);
  return rows;
}

function hasOverlap(answers: Answer[]): boolean {
  const workers = new Map<string, string>();
  return answers.some(
    ({ item, worker }) => (workers.get(item) ?? workers.set(item, worker).get(item)) !== worker,
  );
}

function doubtsAbout(
  answers: Answer[],
  known: Labelled[],
  workers: Consensus['workers'],
  named: string[] = [],
): string[] {
  const countedAnswers = workers.reduce((sum, { answerCount }) => sum + answerCount, 0);
  const given = new Set(answers.map(({ label }) => label));
  const labels = [...new Set([...given, ...known.map(({ label }) => label)])];
  const outline = (label: string): string =>
    label
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\.$|(?<=\d)[.,]00?$/, '');
  const alike = labels.filter((label) =>
    labels.some((other) => other !== label && outline(other) === outline(label)),
  );
  const knownItems = new Set(known.map(({ item }) => item));
  const repeats = answers.length - countedAnswers;
  return [
    !hasOverlap(answers) &&
      'no item has answers from two workers, so each label is one worker’s answer; if the wrong column was read as the item, add --column item=HEADING',
    given.has(NOT_AVAILABLE) &&
      !named.includes(NOT_AVAILABLE) &&
      '"NA" counts as a label; if it stands for no answer, empty those cells',
    alike.length > 0 && `${quoteAll(alike)} count as different labels`,
    known.length > 0 && !answers.some(({ item }) => knownItems.has(item)) && 'no known item has an answer',
    labels.length > given.size && `nobody gave the known label ${quoteAll(labels.slice(given.size))}`,
    repeats > 0 &&
      `where a worker answered an item again, the last answer counts: ${groupThousands(repeats)} left out`,
  ].filter((doubt) => typeof doubt === 'string');
}
