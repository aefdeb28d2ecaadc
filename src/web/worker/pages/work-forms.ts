// The forms with which a worker hands their work in.
import type { Html, HtmlValue } from '../../../formats/html.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { Choices } from '../../../hires/plan/choices.js';
import { answeredOf } from '../../../wording/hire.js';
import { type Form, isUnsent, typedOver } from '../../kit/form.js';
import { card, folded, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, leaveButton, textArea, textField } from '../../kit/parts/controls.js';
import { asText } from '../../kit/parts/item.js';
import { progressBar } from '../../kit/parts/labels.js';
import { link, linkButton, outwardLink } from '../../kit/parts/links.js';
import { said } from '../../kit/parts/text.js';
import { itemsLeftOf } from '../view/wording.js';

export function workCard(hire: HireDetailView, choices: Choices, typed: Form): Html {
  const { code } = typed.values;
  const isBack = choices.takesCode && code && !isUnsent(typed);
  // A result that they have typed must stay in view, and go with the code.
  if (isBack && (hire.itemCount || choices.endsWithCode)) return returnCard(hire, choices, code);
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
      isBack && paragraph('You came back with a code, which is filled in below.'),
      site,
      resultForm(hire, choices, typed),
    ]);
  return card('Your items', [
    paragraph(`${answeredOf(hire)}.`),
    progressBar(hire.answeredCount!, hire.itemCount),
    site,
    itemForms(hire, choices, typed),
  ]);
}

export function retryCard({ id }: HireDetailView, choices: Choices, typed: Form): Html {
  return card('That was not the right code', [
    choices.gaveScreenOutCode &&
      paragraph(
        'That code is for people who are screened out. You have done work, so it goes to review instead.',
      ),
    paragraph('Check it and try again, or leave it for the requester to review.'),
    form(`/crew/hires/${id}/submit`, codeField(choices, typed), 'Try this code'),
  ]);
}

function returnCard(hire: HireDetailView, { canSubmit }: Choices, code: string): Html {
  const path = `/crew/hires/${hire.id}`;
  return card(
    'Welcome back',
    canSubmit
      ? [
          paragraph('You came back with a code. Submit it to finish.'),
          form(`${path}/submit`, hidden({ code }), 'Submit my work'),
        ]
      : [
          paragraph('You came back with the code ', said(code), '. ', itemsLeftOf(hire)),
          paragraph(linkButton(`${path}/items`, 'Answer the items', 'primary')),
          form(`${path}/submit`, hidden({ code }), 'I was screened out: submit the code', ''),
        ],
  );
}

function resultForm(hire: HireDetailView, choices: Choices, typed: Form): Html {
  const path = `/crew/hires/${hire.id}`;
  const kind = hire.workUrl ? '' : 'primary';
  if (choices.endsWithCode) return form(`${path}/submit`, codeField(choices, typed), 'Submit my work', kind);
  const earlier = hire.result === null ? undefined : asText(hire.result);
  const hint =
    earlier !== undefined
      ? 'Change what you submitted before. What you submit now replaces all of it.'
      : choices.hasSentFile
        ? 'Optional, as you have sent a file.'
        : 'To deliver a document, add a file. What you have typed here is kept.';
  const fields = [
    textArea(typedOver(typed, { result: earlier }), { name: 'result', label: 'Your result', hint }, 8),
    choices.takesCode && codeField(choices, typed),
  ];
  const others = [leaveButton(`${path}/files`, 'Add a file'), leaveButton(path, 'Save a draft')];
  return form(`${path}/submit`, fields, 'Submit my work', kind, others);
}

function itemForms({ id, answeredCount }: HireDetailView, choices: Choices, typed: Form): HtmlValue {
  const path = `/crew/hires/${id}`;
  const review = answeredCount! > 0 && quiet(link(`${path}/items/1`, 'Look through my answers'));
  if (choices.canSubmit)
    return [form(`${path}/submit`, choices.takesCode && codeField(choices, typed), 'Submit my work'), review];
  return [
    paragraph(linkButton(`${path}/items`, answeredCount ? 'Continue' : 'Start', 'primary')),
    review,
    choices.takesCode &&
      folded(
        'I was screened out',
        form(`${path}/submit`, codeField({ endsWithCode: false }, typed), 'Submit the code', ''),
        'code' in typed.values || 'code' in typed.errors,
      ),
  ];
}

function codeField({ endsWithCode }: Pick<Choices, 'endsWithCode'>, typed: Form): Html {
  const [label, hint] = endsWithCode
    ? ['Completion code', 'You get it at the end.']
    : ['Screen-out code', 'Only if you were given one.'];
  return textField(typed, { name: 'code', label, hint, holds: 'code' });
}
