// The fields of a brief, from which a task's requests and the views of tasks and rounds are built, and their rules.
import { Valuation, Visibility } from '../../infrastructure/database/generated/enums.js';
import { field } from '../../infrastructure/http/field-sets.js';
import {
  CURRENCY,
  FLAG,
  listOf,
  METADATA,
  money,
  NULLABLE,
  oneOf,
  PERCENT,
  type Rule,
  text,
  WEB_ADDRESS,
  whole,
} from '../../infrastructure/http/fields.js';
import { DAY_SECONDS, YEAR_SECONDS } from '../../infrastructure/time.js';
import { ATTRIBUTE_NAME } from '../../workers/traits.js';
import { Requirements } from '../requirements.js';

export const TITLE = text(200, 'Translate a leaflet');
export const PERIOD = whole(1, YEAR_SECONDS, 3 * DAY_SECONDS);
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

/** A new task must have these. */
export const REQUIRED_FIELDS = {
  title: field<string>('A short name for the work.', TITLE),
  currency: field<string>(
    'The currency of its budgets and payments. A change to a task applies to later rounds.',
    CURRENCY,
  ),
};

export const PUBLIC_FIELDS = {
  description: field<string>('What is to be done.', text(10_000, 'Two pages, from English.', 0)),
  valuation: field<Valuation>(
    'A worker’s value where the roster gives none: `reputation` (the default), `reliability`, which suits the `market` mechanism, `equal` (1), `ownRatings`, the reputation that the requester’s ratings alone would give, or `accuracy` on this task’s known items.',
    oneOf(Object.values(Valuation)),
  ),
  requirements: field<Requirements>('Who may bid. A change replaces all of this.', Requirements),
  workSeconds: field<number>('How long a hire has to submit. 7 days by default.', PERIOD),
  reviewSeconds: field<number>(
    'How long until submitted work is approved automatically. 3 days by default.',
    PERIOD,
  ),
  appealSeconds: field<number>('How long a rejection can be appealed. 7 days by default.', PERIOD),
  estimatedMinutes: field<number | null>(
    'How long one hire, or one lot, should take. Workers need it to know their cost.',
    whole(1, YEAR_SECONDS / 60, 15),
    NULLABLE,
  ),
  visibility: field<Visibility>(
    'With `eligible`, only workers who meet the requirements see its rounds. `public` by default.',
    oneOf(Object.values(Visibility)),
  ),
  partialPay: field<boolean>(
    'Whether a worker who stops early is paid for the items that they have answered.',
    FLAG,
  ),
  minHourlyPay: field<number | null>(
    'The requester’s least pay for an hour. It raises each round’s `minPayment` to this rate for the `estimatedMinutes`, which it needs.',
    money(1, 900),
    NULLABLE,
  ),
  labels: field<string[] | null>(
    'The only results that an item takes. A number in a request is taken as its text. Fixed once an item has an answer or a known label.',
    LABELS,
    NULLABLE,
  ),
  testItems: field<number | null>(
    'If set, workers take an unpaid test of so many known items before they bid.',
    whole(5, 30, 20),
    NULLABLE,
  ),
  approveAtAccuracy: field<number | null>(
    'A whole submission that gets this percentage of five checks or more right is approved at once.',
    PERCENT,
    NULLABLE,
  ),
  sharedAttributes: field<string[]>(
    'The keys of the profile questions whose answers the requester gets, in the file of hires, as they were when each worker took the job. Workers see this list first.',
    listOf(ATTRIBUTE_NAME, 20),
    { example: [] },
  ),
};

export const PRIVATE_FIELDS = {
  instructions: field<string | null>(
    'Seen only by the requester, the operator and those hired.',
    INSTRUCTIONS,
    NULLABLE,
  ),
  workUrl: field<string | null>(
    'Where the work is done, such as an outside survey or tool. It is as private as the instructions. `{hireId}`, `{workerId}` and `{roundId}` are filled in for each hire. `{token}` becomes a key for that hire alone, which only its worker is shown.',
    WORK_URL,
    NULLABLE,
  ),
  completionCodes: field<string[]>(
    'For the requester alone: the codes that show that the work was done. A hire submits one, and case and spaces do not matter.',
    CODES,
  ),
  approveOnCode: field<boolean>(
    'For the requester alone: whether a submission with a matching code is approved at once.',
    FLAG,
  ),
};

export const SCREEN_OUT_FIELDS = {
  codes: field<string[]>(
    'For the requester alone, and not in lists. A hire who submits one was screened out.',
    CODES,
  ),
  payment: field<number>(
    'What a hire who is screened out earns, or their payment if that is less. Workers see this.',
    money(0, 25),
  ),
};

export const HIDDEN_FIELDS_FIELD = {
  hiddenFields: field<string[]>(
    'Keys of an item’s input, at any depth, that no worker gets. A change applies at once to rounds under way. Seen only by you and the operator.',
    listOf(text(200, 'model'), 20),
  ),
};

/** A task and each of its rounds have their own. */
export const METADATA_FIELD = {
  metadata: field<Record<string, string>>(
    'Up to 50 strings of your own, seen only by you, the platform and the operator.',
    METADATA,
  ),
};
