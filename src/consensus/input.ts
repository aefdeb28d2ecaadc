import { InvalidAnswersError, refuseTooLarge } from './limits.js';
import { type AnswerColumns, type ConsensusInput, type Name, UNKNOWN } from './types.js';

const FIELDS = ['labels', 'answers', 'known'];

/** The columns, and what each number in them stands for. */
export interface NumberedInput {
  columns: AnswerColumns;
  names: { items: Name[]; workers: Name[]; labels: readonly Name[] };
}

/** Checks the input, and numbers its names in the order in which they come. */
export function numberInput(input: ConsensusInput): NumberedInput {
  checkShape(input);
  const { answers, known = [] } = input;
  const labelNames = input.labels ?? labelsGiven(input);
  refuseTooLarge(answers.length, labelNames.length);
  const labelOf = labelReader(labelNames);
  const [itemNumbers, workerNumbers] = [new Map<Name, number>(), new Map<Name, number>()];

  const [items, workers, labels] = [0, 1, 2].map(() => new Int32Array(answers.length));
  for (let row = 0; row < answers.length; row++) {
    const item = nameAt(answers[row]?.item, 'answers', row, 'item');
    items[row] = row > 0 && item === answers[row - 1].item ? items[row - 1] : numberOf(itemNumbers, item);
    workers[row] = numberOf(workerNumbers, nameAt(answers[row].worker, 'answers', row, 'worker'));
    labels[row] = labelOf(answers[row].label, 'answers', row);
  }

  const answeredCount = itemNumbers.size;
  const truths = new Int32Array(answeredCount + known.length).fill(UNKNOWN);
  for (let row = 0; row < known.length; row++) {
    const item = numberOf(itemNumbers, nameAt(known[row]?.item, 'known', row, 'item'));
    const label = labelOf(known[row].label, 'known', row);
    if (truths[item] !== UNKNOWN && truths[item] !== label)
      throw new InvalidAnswersError(`known[${row}] gives the item ${quote(known[row].item)} a second label`);
    truths[item] = label;
  }
  return {
    columns: {
      items,
      workers,
      labels,
      known: truths.subarray(0, itemNumbers.size),
      workerCount: workerNumbers.size,
      labelCount: labelNames.length,
    },
    names: { items: [...itemNumbers.keys()], workers: [...workerNumbers.keys()], labels: labelNames },
  };
}

function checkShape(input: ConsensusInput): void {
  if (typeof input !== 'object' || input === null || !Array.isArray(input.answers))
    throw new InvalidAnswersError('the input must be an object whose answers are a list');
  for (const [field, value] of Object.entries(input)) {
    if (!FIELDS.includes(field))
      throw new InvalidAnswersError(`${quote(field)} is not one of ${FIELDS.join(', ')}`);
    if (value !== undefined && !Array.isArray(value))
      throw new InvalidAnswersError(`${field} must be a list`);
  }
}

function labelsGiven({ answers, known = [] }: ConsensusInput): Name[] {
  const labels = new Set<Name>();
  for (const [list, rows] of Object.entries({ answers, known })) {
    for (let row = 0; row < rows.length; row++) {
      const label = rows[row]?.label;
      if (!labels.has(label))
        refuseTooLarge(answers.length, labels.add(nameAt(label, list, row, 'label')).size);
    }
  }
  return [...labels].sort((a, b) =>
    typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === 'number' ? -1 : 1,
  );
}

function labelReader(labels: readonly Name[]): (label: Name, list: string, row: number) => number {
  const numbers = new Map<Name, number>();
  for (const [place, label] of labels.entries()) {
    if (numberOf(numbers, nameAt(label, 'labels', place)) !== place)
      throw new InvalidAnswersError(`labels has ${quote(label)} twice`);
  }
  return (label, list, row) => {
    const number = numbers.get(label);
    if (number !== undefined) return number;
    const name = nameAt(label, list, row, 'label');
    throw new InvalidAnswersError(`${list}[${row}].label is ${quote(name)}, which is not among the labels`);
  };
}

function nameAt(name: unknown, list: string, row: number, field?: string): Name {
  if (typeof name === 'string' || (typeof name === 'number' && Number.isFinite(name))) return name;
  throw new InvalidAnswersError(`${list}[${row}]${field ? `.${field}` : ''} must be a string or a number`);
}

function numberOf(numbers: Map<Name, number>, name: Name): number {
  return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
}

function quote(name: Name): string {
  return JSON.stringify(typeof name === 'string' ? name.slice(0, 100) : name);
}
