import { headingWords } from '../tables/csv-columns.js';
import { rowError } from '../tables/csv-lines.js';
import type { CsvReader, CsvRow } from '../tables/csv-reader.js';
import { InputError, quote } from '../input-error.js';

export type BlockField = 'blocked' | 'currentBlock';
type CellGuard = (row: number, others: [heading: string, text: string][]) => void;

const BLOCKED = String.raw`blocked|banned|(?:black|block|deny) ?listed|barred|excluded|suspended|gesperrt|blockiert|bloqu[ée]e?|bloquead[oa]|bloccat[oa]|geblokkeerd|zablokowany|заблокирован`;
const LIST =
  '(?:black|block|deny|ban|exclusion) ?list|sperrliste|liste noire|lista ne(?:gra|ra)|ч[её]рный список|黑名单|ブロック';

/** Mechanical Turk's file has a column for how things stand, and one for the change to make. */
export const BLOCK_FIELDS = {
  blocked: new RegExp(
    String.raw`^(?:(?:is ?)?(?:block|${BLOCKED})|(?:update ?)?(?:block|ban) ?status|${LIST}|ban|exclude|do not hire) ?\??$`,
  ),
  currentBlock: /^current ?block ?status$/,
};

const SAYS_BLOCKED = new RegExp(`^(?:${BLOCKED})$`, 'i');
const CALLS_FOR_BLOCK = new RegExp(`^(?:block|${BLOCKED})$`, 'i');
const SAYS_UNBLOCKED = new RegExp(`^(?:unblock|(?:un|not |never )(?:${BLOCKED}))$`, 'i');
const YES = /^(yes|y|true|1|x|✓|✔|block|ban|exclude|ja|oui|s[ií]|sim|да|wahr|vrai|verdadero)$/i;
const NO = new RegExp(
  `^(?:no|n|false|0|unblock|(?:un|not |never )(?:${BLOCKED})|active|allow(?:ed)?|ok|nein|nee|non|não|нет|falsch|faux|falso)$`,
  'i',
);
const ABOUT_BLOCKS = new RegExp(
  String.raw`(?<!\p{L})(?:un)?(?:${BLOCKED})(?!\p{L})|${LIST}|\b(?:block|ban) ?(?:status|reason|flag|worker|user)|^(?:to |should |un)block|\bdo(?: no|n'?)t (?:hire|use)|sperr(?:e|grund)|bloqueo|blocage|блокир`,
  'u',
);
const REMARK = /reason|note|comment|date|grund|motiv|\b(by|at|on|since)$/;
const BLOCK_LIST_TITLE = new RegExp(
  String.raw`^(?:(?:\p{L}+ )?(?:${LIST})|(?:${BLOCKED})(?: \p{L}+)?)(?:$|[:,]| \d| of | for )`,
  'u',
);

export function isYesOrNo(text: string): boolean {
  return YES.test(text) || NO.test(text) || SAYS_BLOCKED.test(text);
}

function parseBlocked(text: string): boolean {
  if (isYesOrNo(text)) return !NO.test(text);
  throw new InputError(`${quote(text)} is not one of yes, no, true, false, 1, 0, block and unblock`);
}

export function hasBlockColumn<Field extends string>({ header }: CsvReader<Field | BlockField>): boolean {
  return header.indexes.has('blocked') || header.indexes.has('currentBlock');
}

/** Whether the row blocks its worker, or unblocks them. How things stand elsewhere unblocks nobody here. */
export function readBlocked<Field extends string>(row: CsvRow<Field | BlockField>): boolean | undefined {
  const current = row.read('currentBlock', parseBlocked);
  return row.read('blocked', parseBlocked) ?? (current || undefined);
}

/**
 * Refuses a table that speaks of blocks in a way that would not be read, as its workers would be let in.
 * @returns The same check for the other cells of each row.
 */
export function guardBlocks<Field extends string>(
  reader: CsvReader<Field | BlockField | 'worker'>,
): CellGuard {
  const { row, headings, titles } = reader.header;
  const isRead = hasBlockColumn(reader);
  for (const index of reader.otherColumns) {
    const words = headingWords(headings[index]);
    if (!ABOUT_BLOCKS.test(words) || (isRead && REMARK.test(words))) continue;
    const detail = `the column ${quote(headings[index])} seems to be about blocks, but is not read as such`;
    throw rowError(
      row,
      detail,
      'blockColumn',
      headings[index].length > 60 ? String(index + 1) : headings[index],
    );
  }
  const label = [
    ...titles.flatMap(({ cells }) => cells),
    reader.headingOf('worker') ?? '',
    reader.report.sheet ?? '',
  ].find((text) => BLOCK_LIST_TITLE.test(headingWords(text)));
  if (label !== undefined && !isRead) {
    throw new InputError(
      `${quote(label)} makes this look like a block list, but no column says who is blocked; add one headed blocked`,
    );
  }
  return cellGuard(reader, CALLS_FOR_BLOCK);
}

/** The check for each row of a block list, where a cell that is not read must not say the opposite. */
export function guardUnblocks<Field extends string>(reader: CsvReader<Field | BlockField>): CellGuard {
  return cellGuard(reader, SAYS_UNBLOCKED);
}

function cellGuard<Field extends string>(reader: CsvReader<Field | BlockField>, telling: RegExp): CellGuard {
  const isRead = hasBlockColumn(reader);
  return (row, others) => {
    const [heading, text = ''] = others.find(([, cell]) => telling.test(cell)) ?? [];
    if (heading === undefined || (isRead && REMARK.test(headingWords(heading)))) return;
    const column = heading.slice(0, 60);
    const detail = `says ${quote(text)}, but the column is not read as blocks`;
    reader.refuse(row, column, new InputError(detail, [], 'blockColumn', column));
  };
}
