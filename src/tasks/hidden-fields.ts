// The keys of an item's input that no worker gets. They belong to the task, and so apply at once to rounds under way.
import { quoteAll } from '../formats/input-error.js';
import { groupThousands } from '../formats/numbers.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';

/** A warning looks at so many of the oldest items, and as many of the newest. */
const LOOKED_AT = 500;

/** Parses an item's input, without these keys at any depth. */
export function inputWithout(json: string, hiddenFields: string[]): unknown {
  if (hiddenFields.length === 0) return JSON.parse(json);
  return JSON.parse(json, function (this: unknown, key, value: unknown) {
    return hiddenFields.includes(key) && !Array.isArray(this) ? undefined : value;
  });
}

/** A misspelt name hides nothing. A task that has no items yet gets no warning. */
export async function hiddenFieldWarnings(
  tx: Transaction,
  { id, hiddenFields, itemCount }: Pick<Task, 'id' | 'hiddenFields' | 'itemCount'>,
): Promise<string[]> {
  if (hiddenFields.length === 0 || itemCount === 0) return [];
  // Inputs are stored without spaces, and a quotation mark within a text has a backslash before it.
  const keys = hiddenFields.map((name) => `${JSON.stringify(name)}:`);
  const found = await tx.$queryRaw<{ key: string }[]>`
    SELECT DISTINCT key
    FROM (
      (SELECT input FROM items WHERE task_id = ${id}::uuid ORDER BY number LIMIT ${LOOKED_AT})
      UNION ALL
      (SELECT input FROM items WHERE task_id = ${id}::uuid ORDER BY number DESC LIMIT ${LOOKED_AT})
    ) AS some_items, unnest(${keys}::text[]) AS key
    WHERE strpos(input, '{' || key) > 0 OR strpos(input, ',' || key) > 0`;
  const missing = hiddenFields.filter((_, n) => !found.some(({ key }) => key === keys[n]));
  if (missing.length === 0) return [];
  const none =
    itemCount > 2 * LOOKED_AT ? `None of the first and last ${groupThousands(LOOKED_AT)} items` : 'No item';
  return [
    `${none} has ${quoteAll(missing.slice(0, 5))}${missing.length > 5 ? ' or several others' : ''} of hiddenFields. A name must match a key exactly, or workers still get that key.`,
  ];
}
