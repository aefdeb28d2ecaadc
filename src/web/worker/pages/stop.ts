import { signedMoney } from '../../../formats/prose.js';
import type { Choices } from '../../../hires/plan/choices.js';
import { answeredOf } from '../../../wording/hire.js';
import type { Form } from '../../kit/form.js';
import { card, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, textArea } from '../../kit/parts/controls.js';
import { linkButton } from '../../kit/parts/links.js';
import type { View } from '../site.js';
import { hireFrame, type Job } from './hire-frame.js';

const DECLINING: Record<Choices['declining'], string> = {
  lowestRating: 'You are paid nothing, and it counts as a rating of 1 of 5.',
  noRating: 'You are paid nothing. It does not count against you.',
  earlierWorkStands:
    'The work that you submitted before stands, and goes back for review. Your changes are dropped, but for files that you have sent and not removed.',
};

/** The ways out of a hire, each with what it costs. */
export function stopView(hire: Job, { partPay, declining, canBeReleased }: Choices, typed: Form): View {
  const path = `/crew/hires/${hire.id}`;
  const part =
    partPay !== undefined &&
    card('Submit what you have done', [
      paragraph(
        `${answeredOf(hire)}, which earns ${signedMoney(partPay, hire.currency)}. Others get the rest.`,
      ),
      quiet('Unless the requester rates it, it counts as a rating of 1 of 5.'),
      form(`${path}/submit`, hidden({ partial: 'yes' }), 'Submit this part'),
    ]);
  const asking = card('Ask the requester', [
    paragraph(
      `They can give you more time${canBeReleased ? ', or release you with no mark against you' : ''}.`,
    ),
    paragraph(linkButton(`${path}/messages`, 'Write to them', part ? '' : 'primary')),
  ]);
  const isRevising = declining === 'earlierWorkStands';
  const decline = card(isRevising ? 'Decline the changes' : 'Decline the job', [
    paragraph(DECLINING[declining]),
    form(
      `${path}/decline`,
      textArea(typed, { name: 'reason', label: 'Your reason', hint: 'Optional. The requester sees it.' }),
      'Decline',
      '',
    ),
  ]);
  return hireFrame(hire, 'Work', [part, asking, decline], typed);
}
