import { normalizeName } from '../../auction/index.js';
import { Field, listOf, type Rule, text } from '../../infrastructure/http/fields.js';
import { ATTRIBUTE_NAME, ATTRIBUTE_VALUE } from '../traits.js';

const SOME_CHOICES = listOf(ATTRIBUTE_VALUE, 250);

const CHOICES: Rule = {
  schema: { ...SOME_CHOICES.schema, minItems: 2, example: ['France', 'Germany'] },
  expected: `a list of 2 to 250 choices that differ in more than case, each ${ATTRIBUTE_VALUE.expected}`,
  accepts: (value) =>
    SOME_CHOICES.accepts(value) &&
    (value as string[]).length >= 2 &&
    new Set((value as string[]).map(normalizeName)).size === (value as string[]).length,
};

export class NewQuestion {
  @Field('What workers are asked.', text(200, 'In which country do you live?'))
  question!: string;

  @Field('The answers that they can give. A worker whose answer is removed can answer again.', CHOICES)
  choices!: string[];
}

export class QuestionView extends NewQuestion {
  @Field('The attribute that holds the answer. It is stored in lower case.', ATTRIBUTE_NAME)
  key!: string;
}
