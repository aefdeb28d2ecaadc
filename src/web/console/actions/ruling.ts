import { prepare } from '../../../hires/act.js';
import { readHire } from '../../../hires/hires.service.js';
import { lockHire } from '../../../hires/locking.js';
import { Ruling, RULINGS } from '../../../hires/review/review.dto.js';
import type { ReviewService } from '../../../hires/review/review.service.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import type { Form } from '../../kit/form.js';
import { readAmount } from '../../kit/fields.js';
import { money, said } from '../../kit/parts/text.js';
import { FieldRefusal } from '../../kit/refusals.js';
import { goTo, type Proposal } from '../site.js';

const WORDINGS = {
  worker: {
    title: 'Rule for the worker?',
    consequence:
      'The worker is owed this pay from the requester’s held money, and you earn the fee on it. The ruling is final.',
    button: 'Pay the worker',
  },
  requester: {
    title: 'Rule for the requester?',
    consequence:
      'The pay and its fee go back to the requester, and the hire counts as the lowest rating for the worker. The ruling is final.',
    button: 'Refund the requester',
  },
  split: {
    title: 'Split the pay?',
    consequence:
      'The worker is owed their part, and the rest goes back to the requester. The hire counts as the lowest rating for the worker. The ruling is final.',
    button: 'Split the pay',
  },
};

export async function proposeRuling(
  tx: Transaction,
  review: ReviewService,
  id: string,
  { decision, reason, amount }: Form['values'],
): Promise<Proposal> {
  const { title, workerName, currency, earned } = await readHire(tx, OPERATOR, id);
  const given = validated(Ruling, { decision, reason, amount: amount && readAmount(amount, currency) });
  if (given.decision === 'approve' && given.amount !== undefined)
    throw new FieldRefusal(
      'amount',
      'To split the pay, choose “Refund the requester”. To pay it all, leave this empty.',
    );
  const action = RULINGS[given.decision];
  const { hire, now } = await lockHire(tx, OPERATOR, id);
  const part = (await prepare(tx, hire, { by: 'operator', action, notes: given }, now)).after.earned;
  const wording = WORDINGS[given.decision === 'approve' ? 'worker' : part > 0 ? 'split' : 'requester'];
  return {
    area: 'Appeals',
    ...wording,
    facts: {
      Hire: said(title),
      Worker: said(workerName),
      Pay: money(earned, currency),
      'To the worker': wording === WORDINGS.split && money(part, currency),
      Reason: reason && said(reason, 4000),
    },
    commit: async () => ({
      ...goTo(`/admin/hires/${id}`, 'ruled'),
      given,
      subject: await review.act({ tx, caller: OPERATOR, id }, action, given),
    }),
  };
}
