import { html } from '../../../formats/html.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import type { Form } from '../../kit/form.js';
import { card, facts } from '../../kit/parts/blocks.js';
import { postForm, radios } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { money } from '../../kit/parts/text.js';
import type { View } from '../site.js';

const OUTCOMES = { paid: 'I have paid the worker in another way', written_off: 'Write it off' };

export function resolvePage({ id, hireId, title, amount, currency, status }: PayoutView, form: Form): View {
  return {
    area: 'Payouts',
    title: 'Pay that came back',
    lead: 'Its worker was erased, so it has no address, and no batch takes it.',
    form,
    content: card('The pay', [
      facts({ For: link(`/admin/hires/${hireId}`, title), Amount: money(amount, currency) }),
      status === 'approved'
        ? postForm(
            `/admin/payouts/${id}/resolve`,
            radios(form, { name: 'outcome', label: 'What becomes of it' }, OUTCOMES),
            'Review',
          )
        : html`<p class="empty">Nothing is left to do. It is ${status.replace('_', ' ')}.</p>`,
    ]),
  };
}
