import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { ItemStep } from '../../../hires/results/results.service.js';
import { answeredOf } from '../../../wording/hire.js';
import { digestOf } from '../../kit/fields.js';
import { type Form, typedOr } from '../../kit/form.js';
import { folded, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, leaveButton, textArea } from '../../kit/parts/controls.js';
import { asText, itemInput } from '../../kit/parts/item.js';
import { labelButtons, progressBar } from '../../kit/parts/labels.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { opening } from '../../kit/parts/long-text.js';
import { dotted, said, under, when } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { INSTRUCTIONS_BYTES } from '../view/parts.js';
import type { Job } from './hire-frame.js';

export interface ItemFile {
  hire: Job<HireDetailView>;
  description: string;
  step: ItemStep;
  /** The item that they have just answered. */
  last?: ItemStep;
  isAtWork: boolean;
}

type Button = (address: string, text: string) => Html;

export function itemPageView(file: ItemFile, typed: Form): View {
  const { hire, description, step, last, isAtWork } = file;
  const path = `/crew/hires/${hire.id}`;
  const { hasMessage, hasInstructions } = hire.unread;
  const brief = hire.instructions || description;
  // A hire that has ended, or was cut short, has given up the items that it had not answered.
  const count = isAtWork && !hire.cutShortBy ? hire.itemCount! : Math.max(step.number, hire.answeredCount!);
  return {
    area: 'My work',
    title: `Item ${groupThousands(step.number)} of ${groupThousands(count)}`,
    lead: [link(path, hire.title), under(dotted(answeredOf(hire), isAtWork && ['due ', when(hire.dueAt!)]))],
    form: typed,
    showsItem: true,
    ignoresSecondTap: last !== undefined,
    content: [
      hasInstructions &&
        notice('warn', ['The instructions have changed. ', link(`${path}/brief`, 'Read the new ones')]),
      hasMessage && notice('warn', ['You have a new message. ', link(`${path}/messages`, 'Read it')]),
      progressBar(hire.answeredCount!, hire.itemCount!),
      panel(itemInput(step.input), answerForm(file, typed)),
      (hire.labels || !isAtWork) && html`<div class="row">${moves(file, linkButton)}</div>`,
      last && lastAnswerLine(path, last),
      brief &&
        panel(folded('Instructions', opening(brief, INSTRUCTIONS_BYTES, `${path}/brief`), hasInstructions)),
      isAtWork && quiet(adviceOf(file)),
    ],
  };
}

export function lastAnswerLine(hirePath: string, { number, position, result }: ItemStep): HtmlValue {
  return (
    result !== null &&
    paragraph(
      `You answered item ${groupThousands(number)} with “`,
      said(asText(result), 100),
      '”. ',
      link(`${hirePath}/items/${position}`, 'Change it'),
    )
  );
}

/** It tells whether the box was edited, so that a page left open cannot put an older answer back. */
export function digestOfAnswer(text = ''): string {
  return digestOf(text.replace(/\r\n?/g, '\n'));
}

function adviceOf({ hire, step }: ItemFile): string {
  if (hire.labels)
    return 'Each answer is saved as you give it. On a keyboard, press the number on its button.';
  return step.result === null
    ? 'If you leave this item without saving, what you have typed is kept as a draft, which only you see.'
    : 'Each of these buttons saves a change to your answer.';
}

function moves({ hire, step, isAtWork }: ItemFile, button: Button): HtmlValue {
  const path = `/crew/hires/${hire.id}`;
  const move = (position: number | undefined, name: string): HtmlValue =>
    position !== undefined && button(`${path}/items/${position}`, name);
  return [
    move(step.previous, 'Back'),
    move(step.next, step.result === null && isAtWork ? 'Skip' : 'Next'),
    button(path, isAtWork ? 'Stop for now' : 'Back to the job'),
  ];
}

function answerForm(file: ItemFile, typed: Form): HtmlValue {
  const { hire, step, isAtWork } = file;
  const action = `/crew/hires/${hire.id}/items/${step.position}`;
  const saved = step.result === null ? undefined : asText(step.result);
  if (!isAtWork) return paragraph(under('Your answer'), said(saved ?? 'None', Infinity));
  if (!hire.labels) {
    const field = textArea(typedOr(typed, { answer: saved }), { name: 'answer', label: 'Your answer' });
    return form(
      action,
      [hidden({ shown: digestOfAnswer(saved) }), field],
      'Save and go on',
      'primary',
      moves(file, leaveButton),
    );
  }
  // A form's values are trimmed, and a label need not be.
  return labelButtons(hire.labels, {
    action,
    name: 'label',
    valueOf: (label) => label.replace(/[%\s]/g, encodeURIComponent),
    chosen: step.result,
  });
}
