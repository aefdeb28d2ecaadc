import type { AccountView } from '../../../accounts/accounts.dto.js';
import { type Html, html } from '../../../formats/html.js';
import type { FundingKind } from '../../../infrastructure/database/generated/client.js';
import type { Form } from '../../parts/form.js';
import { postForm, refusal, textField } from '../../parts/controls.js';
import { layout } from '../view/layout.js';
import { link } from '../../parts/parts.js';

export function fundingPage(kind: FundingKind, { id, name }: AccountView, form: Form): Html {
  const path = `/admin/accounts/${id}`;
  const fields = [
    textField(form, { name: 'amount', label: 'Amount', hint: 'As you would write it, such as 1,250.00.' }),
    textField(form, { name: 'currency', label: 'Currency', hint: 'Three letters, such as USD.' }),
    textField(form, {
      name: 'reference',
      label: 'Reference',
      hint: 'The bank’s name for the transfer. Each is recorded once.',
    }),
  ];
  return layout(
    {
      area: 'Accounts',
      title: `Record a ${kind}`,
      lead: [
        kind === 'deposit' ? 'Money that you have received from ' : 'Money that you have sent back to ',
        link(path, name),
      ],
    },
    html`<div class="column narrow">
      ${refusal(form)}
      <section>${postForm(`${path}/${kind}s`, fields, `Review the ${kind}`)}</section>
    </div>`,
  );
}
