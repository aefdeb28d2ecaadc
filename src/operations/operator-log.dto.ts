import { Field, ID, NULLABLE, type Shape, text, TIME } from '../infrastructure/http/fields.js';

const DETAILS: Shape = {
  schema: {
    type: 'object',
    additionalProperties: true,
    example: { amount: 10_000, currency: 'USD', reference: 'given' },
  },
};

export class OperatorLogEntryView {
  @Field('The entry’s number.', text(20, '1042'))
  id!: string;

  @Field('What was done, as its route.', text(200, 'POST /v1/requesters/{id}/deposits'))
  action!: string;

  @Field('The account, round, hire or batch that it named or made.', ID, NULLABLE)
  subjectId!: string | null;

  @Field('The account that it concerned.', ID, NULLABLE)
  accountId!: string | null;

  @Field(
    'The fields that were sent. Free text is only noted as `given`, since nothing here can be erased.',
    DETAILS,
  )
  details!: unknown;

  @Field('When.', TIME)
  createdAt!: Date;
}
