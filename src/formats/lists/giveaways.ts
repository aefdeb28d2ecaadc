import { quoteAll } from '../input-error.js';
import { isJsonObject } from '../json-file.js';
import { headingWords } from '../tables/csv-columns.js';
import { KNOWN_HEADING } from './item-fields.js';
import type { KnownLabels } from './known-labels.js';

const MOST_FIELDS = 1000;

/** What has been true of a field wherever it was filled. */
interface FieldTraits {
  isLabel: boolean;
  isOfKnownItem: boolean;
}

/** Notices the fields of an import's inputs that would show workers a known label, or which items have one. */
export class Giveaways {
  private readonly fields = new Map<string, FieldTraits>();
  private hasUnknownItem = false;
  private hasUnusedKnown?: boolean;

  constructor(private readonly knownLabels: KnownLabels) {}

  note(input: unknown, isKnown: boolean): void {
    this.hasUnknownItem ||= !isKnown;
    if (!isJsonObject(input)) return;
    const { knownLabels, fields } = this;
    if (knownLabels.labels.length === 0) {
      this.hasUnusedKnown ??= Object.keys(input).some((field) => KNOWN_HEADING.test(headingWords(field)));
      return;
    }
    for (const [field, value] of Object.entries(input)) {
      if (knownLabels.isEmpty(value)) continue;
      if (!fields.has(field) && fields.size < MOST_FIELDS)
        fields.set(field, { isLabel: true, isOfKnownItem: true });
      const traits = fields.get(field);
      if (!traits) continue;
      traits.isLabel &&= knownLabels.labelOf(value) !== undefined;
      traits.isOfKnownItem &&= isKnown;
    }
  }

  warnings(): string[] {
    if (this.hasUnusedKnown)
      return [
        'workers would see "known", as the task has no labels; to use it for checks, give the task labels before its items',
      ];
    const labels = this.fieldsWith(({ isLabel }) => isLabel);
    const hints = this.fieldsWith(({ isLabel, isOfKnownItem }) => isOfKnownItem && !isLabel);
    const remedy = 'remove the items that were added, or post a new task, and import them again with';
    return [
      labels.length > 0 &&
        `${quoteAll(labels)} holds only labels, and workers would see it; ${remedy} column=known=${inQuery(labels[0])} or ignoreColumn=${inQuery(labels[0])}`,
      hints.length > 0 &&
        this.hasUnknownItem &&
        `${quoteAll(hints)} is filled only where the label is known, so it would show workers which items are checks; ${remedy} ignoreColumn=${inQuery(hints[0])}`,
    ].filter((warning) => typeof warning === 'string');
  }

  private fieldsWith(test: (traits: FieldTraits) => boolean): string[] {
    return [...this.fields].filter(([, traits]) => test(traits)).map(([field]) => field);
  }
}

function inQuery(field: string): string {
  return encodeURIComponent(field.slice(0, 60).toWellFormed());
}
