import type { Item } from '../infrastructure/database/generated/client.js';
import {
  ANY_JSON,
  COUNT,
  Field,
  ID,
  listOf,
  NULLABLE,
  oneOf,
  OPTIONAL,
  REMOVABLE,
  type Rule,
  text,
  TIME,
} from '../infrastructure/http/fields.js';
import { PageQuery } from '../infrastructure/http/page.js';
import { TableImportView } from '../infrastructure/http/table-import.dto.js';
import { inputWithout } from '../tasks/hidden-fields.js';
import { LABEL } from '../tasks/briefs/brief-fields.js';

export const MAX_ITEMS = 1_000_000;
export const MAX_ITEM_LENGTH = 100_000;
/** Few enough that a slice of the largest inputs and results is a few megabytes. */
export const ITEMS_AT_ONCE = 50;

export const ITEM_JSON: Rule = {
  schema: ANY_JSON.schema,
  expected: `any JSON of at most ${MAX_ITEM_LENGTH} characters`,
  accepts: (value) => value !== undefined && JSON.stringify(value).length <= MAX_ITEM_LENGTH,
};
export const EXTERNAL_ID = text(200, 'image-1042');

export const STATES = ['free', 'reserved', 'dealt', 'answered', 'short', 'known'] as const;
export type ItemState = (typeof STATES)[number];

export class NewItem {
  @Field('What the worker is given.', ITEM_JSON)
  input!: unknown;

  @Field('Your own name for it. An item whose name is already there is skipped.', EXTERNAL_ID, OPTIONAL)
  externalId?: string;

  @Field(
    'In a task with labels: its right label. It is then a test item or a check, and never work.',
    LABEL,
    REMOVABLE,
  )
  known?: string | null;
}

export class ItemChanges {
  @Field('What the worker is given.', ITEM_JSON, OPTIONAL)
  input?: unknown;

  @Field('Your own name for it.', EXTERNAL_ID, REMOVABLE)
  externalId?: string | null;

  @Field('Its right label. Scores that were given stay as they are.', LABEL, REMOVABLE)
  known?: string | null;
}

export class ItemImportView extends TableImportView {
  @Field('How many items were added.', COUNT)
  addedCount!: number;

  @Field('In a task with labels: how many of those have a known one.', COUNT, OPTIONAL)
  knownCount?: number;

  @Field('How many were skipped, as their `externalId` was already there.', COUNT)
  skippedCount!: number;

  @Field('How many items the task has now.', COUNT)
  itemCount!: number;

  @Field('What to check, whatever the form of the file.', listOf(text(1000, 'skipped row 3: …'), 25))
  warnings!: string[];
}

export class ItemFilter extends PageQuery {
  @Field('Only those in this state.', oneOf(STATES), OPTIONAL)
  state?: ItemState;
}

class ItemWithResult {
  @Field('The item.', ID)
  id!: string;

  @Field('What is to be worked on.', ITEM_JSON)
  input!: unknown;

  @Field('What the worker has saved, or null.', ITEM_JSON)
  result!: unknown;
}

export class HireItemView extends ItemWithResult {
  @Field(
    'For the requester and the operator, and never for a worker: the right label of a check.',
    LABEL,
    OPTIONAL,
  )
  known?: string;
}

export class ReplacedAnswerView extends ItemWithResult {
  @Field(
    'Who had saved this result: the worker with their own key, or the token.',
    oneOf(['worker', 'token']),
  )
  savedBy!: 'worker' | 'token';

  @Field('When the token replaced it.', TIME)
  replacedAt!: Date;
}

export class ItemView extends ItemWithResult {
  @Field('Your own name for it.', EXTERNAL_ID, NULLABLE)
  externalId!: string | null;

  @Field(
    '`reserved` for a round that has not cleared, `dealt` to its hires, `answered` by them all, `short` of its overlap, or `known`.',
    oneOf(STATES),
  )
  state!: ItemState;

  @Field('The round that has it.', ID, NULLABLE)
  roundId!: string | null;

  @Field('The hire who has it. Like `result`, it is null if there are several.', ID, NULLABLE)
  hireId!: string | null;

  @Field('How many hires have it.', COUNT)
  hireCount!: number;

  @Field('Its right label, if that is known.', LABEL, NULLABLE)
  known!: string | null;
}

/**
 * An item's id is its holder's, with a number for the last six digits, so that a million of them need no index. The
 * holder is its task, or else a hire or a test whose items have an order of their own.
 */
export function itemIdOf(holderId: string, number: number): string {
  return holderId.slice(0, -6) + number.toString(16).padStart(6, '0');
}

/** Returns the number in an item's id. For an id of another holder it returns 0, which no item has. */
export function itemNumberOf(id: string, holderId: string): number {
  return id.toLowerCase().startsWith(holderId.slice(0, -6)) ? parseInt(id.slice(-6), 16) : 0;
}

/** An item, with the hire that has it and their result. */
export type HeldItem = Omit<Item, 'isShort'> &
  Pick<ItemView, 'state' | 'hireId' | 'hireCount'> & { result: string | null };

/** `hiddenFields` are the task's if the reader is a worker, and otherwise none. */
export function hireItemView(
  id: string,
  { input, result }: Pick<HeldItem, 'input' | 'result'>,
  hiddenFields: string[],
): ItemWithResult {
  return { id, input: inputWithout(input, hiddenFields), result: JSON.parse(result ?? 'null') as unknown };
}

export function itemView(item: HeldItem): ItemView {
  const { taskId, number, externalId, state, roundId, hireId, hireCount, known } = item;
  return {
    ...hireItemView(itemIdOf(taskId, number), item, []),
    externalId,
    state,
    roundId,
    hireId,
    hireCount,
    known,
  };
}
