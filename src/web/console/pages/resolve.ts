import { type Html, html } from '../../../formats/html.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import { postForm, radios, refusal } from '../../parts/controls.js';
import type { Form } from '../../parts/form.js';
import { card, facts, link, money } from '../../parts/parts.js';
import { layout } from '../view/layout.js';

const OUTCOMES = { paid: 'I have paid the worker in another way', written_off: 'Write it off' };

export function resolvePage({ id, hireId, title, amount, currency, status }: PayoutView, form: Form): Html {
  return layout(
    {
      area: 'Payouts',
      title: 'Pay that came back',
      lead: 'Its worker was erased, so it has no address, and no batch takes it.',
    },
    refusal(form),
    card('The pay', [
      facts({ For: link(`/admin/hires/${hireId}`, title), Amount: money(amount, currency) }),
      status === 'approved'
        ? postForm(
            `/admin/payouts/${id}/resolve`,
            radios(form, { name: 'outcome', label: 'What becomes of it' }, OUTCOMES),
            'Review',
          )
        : html`<p class="empty">Nothing is left to do. It is ${status.replace('_', ' ')}.</p>`,
    ]),
  );
}
