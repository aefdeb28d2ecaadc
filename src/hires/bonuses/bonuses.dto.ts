import type { DecimalMark } from '../../formats/numbers.js';
import {
  COUNT,
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  Nested,
  oneOf,
  OPTIONAL,
  TOTAL,
} from '../../infrastructure/http/fields.js';
import { TableImportView, TableQuery } from '../../infrastructure/http/table-import.dto.js';
import { REASON } from '../hires.dto.js';

export const MAX_BONUSES = 5000;

export class ListedBonus {
  @Field('The hire.', ID)
  hireId!: string;

  @Field(
    'In minor units, though a table has dollars and the like. An entry of 0 is passed over.',
    money(0, 250),
  )
  amount!: number;

  @Field('Shown to the worker, in place of the list’s reason.', REASON, OPTIONAL)
  reason?: string;
}

export class BonusesQuery extends TableQuery {
  @Field('Shown to each worker whose entry has no reason of its own. “Bonus” by default.', REASON, OPTIONAL)
  reason?: string;

  @Field('Also pay the hires that have a bonus already. Otherwise they are skipped.', FLAG, OPTIONAL)
  again?: boolean;

  @Field('The mark before decimals in a table, which settles `1.500`.', oneOf(['point', 'comma']), OPTIONAL)
  decimal?: DecimalMark;
}

export class BonusTotalView {
  @Field('The currency.', CURRENCY)
  currency!: string;

  @Field('The sum of the bonuses.', TOTAL)
  amount!: number;

  @Field('The fees on top.', TOTAL)
  fee!: number;
}

export class BonusesView extends TableImportView {
  @Field('How many bonuses were paid.', COUNT)
  paidCount!: number;

  @Field('How many hires were skipped, as they have a bonus already.', COUNT)
  skippedCount!: number;

  @Nested('What was paid, by currency.', [BonusTotalView])
  totals!: BonusTotalView[];
}
