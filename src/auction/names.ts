/** The form in which skills, attributes and groups are compared: case, outer spaces and Unicode form are lost. */
export function normalizeName(text: string): string {
  // JavaScript has no case folding. Going down, up and down again folds pairs such as ẞ and ss, or ς and σ.
  return text.normalize('NFKD').toLowerCase().toUpperCase().toLowerCase().normalize('NFKC').trim();
}

/** The entries in an order that depends on neither the order nor the spelling of the keys. */
export function entriesByName<T>(record: Record<string, T>): [string, T][] {
  return Object.entries(record)
    .map((entry) => ({ entry, name: normalizeName(entry[0]) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ entry }) => entry);
}

const MAX_REMEMBERED_SPELLINGS = 20_000;

/** Finds names in a list. It remembers spellings, as normalizing costs far more than the rest of reading a bid. */
export class NameIndex {
  private readonly byName: Map<string, number>;
  private readonly bySpelling = new Map<string, number>();

  constructor(names: readonly string[]) {
    this.byName = new Map(names.map((name, index) => [normalizeName(name), index]));
  }

  /** The place of the name in the list, or -1. */
  indexOf(spelling: string): number {
    let index = this.bySpelling.get(spelling);
    if (index === undefined) {
      index = this.byName.get(normalizeName(spelling)) ?? -1;
      if (this.bySpelling.size < MAX_REMEMBERED_SPELLINGS) this.bySpelling.set(spelling, index);
    }
    return index;
  }
}
