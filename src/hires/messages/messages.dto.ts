import { type Role, ROLES } from '../../infrastructure/http/caller.js';
import { Field, ID, oneOf, text, TIME } from '../../infrastructure/http/fields.js';

export class NewMessage {
  @Field('Seen by the requester, the worker and the operator.', text(5000, 'Is the footer part of the job?'))
  text!: string;
}

export class MessageView extends NewMessage {
  @Field('The message.', ID)
  id!: string;

  @Field('The hire that it is about.', ID)
  hireId!: string;

  @Field('Who wrote it.', oneOf(ROLES))
  sender!: Role;

  @Field('When.', TIME)
  createdAt!: Date;
}
