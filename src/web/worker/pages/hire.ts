import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { counted, dateOf, signedMoney } from '../../../formats/prose.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import type { Choices } from '../../../hires/plan/choices.js';
import type { ItemStep } from '../../../hires/results/results.service.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import { describeHire, type HireWording } from '../../../wording/hire.js';
import type { Form } from '../../kit/form.js';
import { card, list, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, textArea } from '../../kit/parts/controls.js';
import { asText } from '../../kit/parts/item.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { excerpt, opening } from '../../kit/parts/long-text.js';
import { said, under, when } from '../../kit/parts/text.js';
import { unsentCard } from '../../kit/parts/unsent.js';
import { HOME, type View } from '../site.js';
import { INSTRUCTIONS_BYTES, NAME_BYTES } from '../view/parts.js';
import { hireFrame, type Job } from './hire-frame.js';
import { lastAnswerLine } from './item.js';
import { retryCard, workCard } from './work-forms.js';

const [LATEST_REASON_BYTES, OTHER_BYTES] = [6000, 1500];
export const BONUSES_SHOWN = 3;

export interface Assignment {
  hire: Job<HireDetailView>;
  choices: Choices;
  description: string;
  lastMessage?: MessageView;
  theirFiles: number;
  bonuses: PayoutView[];
  /** The item that they have just answered. */
  last?: ItemStep;
}

export function hirePageView(file: Assignment, typed: Form): View {
  const { hire, choices, lastMessage, theirFiles, last } = file;
  const path = `/crew/hires/${hire.id}`;
  const wording = describeHire(hire, 'worker');
  const content = [
    unsentOf(file, typed),
    last && choices.isAtWork && lastAnswerLine(path, last),
    choices.canTryCodeAgain && retryCard(hire, choices, typed),
    (!choices.isAtWork || hire.revisionCount > 0) && standingCard(file, wording, typed),
    choices.isAtWork && briefCard(file),
    lastMessage &&
      lastMessage.sender !== 'worker' &&
      card(
        'A message for you',
        paragraph(said(excerpt(lastMessage.text, 1000))),
        link(`${path}/messages`, 'Read and reply'),
      ),
    choices.isAtWork ? workCard(hire, choices, typed) : sentCard(hire),
    bonusCard(file.bonuses),
    theirFiles > 0 &&
      panel(paragraph(link(`${path}/files`, `The requester has sent ${counted(theirFiles, 'file')}`))),
    choices.isAtWork && quiet(link(`${path}/stop`, 'I cannot finish this job')),
  ];
  return { ...hireFrame(hire, 'Work', content, typed), ignoresSecondTap: last !== undefined };
}

function unsentOf({ hire, choices }: Assignment, { values }: Form): HtmlValue {
  const { isAtWork, canAppeal, canTryCodeAgain } = choices;
  const path = `/crew/hires/${hire.id}`;
  const takesNoWork = !isAtWork && !canTryCodeAgain;
  return unsentCard(
    [!isAtWork && (values.result ?? values.answer), takesNoWork && values.code, !canAppeal && values.reason],
    [
      takesNoWork && `${path}/submit`,
      !isAtWork && `${path}/items/`,
      !isAtWork && !canAppeal && `${path}/appeal`,
    ],
  );
}

function standingCard({ hire, choices }: Assignment, wording: HireWording, typed: Form): Html {
  const { heading, sentences, quotes, deadline } = wording;
  const path = `/crew/hires/${hire.id}`;
  const isPaid = hire.final && hire.earned > 0;
  return card(heading, [
    sentences.length > 0 &&
      paragraph(
        sentences.join(' '),
        deadline && !choices.isAtWork && [` ${deadline.name} `, when(deadline.at), '.'],
      ),
    quotes.map(
      ([name, text], place) =>
        html`<div>
          ${under(name)}${opening(text, place === 0 ? LATEST_REASON_BYTES : OTHER_BYTES, `${path}/sent`)}
        </div>`,
    ),
    hire.status === 'expired' &&
      paragraph('If you did the work, send the requester a message: they can still pay for it.'),
    choices.canAppeal
      ? form(
          `${path}/appeal`,
          textArea(typed, {
            name: 'reason',
            label: 'Why the rejection is wrong',
            hint: 'The people who run this site decide. You can appeal once, and their decision is final.',
          }),
          'Appeal',
        )
      : !choices.isAtWork &&
        !choices.canTryCodeAgain &&
        paragraph(
          linkButton(isPaid ? '/crew/pay' : HOME, isPaid ? 'See my pay' : 'Find more work', 'primary'),
        ),
  ]);
}

function briefCard({ hire, description }: Assignment): HtmlValue {
  const text = hire.instructions || description;
  const path = `/crew/hires/${hire.id}/brief`;
  return [
    hire.earlierInstructions.length > 0 &&
      notice('warn', ['The instructions have changed since you were hired. ', link(path, 'Compare them')]),
    (text || hire.skill) &&
      card('What to do', [
        hire.skill && quiet('Your role: ', said(hire.skill)),
        text && opening(text, INSTRUCTIONS_BYTES, path),
      ]),
  ];
}

function sentCard({ id, result, code, answeredCount }: HireDetailView): HtmlValue {
  const path = `/crew/hires/${id}`;
  const parts = [
    result !== null && opening(asText(result), LATEST_REASON_BYTES, `${path}/sent`),
    code && quiet('The code ', said(code)),
    answeredCount && paragraph(link(`${path}/items/1`, 'Look through my answers')),
  ].filter(Boolean);
  return parts.length > 0 && card('What you sent', parts);
}

function bonusCard(bonuses: PayoutView[]): HtmlValue {
  const rows = bonuses
    .slice(0, BONUSES_SHOWN)
    .map(({ amount, currency, reason }) => [
      `A bonus of ${signedMoney(amount, currency)}`,
      reason && under(said(excerpt(reason, NAME_BYTES))),
    ]);
  const more = bonuses.length > BONUSES_SHOWN && link('/crew/pay', 'All of them');
  return rows.length > 0 && card('On top of the pay', list(rows, ''), more);
}

/** All that was asked, as one text to read. */
export function briefText(
  { instructions, earlierInstructions }: HireDetailView,
  description: string,
): string {
  const parts = [
    description,
    instructions,
    ...earlierInstructions.map(
      ({ text, replacedAt }) => `The instructions until ${dateOf(replacedAt)}:\n${text ?? 'None.'}`,
    ),
  ];
  return (
    parts.filter(Boolean).join('\n\n') ||
    'The requester has written nothing but the title. You can ask them under Messages.'
  );
}

/** The reasons that each side gave, and the work that was submitted, as one text to read. */
export function sentText(hire: HireDetailView): string {
  const { quotes } = describeHire(hire, 'worker');
  const work = hire.result === null ? [] : [['What you submitted', asText(hire.result)]];
  return (
    [...quotes, ...work].map(([name, text]) => `${name}:\n${text}`).join('\n\n') || 'Nothing has been sent.'
  );
}
