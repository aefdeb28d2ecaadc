import type { HireStatus } from '../../infrastructure/database/generated/client.js';
import { COUNT, Field, ID, Nested, OPTIONAL } from '../../infrastructure/http/fields.js';
import { ITEM_JSON } from '../../items/items.dto.js';
import { STATUS } from '../hires.dto.js';

export class ItemResult {
  @Field('One of this hire’s items.', ID)
  id!: string;

  @Field('Your answer. It replaces any that you saved before.', ITEM_JSON)
  result!: unknown;
}

export class ItemResults {
  @Nested('All are saved or none.', [ItemResult], { maxItems: 10_000 })
  results!: ItemResult[];
}

export class ProgressView {
  @Field('How many results were saved.', COUNT)
  savedCount!: number;

  @Field('How many of the hire’s items still have none.', COUNT)
  unansweredCount!: number;
}

export class ResultFilter {
  @Field('Only those whose hire has this status.', STATUS, OPTIONAL)
  status?: HireStatus;

  @Field('Only those of this round.', ID, OPTIONAL)
  roundId?: string;
}
