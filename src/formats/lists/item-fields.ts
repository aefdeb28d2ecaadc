import { InputError } from '../input-error.js';
import { parseColumns, type TableOptions } from '../tables/table-options.js';

export type ItemField = 'externalId' | 'input' | 'known';

/** An item as it was read, before any check. */
export interface ReadItem {
  input: unknown;
  externalId?: unknown;
  known?: unknown;
}

export interface ItemOptions extends TableOptions {
  /** Whether the task has labels. Only then is `known` a field, and not part of the input. */
  hasLabels?: boolean;
}

export const EXTERNAL_ID_HEADING = /^external ?id$/;
export const KNOWN_HEADING = /^known$/;

/** The heading, number or key that the reader was given for each field. */
export function mappedFields({ column, hasLabels }: ItemOptions): Map<ItemField, string> {
  const mapped = parseColumns<ItemField>(column, ['externalId', 'input', 'known']);
  if (mapped.has('known') && !hasLabels) throw new InputError('a column for known needs labels on the task');
  return mapped;
}
