import { Field, ID, TIME } from '../../platform/http/fields.js';

export class BlockView {
  @Field('The worker.', ID)
  workerId!: string;

  @Field('When you blocked them.', TIME)
  createdAt!: Date;
}
