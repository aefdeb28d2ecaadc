/** A fault in a table. Rows count from 1, as a spreadsheet numbers them. */
export interface BadCell {
  row: number;
  column?: string;
  detail: string;
}

/** A reading option that settles what a file leaves ambiguous. */
export type ReadingOption =
  | 'decimal'
  | 'encoding'
  | 'sheet'
  | 'column'
  | 'blockColumn'
  | 'defaultValue'
  | 'keepRow'
  | 'quotes'
  | 'separator'
  | 'title'
  | 'unnamedColumn';

/** Input that its author has to mend. The message is complete, and safe to show them. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly cells: BadCell[] = [],
    readonly settledBy?: ReadingOption,
    /** What to give that option, or the heading that it is about. */
    readonly example = '',
  ) {
    super(message);
  }
}

const MAX_QUOTED_LENGTH = 40;

/** Quotes a piece of input for a message, cut short and with its control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

const MAX_QUOTED_ENTRIES = 15;

export function quoteAll(texts: string[]): string {
  const more = texts.length - MAX_QUOTED_ENTRIES;
  return texts.slice(0, MAX_QUOTED_ENTRIES).map(quote).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
