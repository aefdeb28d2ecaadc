import { type Html, html } from '../../../formats/html.js';
import type { Form } from '../../parts/form.js';
import { checkbox, postForm, refusal, textField } from '../../parts/controls.js';
import { layout } from '../view/layout.js';

export function gatherPage(form: Form): Html {
  const fields = [
    textField(form, { name: 'currency', label: 'Currency', hint: 'A batch pays in one currency.' }),
    checkbox(form, {
      name: 'merge',
      label: 'One transfer for each recipient',
      hint: 'However many payouts they have.',
    }),
    checkbox(form, {
      name: 'provider',
      label: 'For PayPal',
      hint: 'Takes only what PayPal can pay, and can be sent from here.',
    }),
  ];
  return layout(
    {
      area: 'Payouts',
      title: 'Gather a batch',
      lead: 'It takes the oldest approved payouts, and fixes each recipient’s address.',
    },
    html`<div class="column narrow">
      ${refusal(form)}
      <section>${postForm('/admin/gather', fields, 'Review the batch')}</section>
    </div>`,
  );
}
