import { readHire } from '../../../hires/hires.service.js';
import { Ruling } from '../../../hires/review/review.dto.js';
import type { ReviewService } from '../../../hires/review/review.service.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import type { Form } from '../../parts/form.js';
import type { Proposal } from '../http/forms.service.js';
import { money, said } from '../../parts/parts.js';

export async function proposeRuling(
  tx: Transaction,
  review: ReviewService,
  id: string,
  { decision, reason }: Form['values'],
): Promise<Proposal> {
  const hire = await readHire(tx, OPERATOR, id);
  const given = validated(Ruling, { decision, reason });
  const isForWorker = given.decision === 'approve';
  return {
    area: 'Appeals',
    title: isForWorker ? 'Rule for the worker?' : 'Rule for the requester?',
    facts: {
      Hire: said(hire.title),
      Worker: said(hire.workerName),
      Pay: money(hire.payment, hire.currency),
      Reason: reason && said(reason, 4000),
    },
    consequence: isForWorker
      ? 'The worker is owed this pay from the requester’s held money, and you earn the fee on it. The ruling is final.'
      : 'The pay and its fee go back to the requester, and the hire counts as the lowest rating for the worker. The ruling is final.',
    button: isForWorker ? 'Pay the worker' : 'Refund the requester',
    commit: async () => ({
      location: `/admin/hires/${id}?done=ruled`,
      given,
      subject: await review.rule(tx, OPERATOR, id, given),
    }),
  };
}
