import type { Form } from '../../kit/form.js';
import { panel } from '../../kit/parts/blocks.js';
import { checkbox, postForm, textField } from '../../kit/parts/controls.js';
import type { View } from '../site.js';

export function gatherPage(form: Form): View {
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
  return {
    area: 'Payouts',
    title: 'Gather a batch',
    lead: 'It takes the oldest approved payouts, and fixes each recipient’s address.',
    form,
    isNarrow: true,
    content: panel(postForm('/admin/gather', fields, 'Review the batch')),
  };
}
