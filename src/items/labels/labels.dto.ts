import { NAME } from '../../accounts/accounts.dto.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  FRACTION,
  ID,
  Nested,
  NULLABLE,
  OPTIONAL,
  TOTAL,
} from '../../infrastructure/http/fields.js';
import { FLAT } from '../../infrastructure/http/json-table.js';
import { ScoreOrNone, ScoreView } from '../known/test.dto.js';

export class LabelTableQuery {
  @Field(FLAT, FLAG, OPTIONAL)
  flat?: boolean;
}

export class TaskWorkerView {
  @Field('Who was hired.', ID)
  workerId!: string;

  @Field('Their name.', NAME)
  workerName!: string;

  @Nested('Their score in the test, if they took one.', ScoreOrNone, NULLABLE)
  test!: ScoreOrNone | null;

  @Nested('Their score on the checks of all their hires.', ScoreView)
  checks!: ScoreView;

  @Field(
    'The share of their answers that the consensus takes to be right. If it leaves work of theirs out, as when that was rejected, the share of their checks that were right. Null if there is nothing to go by.',
    FRACTION,
    NULLABLE,
  )
  accuracy!: number | null;

  @Field('How many items they have answered, checks included.', COUNT)
  answerCount!: number;

  @Field('What their hires pay as things stand, before bonuses and fees.', TOTAL)
  earned!: number;

  @Field('Its currency. A worker who was hired in two has an entry for each.', CURRENCY)
  currency!: string;
}
