import type { HireStatus } from '../../infrastructure/database/generated/client.js';
import { COUNT, Field, FLAG, ID, OPTIONAL, whole } from '../../infrastructure/http/fields.js';
import { FLAT } from '../../infrastructure/http/json-table.js';
import { PageQuery } from '../../infrastructure/http/page.js';
import { STATUS } from '../hires.dto.js';

export class HireItemFilter extends PageQuery {
  @Field('Gives the results as they were in the submission with this number.', whole(1, 100), OPTIONAL)
  submission?: number;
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

export class ResultTableFilter extends ResultFilter {
  @Field(FLAT, FLAG, OPTIONAL)
  flat?: boolean;
}
