import { normalizeName } from '../../../auction/index.js';
import { html } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { DAY_SECONDS } from '../../../infrastructure/time.js';
import type { NewRound } from '../../../rounds/rounds.dto.js';
import type { FormReader } from '../../kit/form-reader.js';
import { leaveButton, radios, textArea, textField } from '../../kit/parts/controls.js';
import { said, under } from '../../kit/parts/text.js';
import { closingFields, readClosing } from './closing.js';
import { inCurrency, type JobForm, MOST_MINUTES, MOST_PEOPLE, type Values } from './job-form.js';

const MOST_ROLES = 30;
const OFFER_SECONDS = 1800;
const STARTS = {
  now: ['Now', under('Offers go to people who have set an hourly rate. Each has 30 minutes to accept.')],
  bids: ['After bids', under('People name their price, and the best are hired when the bidding ends.')],
};

/** The numbers of the rows that have something in them. */
function rolesIn(values: Values): number[] {
  return Array.from({ length: MOST_ROLES }, (_, row) => row).filter(
    (row) => values[`role-${row}`] ?? values[`places-${row}`],
  );
}

function readRoles(read: FormReader): Pick<NewRound, 'hiringCap' | 'skillSlots'> {
  const rows = rolesIn(read.values);
  const placesIn = (row: number): number => read.count(`places-${row}`, 1, MOST_PEOPLE);
  if (rows.length <= 1 && !read.has(`role-${rows[0]}`)) return { hiringCap: placesIn(rows[0] ?? 0) };
  const slots = rows.map((row): [string, number] => [read.text(`role-${row}`), placesIn(row)]);
  slots.forEach(([skill], n) => {
    if (slots.findIndex(([other]) => normalizeName(other) === normalizeName(skill)) < n)
      read.refuse(`role-${rows[n]}`, 'This role is there already.');
    if (skill.length > 100) read.refuse(`role-${rows[n]}`, 'This must have 100 characters at most.');
  });
  return { skillSlots: Object.fromEntries(slots) };
}

export const CREW: JobForm = {
  name: 'Crew',
  about: 'Hire people with different skills for one piece of work, within one budget.',
  fields: ['role-*', 'places-*', 'budget', 'start', 'most', 'days'],
  defaults: { start: 'now', closes: String(3 * DAY_SECONDS) },
  names: {
    skillSlots: 'role-0',
    hiringCap: 'places-0',
    maxPayment: 'most',
    offers: 'start',
    workSeconds: 'days',
  },
  moreTitle: 'Limits on pay and time',

  parts(typed, context) {
    const skills = context.commonSkills?.join(', ');
    const length = Math.min(MOST_ROLES, Math.max(3, (rolesIn(typed.values).at(-1) ?? 0) + 3));
    const rows = Array.from({ length }, (_, row) => {
      const skill = {
        name: `role-${row}`,
        label: `Skill of role ${row + 1}`,
        isUnlabelled: true,
        placeholder: row === 0 ? 'Skill, such as design' : 'Skill',
      };
      const places = {
        name: `places-${row}`,
        label: `People in role ${row + 1}`,
        isUnlabelled: true,
        placeholder: 'How many',
        holds: 'count',
      } as const;
      return html`<div class="quota">${textField(typed, skill)}${textField(typed, places)}</div>`;
    });
    return {
      work: [
        html`<fieldset>
          <legend>Roles</legend>
          ${under('A role is filled by people who list that skill. If anybody will do, give only a number.')}${skills && under(['People here list: ', said(skills, 600), '.'])}${rows}
        </fieldset>`,
        length < MOST_ROLES && html`<div>${leaveButton(context.path, 'More rows')}</div>`,
        textArea(
          typed,
          { name: 'instructions', label: 'The brief', hint: 'Only those who are hired see it.' },
          5,
        ),
        textField(typed, { name: 'minutes', label: 'Minutes of work for each person', holds: 'count' }),
      ],
      pay: [
        textField(typed, {
          name: 'budget',
          label: `Budget${inCurrency(context)}`,
          hint: 'The most for the whole crew. You get back what is not needed.',
          holds: 'amount',
        }),
        radios(typed, { name: 'start', label: 'When you hire' }, STARTS),
        html`<div class="fields on-bids">${closingFields(typed, 'When the bidding ends')}</div>`,
      ],
      more: [
        textField(typed, {
          name: 'most',
          label: `The most for one person${inCurrency(context)}`,
          hint: 'Twice an even share of the budget, if left empty.',
          holds: 'amount',
        }),
        textField(typed, {
          name: 'days',
          label: 'Days to finish',
          hint: '7, if left empty.',
          holds: 'count',
        }),
      ],
    };
  },

  plan(read, currency) {
    const terms = {
      ...readRoles(read),
      budget: read.amount('budget', currency),
      maxPayment: read.optionalAmount('most', currency),
      mechanism: 'market',
    } as const;
    return {
      task: {
        estimatedMinutes: read.count('minutes', 1, MOST_MINUTES),
        workSeconds: DAY_SECONDS * (read.has('days') ? read.count('days', 1, 365) : 7),
        valuation: 'reliability',
        requirements: { notHiredBefore: true },
      },
      round:
        read.choice('start', STARTS) === 'now'
          ? { ...terms, offers: { seconds: OFFER_SECONDS } }
          : { ...terms, closesAt: readClosing(read).closesAt },
    };
  },

  valuesOf({ task, round: { skillSlots, hiringCap, budget, maxPayment, currency, offers } }) {
    const roles = skillSlots ? Object.entries(skillSlots) : [[undefined, hiringCap] as const];
    return {
      ...(Object.fromEntries(
        roles.flatMap(([skill, places], row) => [
          [`role-${row}`, skill],
          [`places-${row}`, places?.toString()],
        ]),
      ) as Values),
      minutes: task.estimatedMinutes?.toString(),
      budget: formatMoney(budget, currency),
      most: maxPayment === undefined ? undefined : formatMoney(maxPayment, currency),
      days: String(Math.ceil(task.workSeconds / DAY_SECONDS)),
      start: offers ? 'now' : 'bids',
    };
  },
};
