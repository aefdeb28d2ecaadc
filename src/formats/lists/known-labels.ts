import { InputError, quote, quoteAll } from '../input-error.js';
import { plainWholeNumber } from '../numbers.js';
import { withoutGuards } from '../tables/csv-writer.js';
import { NOT_AVAILABLE } from '../tables/writer-marks.js';

/** Reads the right labels of an import, as people and programs write them. A list of one stands for its entry. */
export class KnownLabels {
  /** The labels by their `outline`. An outline that fits several labels maps to undefined. */
  private readonly byOutline = new Map<string, string | undefined>();
  private hasReadNa = false;

  constructor(readonly labels: string[]) {
    for (const label of labels)
      this.byOutline.set(outline(label), this.byOutline.has(outline(label)) ? undefined : label);
  }

  /** Returns the label that a value spells, or undefined if the value is empty. */
  read(given: unknown): string | undefined {
    if (this.isEmpty(given)) {
      this.hasReadNa ||= unwrapped(given) === NOT_AVAILABLE;
      return undefined;
    }
    const label = this.labelOf(given);
    if (label !== undefined) return label;
    const written = typeof given === 'string' ? given : JSON.stringify(given);
    throw new InputError(
      `has the known label ${quote(written)}, which is not one of ${quoteAll(this.labels)}`,
    );
  }

  isEmpty(given: unknown): boolean {
    const value = unwrapped(given) ?? '';
    if (value === NOT_AVAILABLE) return this.labelOf(value) === undefined;
    return typeof value === 'string' && value.trim() === '';
  }

  labelOf(given: unknown): string | undefined {
    const value = unwrapped(given);
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean')
      return undefined;
    const text = String(value);
    return this.labels.includes(text) ? text : this.byOutline.get(outline(text));
  }

  warnings(): string[] {
    return this.hasReadNa ? ['"NA" is not one of the labels, so the items that have it are not known'] : [];
  }
}

function unwrapped(value: unknown): unknown {
  return Array.isArray(value) && value.length <= 1 ? value[0] : value;
}

/** A spelling without case, surrounding spaces, a guard against formulas or a decimal zero. */
function outline(text: string): string {
  return plainWholeNumber(withoutGuards(text.trim()).normalize('NFC').toLowerCase());
}
