import { html, type HtmlValue } from '../../../formats/html.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { ItemStep } from '../../../hires/results/results.service.js';
import { type Form, typedOr } from '../../kit/draft.js';
import { folded, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, textArea } from '../../kit/parts/controls.js';
import { asText, itemInput } from '../../kit/parts/item.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { opening } from '../../kit/parts/long-text.js';
import { said, under } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { labelButtons, progressBar } from '../view/labels.js';
import { answeredOf } from '../view/wording.js';
import { INSTRUCTIONS_BYTES } from './test.js';

export interface ItemFile {
  hire: HireDetailView;
  step: ItemStep;
  isAtWork: boolean;
}

export function itemPageView(file: ItemFile, typed: Form): View {
  const { hire, step } = file;
  const path = `/crew/hires/${hire.id}`;
  const instructions = hire.instructions && opening(hire.instructions, INSTRUCTIONS_BYTES, `${path}/brief`);
  const move = (position: number | undefined, name: string): HtmlValue =>
    position !== undefined && linkButton(`${path}/items/${position}`, name);
  return {
    area: 'My work',
    title: answeredOf(hire)!,
    lead: link(path, hire.title),
    form: typed,
    showsItem: true,
    content: [
      progressBar(hire.answeredCount!, hire.itemCount!),
      panel(itemInput(step.input), answerForm(file, typed)),
      html`<div class="row spread">
        <div class="row">
          ${move(step.previous, 'Back')}${move(step.next, step.result === null ? 'Skip' : 'Next')}
        </div>
        ${linkButton(path, 'Stop for now')}
      </div>`,
      instructions && panel(folded('Instructions', instructions)),
      quiet('Each answer is saved as you give it.', hire.labels && ' On a keyboard, press a label’s number.'),
    ],
  };
}

function answerForm({ hire, step, isAtWork }: ItemFile, typed: Form): HtmlValue {
  const action = `/crew/hires/${hire.id}/items/${step.position}`;
  const saved = step.result === null ? undefined : asText(step.result);
  if (!isAtWork) return paragraph(under('Your answer'), said(saved ?? 'None', Infinity));
  if (!hire.labels)
    return form(
      action,
      textArea(typedOr(typed, { answer: saved }), {
        name: 'answer',
        label: 'Your answer',
      }),
      'Save and go on',
    );
  // A form's values are trimmed, and a label need not be.
  return labelButtons(hire.labels, {
    method: 'post',
    action,
    name: 'label',
    valueOf: encodeURIComponent,
    chosen: step.result,
  });
}
