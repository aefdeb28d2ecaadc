import { normalizeName } from '../../auction/index.js';
import { quote } from '../../formats/input-error.js';
import type { TableReport } from '../../formats/tables/table-report.js';

/** Warns of names that differ only in case, accents, spacing, unseen characters or the +tag of an address. */
export function warnOfTwins(names: string[], rows: number[], report: TableReport): void {
  const firstIndex = new Map<string, number>();
  names.forEach((name, index) => {
    const outline = outlineOf(name);
    const first = firstIndex.get(outline);
    if (first === undefined) firstIndex.set(outline, index);
    else {
      report.warn(
        `${quote(names[first])} in row ${rows[first]} and ${quote(name)} in row ${rows[index]} may be one person, who could be hired twice`,
      );
    }
  });
}

function outlineOf(name: string): string {
  if (/^[\w.@-]*$/.test(name)) return name.toLowerCase();
  return normalizeName(name)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|[\s\p{Cf}]/gu, '')
    .replace(/\+[^@+]*@/, '@');
}
