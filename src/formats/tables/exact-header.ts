// Finds where a table of free text starts. Any cell could be a heading or data, so a row is passed over as a title
// only on good evidence, and what stays in doubt gets a warning.
import { quote } from '../input-error.js';
import { firstRowByShape, type Line, rowError, tablesOf, widthOf } from './csv-lines.js';

const LONGEST_HEADING = 40;
const COMMON_HEADING =
  /^(id|name|text|sentence|prompt|question|content|comment|review|url|link|image|audio|video|file|label|word)$/i;
const LIKE_DATA =
  /^[a-z][a-z\d+.-]*:\/\/|^[\p{Sc}+-]?\d[\d.,:/ -]*$|^\S+@\S+\.\S+$|^\S+\.(jpe?g|png|gif|webp|mp[34]|wav|pdf|txt)$/iu;
const LIKE_A_SENTENCE = /\S+ \S+ \S+ |\S \S+[.!]$/;

/**
 * The table's first row.
 * @param named The row with a known heading, if there is one.
 * @throws InputError if a short first row may be the header as well as a title.
 */
export function firstRowOfText(lines: Line[], named: Line | undefined, hasHeader?: boolean): Line {
  const top = topRow(lines);
  if (hasHeader === false)
    return lines.find((line) => line.delimiter === top.delimiter && !line.isEmpty && !isHint(line)) ?? top;
  if (hasHeader) return top;
  const guess = named ?? firstRowByShape(lines);
  if (guess.row <= top.row) return named && widthOf(named.cells) > 1 ? named : top;

  const headings = guess.cells.slice(0, widthOf(guess.cells));
  const startsWithHeading = COMMON_HEADING.test(top.cells[0]);
  // A program that saved a single column would have put a cell with a comma in quotes.
  if (startsWithHeading && top.cells.length === 1 && (headings.length === 1 || guess.delimiter !== ','))
    return top;
  if (named) return named;

  const above = lines.filter(
    ({ row, delimiter, isEmpty }) => row < guess.row && delimiter === guess.delimiter && !isEmpty,
  );
  const isSetApart = above.every(({ row }) => row < guess.row - 1);
  const isLikeTitle = ({ cells }: Line): boolean => widthOf(cells) === 1 && /\S \S|^\p{Lu}/u.test(cells[0]);
  const hasTitle = isSetApart || (headings.length > 1 && above.every(isLikeTitle));
  if (hasTitle && !startsWithHeading && headings.every(isLikeHeading)) return guess;
  if (headings.length === 1) return top;
  const detail = `has fewer filled cells than row ${guess.row}, so it is unclear whether it is a title or the header`;
  throw rowError(top.row, detail, 'title');
}

/** Returns what to check for a user who did not say whether the table has a header. */
export function doubtAboutHeader(
  { row, cells, delimiter, titles, isNamed }: Line & { titles: Line[]; isNamed: boolean },
  lines: Line[],
): string | undefined {
  const taken = `row ${row} was taken for the header`;
  if (titles.some((title) => title.cells.some(Boolean) && !isHint(title)))
    return `${taken}, and what stands above it for a title; if the table starts at the top, add header=true or header=false`;
  if (isNamed) return undefined;
  if (/^(```|\/\/|# )/.test(cells[0]))
    return `${taken}, though it looks like a comment; if it is one, remove it`;
  const below = tablesOf(lines)
    .flat()
    .filter((line) => line.row > row && line.delimiter === delimiter);
  const outline = (cell = ''): string => cell.replace(/\d+/g, '0');
  const suspect = cells.find(
    (cell, column) =>
      LIKE_DATA.test(cell) ||
      LIKE_A_SENTENCE.test(cell) ||
      (cell !== '' && below.some((line) => outline(line.cells[column]) === outline(cell))),
  );
  return (
    suspect &&
    `${taken}, though ${quote(suspect)} looks like data; if the table has no header, add header=false`
  );
}

/** The first filled row, split by the delimiter that splits it and most other rows alike. */
function topRow(lines: Line[]): Line {
  const candidates = tablesOf(lines.filter((line) => !isHint(line))).flatMap((rows) => {
    const [first] = rows;
    const alike = rows.filter(({ cells }) => cells.length === first.cells.length).length;
    return first ? [{ first, score: first.cells.length > 1 ? alike : 0 }] : [];
  });
  // On a tie the comma loses, as it is the likeliest to stand inside a cell.
  const [best] = candidates.toReversed().sort((a, b) => a.first.row - b.first.row || b.score - a.score);
  return best?.first ?? lines[0];
}

/** Excel's `sep=;`, which stands above the table. */
function isHint({ row, cells }: Line): boolean {
  return row === 1 && /^sep=.?$/i.test(cells.join(''));
}

function isLikeHeading(cell: string): boolean {
  return (
    cell !== '' && cell.length <= LONGEST_HEADING && !LIKE_DATA.test(cell) && !LIKE_A_SENTENCE.test(cell)
  );
}
