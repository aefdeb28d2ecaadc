import type { AccountView } from '../../../accounts/accounts.dto.js';
import type { FundingKind } from '../../../infrastructure/database/generated/client.js';
import type { Form } from '../../kit/form.js';
import { panel } from '../../kit/parts/blocks.js';
import { postForm, textField } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import type { View } from '../site.js';

export function fundingPage(kind: FundingKind, { id, name }: AccountView, form: Form): View {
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
  return {
    area: 'Accounts',
    title: `Record a ${kind}`,
    lead: [
      kind === 'deposit' ? 'Money that you have received from ' : 'Money that you have sent back to ',
      link(path, name),
    ],
    form,
    isNarrow: true,
    content: panel(postForm(`${path}/${kind}s`, fields, `Review the ${kind}`)),
  };
}
