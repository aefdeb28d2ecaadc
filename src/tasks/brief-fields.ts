// The rules for the fields of a brief, which tasks, rounds, hires and items share.
import { Valuation, Visibility } from '../infrastructure/database/generated/enums.js';
import { listOf, oneOf, type Rule, text, WEB_ADDRESS, whole } from '../infrastructure/http/fields.js';
import { DAY_SECONDS, YEAR_SECONDS } from '../infrastructure/time.js';

export const TITLE = text(200, 'Translate a leaflet');
export const DESCRIPTION = text(10_000, 'Two pages, from English.', 0);
export const VALUATION = oneOf(Object.values(Valuation));
export const PERIOD = whole(1, YEAR_SECONDS, 3 * DAY_SECONDS);
export const MINUTES = whole(1, YEAR_SECONDS / 60, 15);
export const VISIBILITY = oneOf(Object.values(Visibility));
export const INSTRUCTIONS = text(50_000, 'Keep the headings as they are.', 0);
export const WORK_URL: Rule = {
  ...WEB_ADDRESS,
  schema: { ...WEB_ADDRESS.schema, example: 'https://survey.example/?hire={hireId}' },
};
export const WARNINGS = listOf(text(500, 'One hire could be paid the whole budget of 100.00 USD, …'), 20);
export const CODE = text(200, 'C1AB 7QX2');
export const MAX_CODES = 100;
export const CODES = listOf(CODE, MAX_CODES);

export const LABEL = text(100, 'cat');
const SOME_LABELS = listOf(LABEL, 100);
export const LABELS: Rule = {
  schema: { ...SOME_LABELS.schema, minItems: 2, uniqueItems: true, example: ['cat', 'dog'] },
  expected: `a list of 2 to 100 different labels, each ${LABEL.expected}`,
  accepts(value) {
    if (!Array.isArray(value)) return false;
    const labels = value.map((label: unknown) => (typeof label === 'number' ? String(label) : label));
    return SOME_LABELS.accepts(labels) && labels.length >= 2 && new Set(labels).size === labels.length;
  },
};
export const TEST_ITEMS = whole(5, 30, 20);
