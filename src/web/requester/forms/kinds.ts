import { newToken } from '../../../accounts/keys.js';
import { isMatroid } from '../../../auction/structure.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import type { JobKind } from '../../../rounds/jobs/job.js';
import { NewRound } from '../../../rounds/rounds.dto.js';
import { NewTask } from '../../../tasks/tasks.dto.js';
import { type Form, typedOr, typedOver } from '../../kit/form.js';
import { FormReader } from '../../kit/form-reader.js';
import { AUDIENCE_FIELDS, audienceValuesOf, readAudience } from './audience.js';
import { withColumnsGuessed } from './columns.js';
import { CREW } from './crew.js';
import type { Context, ItemCounts, JobForm, Values } from './job-form.js';
import { LABELLING } from './labelling.js';
import { SURVEY } from './survey.js';

export const KINDS: Record<JobKind, JobForm> = { survey: SURVEY, labelling: LABELLING, crew: CREW };

/** `seed` is the draft's own random token. It makes a survey's codes, and lets a draft start once. */
export const JOB_FIELDS = [
  ...['seed', 'title', 'description', 'instructions', 'minutes', 'closes', 'closesAt', 'currency'],
  ...AUDIENCE_FIELDS,
  ...Object.values(KINDS).flatMap(({ fields }) => fields),
];

export interface JobPlan {
  task: NewTask;
  round: NewRound;
  roster?: string[];
}

/** What the form shows: what was typed, or else the job that is run again, over its kind's defaults. */
export function filledIn(kind: JobForm, typed: Form, context: Context): Form {
  const { source, file } = context;
  const { title, description, instructions, currency, hiddenFields } = source?.task ?? {};
  const again = source && {
    title,
    description,
    instructions: instructions ?? undefined,
    currency,
    ...audienceValuesOf(source, context),
    ...kind.valuesOf(source),
  };
  const shown = Object.keys(typed.values).length > 0 ? typed : typedOr(typed, again ?? {});
  const given = Object.fromEntries(Object.entries(shown.values).filter(([, value]) => value !== undefined));
  const form = typedOver(
    { ...shown, values: given },
    { seed: newToken(), earlier: 'without', ...kind.defaults },
  );
  return file ? withColumnsGuessed(form, file.preview, hiddenFields) : form;
}

/** Until a labelling job's items are stored, its plan is for one item. */
export function planJob(
  kind: JobForm,
  values: Values,
  context: Context,
  items: ItemCounts = { work: 1, known: 0 },
): JobPlan {
  const read = new FormReader(values);
  const { currencies, minWorkSeconds } = context;
  const title = read.text('title');
  const currency =
    currencies.length > 1
      ? read.choice('currency', Object.fromEntries(currencies.map((code) => [code, code])))
      : currencies[0];
  const { quotas, roster, task: audience } = readAudience(read, context);
  const own = kind.plan(read, currency, context, items);
  const round = { ...own.round, quotas: kind.takesQuotas && quotas };
  if (!round.firstCome && !isMatroid({ ...round, budget: 1 }))
    read.refuse(
      'way',
      'With bids, only one question can have quotas. Remove the others, or hire first come.',
    );
  if (!read.has('seed')) read.refuse('', 'This form was incomplete. Send it again.');
  const task = {
    title,
    description: values.description,
    instructions: values.instructions,
    currency,
    ...own.task,
    ...audience,
    requirements: { ...audience.requirements, ...own.task.requirements },
    workSeconds: Math.max(own.task.workSeconds!, minWorkSeconds),
  };
  read.finish();
  return { task: validated(NewTask, asJson(task)), round: validated(NewRound, asJson(round)), roster };
}

/** As a program would send it, with no field that is undefined. */
export function asJson(body: object): unknown {
  return JSON.parse(JSON.stringify(body));
}
