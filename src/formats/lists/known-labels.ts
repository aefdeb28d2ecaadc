import { InputError, quote, quoteAll } from '../input-error.js';
import { isJsonObject } from '../json-file.js';
import { headingWords } from '../tables/csv-columns.js';
import { KNOWN_HEADING } from './item-fields.js';

const MOST_FIELDS = 1000;

/** Reads the right labels of an import, and notices the fields of its inputs that would give one away. */
export class KnownLabels {
  /** By a spelling without case or surrounding spaces, where that fits one label alone. */
  private readonly byOutline = new Map<string, string | undefined>();
  /** For each field that has held anything, whether that was always a label. */
  private readonly holdsOnlyLabels = new Map<string, boolean>();
  private hasUnusedKnown?: boolean;

  constructor(private readonly labels: string[]) {
    for (const label of labels)
      this.byOutline.set(outline(label), this.byOutline.has(outline(label)) ? undefined : label);
  }

  /** Undefined for a value that is empty. */
  read(given: unknown): string | undefined {
    if (isEmpty(given)) return undefined;
    const label = this.labelOf(given);
    if (label !== undefined) return label;
    const written = typeof given === 'string' ? given : JSON.stringify(given);
    throw new InputError(
      `has the known label ${quote(written)}, which is not one of ${quoteAll(this.labels)}`,
    );
  }

  note(input: unknown): void {
    if (!isJsonObject(input)) return;
    if (this.labels.length === 0) {
      this.hasUnusedKnown ??= Object.keys(input).some((field) => KNOWN_HEADING.test(headingWords(field)));
      return;
    }
    for (const [field, value] of Object.entries(input)) {
      const soFar = this.holdsOnlyLabels.get(field) ?? this.holdsOnlyLabels.size < MOST_FIELDS;
      if (soFar && !isEmpty(value)) this.holdsOnlyLabels.set(field, this.labelOf(value) !== undefined);
    }
  }

  warnings(): string[] {
    if (this.hasUnusedKnown)
      return [
        'workers would see "known", as the task has no labels; to use it for checks, give the task labels before its items',
      ];
    const fields = [...this.holdsOnlyLabels].filter(([, only]) => only).map(([field]) => field);
    if (fields.length === 0) return [];
    const name = encodeURIComponent(fields[0].slice(0, 60).toWellFormed());
    return [
      `${quoteAll(fields)} holds only labels, and workers would see it; remove the items that were added, or post a new task, and import them again with column=known=${name} or ignoreColumn=${name}`,
    ];
  }

  private labelOf(given: unknown): string | undefined {
    if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean')
      return undefined;
    const text = String(given);
    return this.labels.includes(text) ? text : this.byOutline.get(outline(text));
  }
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function outline(text: string): string {
  return text.trim().normalize('NFC').toLowerCase();
}
