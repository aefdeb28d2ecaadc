/** A fault in a table. Rows count from 1, as a spreadsheet numbers them. */
export interface BadCell {
  row: number;
  column?: string;
  detail: string;
}

/** A reading option that settles what a file leaves ambiguous. */
export type ReadingOption = 'decimal' | 'encoding';

/** Input that its author has to mend. The message is complete, and safe to show them. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly cells: BadCell[] = [],
    readonly settledBy?: ReadingOption,
  ) {
    super(message);
  }
}

const MAX_QUOTED_LENGTH = 40;

/** Quotes a piece of input for a message, cut short and with its control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}
