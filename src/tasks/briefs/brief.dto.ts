import { optional, withFields } from '../../infrastructure/http/field-sets.js';
import { Field, ID, Nested, NULLABLE } from '../../infrastructure/http/fields.js';
import { PRIVATE_FIELDS, PUBLIC_FIELDS, REQUIRED_FIELDS, SCREEN_OUT_FIELDS } from './brief-fields.js';

const { payment, codes } = SCREEN_OUT_FIELDS;

export class ScreenOutView extends withFields({ payment, ...optional({ codes }) }) {}

/** What a task says about the work. Later changes to the task do not reach its rounds. */
export class Brief extends withFields({ ...REQUIRED_FIELDS, ...PUBLIC_FIELDS }) {
  @Field('Who is hiring.', ID)
  requesterId!: string;

  @Nested('Set if some who are hired may be screened out.', ScreenOutView, NULLABLE)
  screenOut!: ScreenOutView | null;
}

/** A brief with its private part, which no list has. */
export class Briefing extends withFields(optional(PRIVATE_FIELDS), Brief) {}
