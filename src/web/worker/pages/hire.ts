import type { Html, HtmlValue } from '../../../formats/html.js';
import { counted, dateOf, signedMoney } from '../../../formats/prose.js';
import type { Choices } from '../../../hires/plan/choices.js';
import { takesRating } from '../../../hires/plan/earning.js';
import type { HireDetailView, HireView } from '../../../hires/hires.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import type { HireStatus } from '../../../infrastructure/database/generated/client.js';
import { type Form, isRefused, typedOr } from '../../kit/draft.js';
import { card, folded, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, textArea, textField } from '../../kit/parts/controls.js';
import { asText } from '../../kit/parts/item.js';
import { link, linkButton, outwardLink } from '../../kit/parts/links.js';
import { bytesOnPage, excerpt, opening } from '../../kit/parts/long-text.js';
import { said, under } from '../../kit/parts/text.js';
import { HOME, type View } from '../site.js';
import { progressBar } from '../view/labels.js';
import { when } from '../view/parts.js';
import { answeredOf, itemsLeftOf } from '../view/wording.js';
import { hireFrame } from './hire-frame.js';
import { INSTRUCTIONS_BYTES } from './test.js';

const REASON_BYTES = 12_000;

export interface Assignment {
  hire: HireDetailView;
  choices: Choices;
  description: string;
  lastMessage?: MessageView;
  theirFiles: number;
}

type Step = (file: Assignment, typed: Form) => HtmlValue;

/** By its status, what a hire's page leads with. */
const STEPS: Record<HireStatus, Step> = {
  hired: (file, typed) =>
    file.choices.isAtWork
      ? workCard(file, typed)
      : card('Your time has run out', paragraph('What you saved is kept.')),
  submitted: reviewCard,
  rejected: rejectionCard,
  appealed: ({ hire }) =>
    card('Your appeal is being heard', [
      paragraph('The people who run this site decide, and their decision is final.'),
      reason('It was rejected because', hire.rejectionReason),
    ]),
  approved: ({ hire }) =>
    endCard(hire, 'Approved', [
      hire.rating !== null && paragraph(ratingOf(hire)),
      reason('The ruling', hire.rulingReason),
    ]),
  declined: ({ hire }) => endCard(hire, 'You declined this job'),
  expired: ({ hire }) =>
    endCard(
      hire,
      'Your time ran out',
      paragraph('If you did the work, send the requester a message: they can still pay for it.'),
    ),
  released: ({ hire }) =>
    endCard(hire, 'The requester released you', [
      paragraph('It does not count against you.'),
      reason('Their reason', hire.releaseReason),
    ]),
};

export function hirePageView(file: Assignment, typed: Form): View {
  const { hire, choices, lastMessage, theirFiles } = file;
  const path = `/crew/hires/${hire.id}`;
  const { result, answer, reason: appeal, code } = typed.values;
  const hasForm = choices.isAtWork || choices.canAppeal || choices.canTryCodeAgain;
  const unsent = !hasForm && isRefused(typed) && (result ?? answer ?? appeal ?? code);
  const content = [
    unsent && card('What you wrote, which was not sent', paragraph(said(unsent, Infinity))),
    choices.isAtWork && briefCard(file),
    lastMessage &&
      lastMessage.sender !== 'worker' &&
      card(
        'A message for you',
        paragraph(said(excerpt(lastMessage.text, 1000))),
        link(`${path}/messages`, 'Reply'),
      ),
    STEPS[hire.status](file, typed),
    theirFiles > 0 &&
      panel(paragraph(link(`${path}/files`, `The requester has sent ${counted(theirFiles, 'file')}`))),
    choices.isAtWork && quiet(link(`${path}/stop`, 'I cannot finish this job')),
  ];
  return hireFrame(hire, 'Work', content, typed);
}

function briefCard({ hire, description }: Assignment): HtmlValue {
  const text = hire.instructions || description;
  return [
    hire.revisionCount > 0 && card('Sent back for changes', reason('What to change', hire.revisionReason)),
    hire.earlierInstructions.length > 0 &&
      notice('warn', 'The instructions have changed since you were hired.'),
    text && card('What to do', opening(text, INSTRUCTIONS_BYTES, `/crew/hires/${hire.id}/brief`)),
  ];
}

function workCard(file: Assignment, typed: Form): Html {
  const { hire, choices } = file;
  const path = `/crew/hires/${hire.id}`;
  const { code } = typed.values;
  if (choices.takesCode && code && !isRefused(typed))
    return card('Welcome back', [
      choices.canSubmit
        ? [
            paragraph('You came back with a code. Submit it to finish.'),
            form(`${path}/submit`, hidden({ code }), 'Submit my work'),
          ]
        : [
            paragraph('You came back with the code ', said(code), '. ', itemsLeftOf(hire)),
            paragraph(linkButton(`${path}/items`, 'Answer the items', 'primary')),
            form(`${path}/submit`, hidden({ code }), 'I was screened out: submit the code', ''),
          ],
    ]);
  const site =
    hire.workUrl &&
    paragraph(
      outwardLink(
        hire.workUrl,
        choices.takesCode ? 'Open the survey' : 'Open the work',
        hire.itemCount ? 'button' : 'button primary',
      ),
    );
  if (!hire.itemCount)
    return card('Your work', [
      site,
      form(`${path}/submit`, workField(file, typed), 'Submit my work', site ? '' : 'primary'),
    ]);
  const onward = choices.canSubmit
    ? [
        form(`${path}/submit`, choices.takesCode && codeField(choices, typed), 'Submit my work'),
        quiet(link(`${path}/items/1`, 'Look through my answers')),
      ]
    : [
        paragraph(linkButton(`${path}/items`, hire.answeredCount ? 'Continue' : 'Start', 'primary')),
        choices.takesCode &&
          folded(
            'I was screened out',
            form(`${path}/submit`, codeField({ endsWithCode: false }, typed), 'Submit the code', ''),
          ),
      ];
  return card('Your items', [
    paragraph(`${answeredOf(hire)}.`),
    progressBar(hire.answeredCount!, hire.itemCount),
    site,
    onward,
  ]);
}

