import stringWidth from 'string-width';

/** Control characters, line separators, and the marks that reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Shows what could move the cursor, recolour the terminal or forge a line as an escape, such as `\u001b`. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Lays rows out under a ruled header, with no final line break. `rightAligned` counts columns from 0. */
export function formatTable(header: string[], rows: string[][], rightAligned: number[] = []): string {
  const [headings, ...body] = [header, ...rows].map((cells) => cells.map(printable));
  const widths = headings.map((heading, column) =>
    body.reduce((widest, cells) => Math.max(widest, stringWidth(cells[column] ?? '')), stringWidth(heading)),
  );
  const align = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - stringWidth(cell));
    return rightAligned.includes(column) ? padding + cell : cell + padding;
  };
  const rule = widths.map((width) => '-'.repeat(width));
  return [headings, rule, ...body].map((cells) => cells.map(align).join('  ').trimEnd()).join('\n');
}

/** Lays out one labelled fact a line, leaving out any `false`, with no final line break. */
export function formatFacts(given: ([label: string, text: string] | false)[]): string {
  const facts = given.filter((fact) => fact !== false);
  const width = Math.max(...facts.map(([label]) => label.length));
  return facts.map(([label, text]) => `${label.padEnd(width)}  ${printable(text)}`).join('\n');
}
