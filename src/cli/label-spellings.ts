import { quoteAll } from '../formats/input-error.js';
import { plainWholeNumber } from '../formats/numbers.js';

/**
 * Gives one spelling to the labels that are the same whole number, such as `1` and `1.0`: the one that was named with
 * `--label`, or else the shortest. It changes the rows in place.
 * @returns A warning, if any label was changed.
 */
export function unifyNumbers(tables: { label: string }[][], named: string[] = []): string[] {
  const written = new Set<string>();
  for (const rows of tables) for (const { label } of rows) written.add(label);
  const spellings = new Map<string, string>();
  for (const label of [...named, ...[...written].sort((a, b) => a.length - b.length)])
    if (!spellings.has(plainWholeNumber(label))) spellings.set(plainWholeNumber(label), label);

  const changes = new Map<string, string>();
  for (const label of written) {
    const spelling = spellings.get(plainWholeNumber(label))!;
    if (spelling !== label && !named.includes(label)) changes.set(label, spelling);
  }
  if (changes.size === 0) return [];
  for (const rows of tables) for (const row of rows) row.label = changes.get(row.label) ?? row.label;
  return [
    `read the labels ${quoteAll([...changes.keys()])} as ${quoteAll([...changes.values()])}; to keep them apart, name each with --label`,
  ];
}
