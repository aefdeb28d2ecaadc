import type { AccountView } from '../../../accounts/accounts.dto.js';
import { html } from '../../../formats/html.js';
import { panel, paragraph } from '../../kit/parts/blocks.js';
import { form } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import type { View } from '../site.js';

export function newKeyPage({ id, name }: AccountView): View {
  const path = `/admin/accounts/${id}`;
  return {
    area: 'Accounts',
    title: 'Replace this account’s key?',
    lead: link(path, name),
    isNarrow: true,
    content: panel(
      paragraph(
        'Their old key stops working at once, and they are signed out everywhere. They are told, and it goes in your log. Whoever has the new key can act as them, so make sure of who is asking.',
      ),
      form(`${path}/rotate-key`, false, 'Replace the key'),
    ),
  };
}

export function keyPage({ id, name }: AccountView, key: string): View {
  return {
    area: 'Accounts',
    title: 'The new key',
    ignoresSecondTap: true,
    lead: link(`/admin/accounts/${id}`, name),
    isNarrow: true,
    content: panel(
      paragraph('It is shown only now. Pass it on in private.'),
      html`<code class="key">${key}</code>`,
      paragraph(linkButton(`/admin/accounts/${id}`, 'Back to the account', 'primary')),
    ),
  };
}
