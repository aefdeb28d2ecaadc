import { ANY_JSON, Field, FLAG, NULLABLE, REMOVABLE, TIME, whole } from '../../infrastructure/http/fields.js';
import { CODE } from '../../tasks/briefs/brief-fields.js';
import { MAX_REVISIONS } from '../plan/transitions.js';

export class SubmissionView {
  @Field('From 1. Pass it as `submission` to list the hire’s items as they then were.', whole(1))
  number!: number;

  @Field('How often the work had been sent back by then.', whole(0, MAX_REVISIONS))
  revision!: number;

  @Field('What the worker submitted, or null.', ANY_JSON)
  result!: unknown;

  @Field('The code that came with it. The operator does not see it.', CODE, REMOVABLE)
  code?: string | null;

  @Field('Whether that code is one of the task’s.', FLAG, NULLABLE)
  codeMatches!: boolean | null;

  @Field('When. Null for one from before release 1.2.0.', TIME, NULLABLE)
  submittedAt!: Date | null;
}
