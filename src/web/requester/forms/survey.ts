import { html } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { DAY_SECONDS, YEAR_SECONDS } from '../../../infrastructure/time.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { digestOf } from '../../kit/fields.js';
import { radios, textArea, textField } from '../../kit/parts/controls.js';
import { under } from '../../kit/parts/text.js';
import { closingFields, readClosing } from './closing.js';
import { inCurrency, type JobForm, MOST_MINUTES, MOST_PEOPLE } from './job-form.js';

const WAYS = {
  firstCome: ['First come, first served', under('People start at once, and each gets the pay.')],
  bids: ['Let people bid', under('The best offers are hired when it closes, for the pay at most.')],
};
const FOLLOW_UPS = { rounds: 3, waitSeconds: 600 };

/** They come from the draft's own random `seed`, so they stay the same from its first review to its start. */
export function codesOf(seed = ''): [completion: string, screenOut: string] {
  const digits = digestOf(seed).toUpperCase();
  return [`C${digits.slice(0, 9)}`, `S${digits.slice(9, 18)}`];
}

/** Adds `hire={hireId}` to the query of a link that does not pass the id on already. */
export function withHireId(typed: string): string {
  const link = /^[a-z][a-z\d+.-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`;
  if (link.includes('{hireId}')) return link;
  const [, address, fragment] = /^([^#]*)(.*)$/s.exec(link)!;
  return `${address}${address.includes('?') ? (/[?&]$/.test(address) ? '' : '&') : '?'}hire={hireId}${fragment}`;
}

/** How many screen-outs the budget pays for, once every place is paid. */
function screenOutsIn({ budget, hiringCap, maxPayment }: RoundView, each: number): number | undefined {
  return hiringCap && maxPayment && Math.max(0, Math.floor((budget - hiringCap * maxPayment) / each));
}

export const SURVEY: JobForm = {
  name: 'Survey',
  about:
    'Send people to your survey on Qualtrics or any other site. Those who come back with its code are paid.',
  fields: ['link', 'count', 'pay', 'way', 'screenOutPay', 'screenOuts'],
  defaults: { way: 'firstCome', closes: String(7 * DAY_SECONDS) },
  names: {
    workUrl: 'link',
    hiringCap: 'count',
    price: 'pay',
    maxPayment: 'pay',
    budget: 'pay',
    screenOut: 'screenOutPay',
  },
  takesQuotas: true,
  moreTitle: 'Screen-outs and instructions',

  parts: (typed, context) => ({
    work: [
      textField(typed, {
        name: 'link',
        label: 'The link to your survey',
        hint: 'Each person’s id is added to it, as “hire”.',
        holds: 'url',
      }),
      textField(typed, { name: 'minutes', label: 'Minutes that it takes', holds: 'count' }),
    ],
    pay: [
      html`<div class="pair">
        ${textField(typed, { name: 'count', label: 'How many people', holds: 'count' })}
        ${textField(typed, { name: 'pay', label: `Pay for each${inCurrency(context)}`, holds: 'amount' })}
      </div>`,
      radios(typed, { name: 'way', label: 'How they are hired' }, WAYS),
      closingFields(typed, 'When it closes'),
    ],
    more: [
      html`<div class="pair">
        ${textField(typed, { name: 'screenOutPay', label: `Pay for a screen-out${inCurrency(context)}`, hint: 'If your survey turns some people away.', holds: 'amount' })}
        ${textField(typed, { name: 'screenOuts', label: 'Screen-outs to allow for', hint: 'As many as the people, if left empty.', holds: 'count' })}
      </div>`,
      textArea(typed, {
        name: 'instructions',
        label: 'Instructions',
        hint: 'Only those who are hired see them.',
      }),
    ],
  }),

  plan(read, currency, { source }) {
    const workUrl = withHireId(read.text('link'));
    if (!URL.canParse(workUrl) || /\s/.test(workUrl) || !/^https?:\/\/[^/?#]*[.:][^/?#]/i.test(workUrl))
      read.refuse('link', 'This must be a web address, such as https://survey.example/abc.');
    const [minutes, count, pay] = [
      read.count('minutes', 1, MOST_MINUTES),
      read.count('count', 1, MOST_PEOPLE),
      read.amount('pay', currency),
    ];
    const screenOutPay = read.optionalAmount('screenOutPay', currency, { allowsZero: true });
    if (screenOutPay! > pay) read.refuse('screenOutPay', 'This must be no more than the pay.');
    const screenOuts = read.has('screenOuts') ? read.count('screenOuts', 0, MOST_PEOPLE) : count;
    const { closesAt, biddingSeconds } = readClosing(read);
    // A survey that is run again still sends people back with the codes that it has.
    const earlier = source?.task.workUrl === workUrl ? source.task : undefined;
    const [code, screenOutCode] = codesOf(read.values.seed);
    const shared = { hiringCap: count, budget: pay * count + (screenOutPay ?? 0) * screenOuts, closesAt };
    return {
      task: {
        workUrl,
        estimatedMinutes: minutes,
        workSeconds: Math.min(YEAR_SECONDS, Math.max(3600, 3 * 60 * minutes)),
        valuation: 'reliability',
        requirements: { notHiredBefore: true },
        completionCodes: earlier?.completionCodes?.length ? earlier.completionCodes : [code],
        approveOnCode: true,
        screenOut:
          screenOutPay === undefined
            ? undefined
            : { payment: screenOutPay, codes: earlier?.screenOut?.codes ?? [screenOutCode] },
      },
      round:
        read.choice('way', WAYS) === 'firstCome'
          ? { ...shared, firstCome: true, price: pay }
          : { ...shared, mechanism: 'market', maxPayment: pay, refill: { ...FOLLOW_UPS, biddingSeconds } },
    };
  },

  valuesOf: ({ task: { id, workUrl, estimatedMinutes, screenOut, requirements }, round }) => ({
    link: workUrl ?? undefined,
    minutes: estimatedMinutes?.toString(),
    count: round.hiringCap?.toString(),
    pay: round.maxPayment === undefined ? undefined : formatMoney(round.maxPayment, round.currency),
    way: round.price === null ? 'bids' : 'firstCome',
    screenOutPay: screenOut ? formatMoney(screenOut.payment, round.currency) : undefined,
    screenOuts: screenOut?.payment ? screenOutsIn(round, screenOut.payment)?.toString() : undefined,
    // Whoever has taken a survey is left out of its repeat, unless it calls people back.
    ...(!requirements.approvedFor?.length && !requirements.rosterOnly && { [`job-${id}`]: 'on' }),
  }),
};
