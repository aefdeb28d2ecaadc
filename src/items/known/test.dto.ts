import { COUNT, Field, ID, Nested, NULLABLE } from '../../infrastructure/http/fields.js';
import type { Score } from '../../tasks/accuracy.js';
import { INSTRUCTIONS, LABELS } from '../../tasks/briefs/brief-fields.js';
import { ITEM_JSON } from '../items.dto.js';

export class TestItemView {
  @Field('The item, for you alone.', ID)
  id!: string;

  @Field('What is to be labelled.', ITEM_JSON)
  input!: unknown;
}

export class TestView {
  @Field('The task’s instructions.', INSTRUCTIONS, NULLABLE)
  instructions!: string | null;

  @Field('The results that an item takes.', LABELS)
  labels!: string[];

  @Nested('All must be answered.', [TestItemView])
  items!: TestItemView[];
}

export class ScoreView implements Score {
  @Field('How many known items were answered.', COUNT)
  asked!: number;

  @Field('How many of those were right.', COUNT)
  right!: number;
}

/** It is a schema of its own, as it may be null and `ScoreView` may not. */
export class ScoreOrNone extends ScoreView {}
