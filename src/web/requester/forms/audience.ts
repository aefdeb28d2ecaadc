// The part of a job's form that says who may take it.
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, dateOf, peopleCounted } from '../../../formats/prose.js';
import { isId } from '../../../infrastructure/http/fields.js';
import type { NewRound } from '../../../rounds/rounds.dto.js';
import type { NewTask } from '../../../tasks/tasks.dto.js';
import { choiceIn } from '../../../workers/questions/answers.js';
import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import { fieldNamed, tickedIds } from '../../kit/fields.js';
import type { Form } from '../../kit/form.js';
import type { FormReader } from '../../kit/form-reader.js';
import { folded, quiet } from '../../kit/parts/blocks.js';
import { checkbox, hidden, radios, textField } from '../../kit/parts/controls.js';
import { said } from '../../kit/parts/text.js';
import { type Context, MOST_PEOPLE, type Source, type Values } from './job-form.js';

export const AUDIENCE_FIELDS = ['is-*', 'most-*', 'share-*', 'earlier', 'job-*', 'people', 'chosen'];
export const MOST_CHOSEN = 500;
const MOST_FILTERS = 10;
const EARLIER = { without: 'Leave them out', only: 'Call only them back, if their work was approved' };

export interface Audience extends Pick<NewRound, 'quotas'> {
  task: Required<Pick<NewTask, 'requirements' | 'visibility' | 'sharedAttributes'>>;
  /** The people whom the requester has chosen, if it is only for those. */
  roster?: string[];
}

const tickOf = ({ key }: QuestionView, choice: string): string => fieldNamed('is', key, choice);
const quotaOf = ({ key }: QuestionView, choice: string): string => fieldNamed('most', key, choice);
const shareOf = ({ key }: QuestionView): string => fieldNamed('share', key);

/** A key or a choice is a user's text, and may be `constructor`. */
function own<T>(byKey: Record<string, T> | undefined, key: string): T | undefined {
  return byKey && Object.hasOwn(byKey, key) ? byKey[key] : undefined;
}

export function peopleIn({ people = '' }: Values): string[] {
  return people.split(' ').filter(isId).slice(0, MOST_CHOSEN);
}

export function aboutMatching(count: number): string {
  return count < 10 ? 'Fewer than 10 people' : `About ${groupThousands(count)} people`;
}

export function audienceFields(typed: Form, { questions, earlier }: Context, takesQuotas = false): HtmlValue {
  const { values } = typed;
  const jobs = earlier.map(({ id, title, createdAt }) =>
    checkbox(typed, { name: `job-${id}`, label: title, hint: dateOf(createdAt) }),
  );
  return [
    values.people && [
      hidden({ people: values.people }),
      checkbox(typed, {
        name: 'chosen',
        label: `Only the ${peopleCounted(peopleIn(values).length)} whom you chose`,
        hint: 'They are invited, and nobody else sees the job.',
      }),
    ],
    questions.map((question) => questionFields(typed, question, takesQuotas)),
    jobs.length > 0 &&
      folded(
        'People from your earlier jobs',
        [
          html`<fieldset>
            <legend>Those who worked on</legend>
            ${jobs}
          </fieldset>`,
          radios(typed, { name: 'earlier', label: 'What about them?' }, EARLIER),
        ],
        tickedIds(values, 'job').length > 0,
      ),
  ];
}

function questionFields(typed: Form, question: QuestionView, takesQuotas: boolean): Html {
  const names = [
    shareOf(question),
    ...question.choices.flatMap((choice) => [tickOf(question, choice), quotaOf(question, choice)]),
  ];
  const rows = question.choices.map((choice) => {
    const quota = {
      name: quotaOf(question, choice),
      label: `The most who answered ${choice}`,
      isUnlabelled: true,
      holds: 'count',
      placeholder: 'No quota',
    } as const;
    return html`<div class="quota">
      ${checkbox(typed, { name: tickOf(question, choice), label: choice })}${takesQuotas && textField(typed, quota)}
    </div>`;
  });
  const legend = `Tick the answers that you accept${takesQuotas ? '. A quota is the most people with that answer' : ''}`;
  return folded(
    said(question.question),
    [
      html`<fieldset>
        <legend>${legend}</legend>
        ${rows}
      </fieldset>`,
      quiet('If you tick none, everybody is accepted.'),
      checkbox(typed, {
        name: shareOf(question),
        label: 'Give me each person’s answer',
        hint: 'People are told before they take the job.',
      }),
    ],
    names.some((name) => name in typed.values),
  );
}