function workField({ hire, choices }: Assignment, typed: Form): HtmlValue {
  if (choices.endsWithCode) return codeField(choices, typed);
  const earlier =
    typeof hire.result === 'string' && bytesOnPage(hire.result) <= INSTRUCTIONS_BYTES
      ? hire.result
      : undefined;
  const hint = choices.hasSentFile
    ? 'Optional, as you have sent a file.'
    : 'To deliver a document, send it under Files first.';
  return [
    textArea(typedOr(typed, { result: earlier }), { name: 'result', label: 'Your result', hint }, 6),
    choices.takesCode && codeField(choices, typed),
  ];
}

function codeField({ endsWithCode }: Pick<Choices, 'endsWithCode'>, typed: Form): Html {
  const [label, hint] = endsWithCode
    ? ['Completion code', 'You get it at the end.']
    : ['Screen-out code', 'Only if you were given one.'];
  return textField(typed, { name: 'code', label, hint, holds: 'code' });
}

function reviewCard({ hire, choices }: Assignment, typed: Form): HtmlValue {
  const pay = signedMoney(hire.earned, hire.currency);
  return [
    choices.canTryCodeAgain &&
      card('That was not the right code', [
        choices.gaveScreenOutCode &&
          paragraph(
            'That code is for people who are screened out. You have done work, so it goes to review instead.',
          ),
        (choices.endsWithCode || !choices.gaveScreenOutCode) && [
          paragraph('Check it and try again, or leave it for the requester to review.'),
          form(`/crew/hires/${hire.id}/submit`, codeField(choices, typed), 'Try this code'),
        ],
      ]),
    card(hire.screenedOut ? 'You were screened out' : 'Waiting for review', [
      paragraph(
        `You earn ${pay} once it is approved. If the requester does nothing, it is approved `,
        when(hire.dueAt!),
        '.',
      ),
      !choices.canTryCodeAgain && paragraph(linkButton(HOME, 'Find more work', 'primary')),
    ]),
  ];
}

function rejectionCard({ hire, choices }: Assignment, typed: Form): Html {
  const why = reason('Their reason', hire.rejectionReason);
  if (!choices.canAppeal)
    return endCard(hire, 'Rejected', [
      why,
      reason('The ruling on your appeal', hire.rulingReason),
      hire.final && paragraph('This is final: any appeal has been decided. ', ratingOf(hire)),
    ]);
  const offer = hire.offeredAmount
    ? `They offer ${signedMoney(hire.offeredAmount, hire.currency)}, which you get even if you lose an appeal. `
    : '';
  return card('The requester rejected your work', [
    why,
    paragraph(
      offer,
      'If you think that they are wrong, appeal. Your time for that ends ',
      when(hire.dueAt!),
      '.',
    ),
    takesRating({ ...hire, payment: BigInt(hire.payment) }) &&
      quiet('Unless you win the full pay, this counts as a rating of 1 of 5.'),
    form(
      `/crew/hires/${hire.id}/appeal`,
      textArea(typed, { name: 'reason', label: 'Why the rejection is wrong' }),
      'Appeal',
    ),
  ]);
}

function endCard({ earned, currency, final }: HireView, title: string, details: HtmlValue = false): Html {
  const isPaid = final && earned > 0;
  return card(title, [
    isPaid && paragraph(`You earned ${signedMoney(earned, currency)}.`),
    details,
    paragraph(
      isPaid
        ? linkButton('/crew/pay', 'See my pay', 'primary')
        : linkButton(HOME, 'Find more work', 'primary'),
    ),
  ]);
}

function ratingOf({ rating }: HireView): string {
  return rating === null ? '' : `It counts as a rating of ${rating} of 5.`;
}

function reason(name: string, text: string | null): HtmlValue {
  return text && paragraph(under(name), said(excerpt(text, REASON_BYTES), Infinity));
}

/** All that was asked, and what they submitted, as one text to read. */
export function briefText(
  { instructions, earlierInstructions, result }: HireDetailView,
  description: string,
): string {
  const parts = [
    description,
    instructions,
    ...earlierInstructions.map(
      ({ text, replacedAt }) => `The instructions until ${dateOf(replacedAt)}:\n${text ?? 'None.'}`,
    ),
    result !== null && `What you submitted:\n${asText(result)}`,
  ];
  return (
    parts.filter(Boolean).join('\n\n') ||
    'The requester has written nothing but the title. You can ask them under Messages.'
  );
}
