import { consensusOfColumns } from '../../consensus/consensus.js';
import { type AnswerColumns, UNKNOWN } from '../../consensus/types.js';
import { query } from '../../infrastructure/threads/queries.js';
import type { Verdicts } from './verdicts.js';

export interface ConsensusOrder {
  taskId: string;
  labels: string[];
  /** A JSON list of `CountedHire`. */
  hires: string;
}

/** `revision` is the one under way, whose drafts do not count, or 0. */
type CountedHire = [id: string, workerId: string, revision: number, answerCount: number];

/** One worker's answers. Each is four bytes: its item's number × 128, plus the place of its label. */
interface Sheet {
  workerId: string;
  answers: Buffer;
}

const ANSWERS_AT_ONCE = 100_000;
const LABEL_BITS = 7;
const packed = (number: string, label: string): string =>
  `coalesce(string_agg(int4send((${number} << ${LABEL_BITS}) + array_position($2::text[], ${label}) - 1), ''), '')`;

export default async function findVerdicts({ taskId, labels, hires }: ConsensusOrder): Promise<Verdicts> {
  const sheets = [
    ...(await readTests(taskId, labels)),
    ...(await readSubmissions(JSON.parse(hires) as CountedHire[], labels)),
  ];
  const rows = await query<{ known: Buffer }>(
    `SELECT ${packed('number', 'known')} AS known FROM items WHERE task_id = $1 AND known IS NOT NULL`,
    [taskId, labels],
  );
  const { columns, numbers, workerIds } = asColumns(sheets, rows[0].known, labels.length);
  const { items, workers } = consensusOfColumns(columns);
  const open = numbers.map((_, item) => item).filter((item) => items.labels[item] !== UNKNOWN);
  return {
    numbers: open.map((item) => numbers[item]),
    labels: open.map((item) => items.labels[item]),
    confidences: new Float64Array(open.length).map((_, place) => items.confidences[open[place]]),
    answerCounts: open.map((item) => items.answerCounts[item]),
    accuracies: new Map(workerIds.map((id, worker) => [id, workers.accuracies[worker]])),
  };
}

async function readTests(taskId: string, labels: string[]): Promise<Sheet[]> {
  const rows = await query<Sheet>(
    `SELECT worker_id AS "workerId",
            (SELECT ${packed('number', 'result')} FROM unnest(item_numbers, results) AS given (number, result))
              AS answers
     FROM worker_tests WHERE task_id = $1 AND right_count IS NOT NULL ORDER BY worker_id`,
    [taskId, labels],
  );
  return rows;
}

/** What a hire has submitted never changes, so these statements need no common snapshot. */
async function readSubmissions(hires: CountedHire[], labels: string[]): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  for (let start = 0, end = 0; start < hires.length; start = end) {
    for (let count = 0; end < hires.length && count < ANSWERS_AT_ONCE;) count += hires[end++][3];
    const rows = await query<Sheet>(
      `SELECT hire ->> 1 AS "workerId",
              (SELECT ${packed('item_number', 'coalesce(before_revision ->> (hire ->> 2), result)')}
               FROM answers WHERE hire_id = (hire ->> 0)::uuid AND former_item IS NULL) AS answers
       FROM jsonb_array_elements($1) AS hire`,
      [JSON.stringify(hires.slice(start, end)), labels.map((label) => JSON.stringify(label))],
    );
    for (const sheet of rows) sheets.push(sheet);
  }
  return sheets;
}

function asColumns(
  sheets: Sheet[],
  known: Buffer,
  labelCount: number,
): { columns: AnswerColumns; numbers: Int32Array; workerIds: string[] } {
  const count = sheets.reduce((sum, { answers }) => sum + answers.length / 4, 0);
  const [items, workers, labels] = [0, 1, 2].map(() => new Int32Array(count));
  const workerOf = new Map<string, number>();
  let [row, lastNumber] = [0, 0];
  for (const { workerId, answers } of sheets.filter((sheet) => sheet.answers.length > 0)) {
    const worker = workerOf.get(workerId) ?? workerOf.set(workerId, workerOf.size).size - 1;
    unpack(answers, (number, label) => {
      items[row] = number;
      workers[row] = worker;
      labels[row++] = label;
      lastNumber = Math.max(lastNumber, number);
    });
  }

  // Only the items with an answer take part, so they are counted anew, in their order.
  const itemOf = new Int32Array(lastNumber + 1).fill(UNKNOWN);
  items.forEach((number) => (itemOf[number] = number));
  const numbers = itemOf.filter((number) => number !== UNKNOWN);
  numbers.forEach((number, item) => (itemOf[number] = item));
  items.forEach((number, place) => (items[place] = itemOf[number]));
  const truths = new Int32Array(numbers.length).fill(UNKNOWN);
  unpack(known, (number, label) => {
    if (itemOf[number] >= 0) truths[itemOf[number]] = label;
  });
  const columns = { items, workers, labels, known: truths, workerCount: workerOf.size, labelCount };
  return { columns, numbers, workerIds: [...workerOf.keys()] };
}

function unpack(bytes: Buffer, take: (number: number, label: number) => void): void {
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const both = bytes.readInt32BE(offset);
    take(both >> LABEL_BITS, both & ((1 << LABEL_BITS) - 1));
  }
}