/** A job that is run again keeps the requirements that this form does not show. */
export function readAudience(read: FormReader, { questions, source }: Context): Audience {
  const {
    attributes: sourceAttributes = {},
    notHiredFor,
    approvedFor,
    rosterOnly,
    minAccuracy,
    ...carried
  } = source?.task.requirements ?? {};
  const attributes = Object.entries(sourceAttributes).filter(
    ([name]) => !questions.some(({ key }) => key === name),
  );
  const quotas: [string, Record<string, number>][] = [];
  for (const question of questions) {
    const limited = question.choices.filter((choice) => read.has(quotaOf(question, choice)));
    const allowed = question.choices.filter(
      (choice) => limited.includes(choice) || read.has(tickOf(question, choice)),
    );
    if (allowed.length > 0) attributes.push([question.key, allowed]);
    if (limited.length > 0)
      quotas.push([
        question.key,
        Object.fromEntries(
          limited.map((choice) => [choice, read.count(quotaOf(question, choice), 1, MOST_PEOPLE)]),
        ),
      ]);
  }
  if (attributes.length > MOST_FILTERS)
    read.refuse('', `A job can ask for the answers to ${MOST_FILTERS} questions at most.`);
  const jobs = tickedIds(read.values, 'job');
  const roster = read.has('chosen') ? peopleIn(read.values) : undefined;
  const isCalledBack = jobs.length > 0 && read.choice('earlier', EARLIER) === 'only';
  const requirements = {
    ...carried,
    ...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
    ...(jobs.length > 0 && { [isCalledBack ? 'approvedFor' : 'notHiredFor']: jobs }),
    ...(roster && { rosterOnly: true }),
  };
  // Somebody who could read what a job asks for could answer an open question to fit it.
  const isForSome = attributes.length > 0 || roster !== undefined || isCalledBack;
  const staysHidden =
    source?.task.visibility === 'eligible' && Object.keys(carried).some((name) => name !== 'notHiredBefore');
  const visibility = isForSome || staysHidden ? 'eligible' : 'public';
  const sharedAttributes = questions.filter((question) => read.has(shareOf(question))).map(({ key }) => key);
  return {
    task: { requirements, visibility, sharedAttributes },
    quotas: quotas.length > 0 ? Object.fromEntries(quotas) : undefined,
    roster,
  };
}

export function audienceValuesOf({ task, round, roster }: Source, { questions }: Context): Values {
  const { attributes = {}, notHiredFor = [], approvedFor = [], rosterOnly } = task.requirements;
  const entries = questions.flatMap((question): [string, string][] => {
    return [
      ...(own(attributes, question.key) ?? []).map((choice): [string, string] => [
        tickOf(question, choiceIn(question, choice) ?? ''),
        'on',
      ]),
      ...Object.entries(own(round.quotas, question.key) ?? {}).map(([choice, most]): [string, string] => [
        quotaOf(question, choiceIn(question, choice) ?? ''),
        String(most),
      ]),
      ...(task.sharedAttributes.includes(question.key)
        ? [[shareOf(question), 'on'] as [string, string]]
        : []),
    ];
  });
  const jobs = approvedFor.length > 0 ? approvedFor : notHiredFor;
  return {
    ...Object.fromEntries(entries),
    ...Object.fromEntries(jobs.map((id) => [`job-${id}`, 'on'])),
    earlier: approvedFor.length > 0 ? 'only' : 'without',
    ...(rosterOnly && { people: roster.join(' '), chosen: 'on' }),
  };
}

/** Who may take a job, a line for each rule. */
export function describeAudience(
  { requirements }: Pick<NewTask, 'requirements'>,
  { quotas }: Pick<NewRound, 'quotas'>,
): string[] {
  const {
    attributes = {},
    notHiredFor = [],
    approvedFor = [],
    rosterOnly,
    minAccuracy,
    notHiredBefore,
    ...others
  } = requirements ?? {};
  const withQuota = (key: string, choice: string): string => {
    const most = own(own(quotas, key), choice);
    return most === undefined ? choice : `${choice} (up to ${most})`;
  };
  const lines = [
    rosterOnly && 'Only the people whom you chose',
    ...Object.entries(attributes).map(
      ([key, allowed]) => `${key}: ${allowed.map((choice) => withQuota(key, choice)).join(', ')}`,
    ),
    notHiredFor.length > 0 && `Nobody from ${counted(notHiredFor.length, 'earlier job')}`,
    approvedFor.length > 0 && `Only those approved in ${counted(approvedFor.length, 'earlier job')}`,
    minAccuracy !== undefined && `Those who get ${minAccuracy}% of the test right`,
    Object.values(others).some((value) => value !== undefined) &&
      'The further requirements that your program set',
  ].filter((line) => typeof line === 'string');
  return lines.length > 0 ? lines : ['Anybody'];
}
