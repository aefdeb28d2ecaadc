import { counted, signedMoney } from '../../../formats/prose.js';
import { DAY_SECONDS } from '../../../infrastructure/time.js';
import type { Hiring, Job } from '../../../rounds/jobs/job.js';
import { whyEmpty } from '../../../wording/job.js';
import { type Form, typedOver } from '../../kit/form.js';
import { panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, textField } from '../../kit/parts/controls.js';
import { said } from '../../kit/parts/text.js';
import { closingFields } from '../forms/closing.js';
import type { View } from '../site.js';
import { jobFormView } from './parts.js';

export function refillView({ job, hiring }: { job: Job; hiring: Hiring }, sent: Form): View {
  const { currency, unit, vacant, empty, left, price, way, latestId, terms } = hiring;
  const typed = typedOver(sent, { closes: String(DAY_SECONDS) });
  const fields = [
    price === null &&
      textField(typed, {
        name: 'most',
        label: `The most for one ${unit}, in ${currency}`,
        hint:
          terms.maxPayment === undefined
            ? undefined
            : `${signedMoney(terms.maxPayment, currency)} as before, if left empty.`,
        holds: 'amount',
      }),
    textField(typed, {
      name: 'addBudget',
      label: `Add to the budget, in ${currency}`,
      hint: `${signedMoney(left, currency)} of it is left.`,
      holds: 'amount',
    }),
    way === 'bids' && closingFields(typed, 'When the bidding ends'),
  ];
  return jobFormView(
    job,
    `Fill ${counted(vacant, `empty ${unit}`)}`,
    typed,
    panel(
      empty
        .slice(0, 30)
        .map((places) => paragraph(places.skill && [said(places.skill), ': '], whyEmpty(hiring, places))),
      form(`/hire/rounds/${latestId}/refill`, fields, 'Review the cost'),
      quiet('These places go to people whom this job has not hired yet.'),
    ),
  );
}
