import type { Item } from '../infrastructure/database/generated/client.js';
import {
  ANY_JSON,
  COUNT,
  Field,
  ID,
  NULLABLE,
  oneOf,
  OPTIONAL,
  type Rule,
  text,
} from '../infrastructure/http/fields.js';
import { PageQuery } from '../infrastructure/http/page.js';
import { TableImportView } from '../tasks/table-import.dto.js';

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

const STATES = ['free', 'reserved', 'dealt', 'answered'] as const;
export type ItemState = (typeof STATES)[number];

export class NewItem {
  @Field('What the worker is given.', ITEM_JSON)
  input!: unknown;

  @Field('Your own name for it. An item whose name is already there is skipped.', EXTERNAL_ID, OPTIONAL)
  externalId?: string;
}

export class ItemImportView extends TableImportView {
  @Field('How many items were added.', COUNT)
  addedCount!: number;

  @Field('How many were skipped, as their `externalId` was already there.', COUNT)
  skippedCount!: number;

  @Field('How many items the task has now.', COUNT)
  itemCount!: number;
}

export class ItemFilter extends PageQuery {
  @Field('Only those in this state.', oneOf(STATES), OPTIONAL)
  state?: ItemState;
}

export class HireItemView {
  @Field('The item.', ID)
  id!: string;

  @Field('What is to be worked on.', ITEM_JSON)
  input!: unknown;

  @Field('What the worker has saved, or null.', ITEM_JSON)
  result!: unknown;
}

export class ItemView extends HireItemView {
  @Field('Your own name for it.', EXTERNAL_ID, NULLABLE)
  externalId!: string | null;

  @Field(
    '`reserved` for a round that has not cleared, `dealt` to a hire, or `answered` by them.',
    oneOf(STATES),
  )
  state!: ItemState;

  @Field('The round that has it.', ID, NULLABLE)
  roundId!: string | null;

  @Field('The hire who has it.', ID, NULLABLE)
  hireId!: string | null;
}

/** An item's id is its task's, with its number for the last six digits, so that a million of them need no index. */
export function itemIdOf({ taskId, number }: Pick<Item, 'taskId' | 'number'>): string {
  return taskId.slice(0, -6) + number.toString(16).padStart(6, '0');
}

/** 0, which no item has, for an id from another task. */
export function itemNumberOf(id: string, taskId: string): number {
  return id.toLowerCase().startsWith(taskId.slice(0, -6)) ? parseInt(id.slice(-6), 16) : 0;
}

export function hireItemView(item: Pick<Item, 'taskId' | 'number' | 'input' | 'result'>): HireItemView {
  return {
    id: itemIdOf(item),
    input: JSON.parse(item.input) as unknown,
    result: JSON.parse(item.result ?? 'null') as unknown,
  };
}

export function itemView(item: Omit<Item, 'earlierResult'>): ItemView {
  const { externalId, roundId, hireId, result } = item;
  const state = result !== null ? 'answered' : hireId ? 'dealt' : roundId ? 'reserved' : 'free';
  return { ...hireItemView(item), externalId, state, roundId, hireId };
}
