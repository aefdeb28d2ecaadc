import type { FoundAccount } from '../../../accounts/search.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { AccountsQuery } from '../http/query.js';
import { searchForm } from '../../parts/controls.js';
import { layout } from '../view/layout.js';
import { addressOf, badge, capitalized, link, said, tabs, time, under } from '../../parts/parts.js';
import { pagedTable } from '../../parts/table.js';

const path = '/admin/accounts';

export function accountsPage(accounts: Page<FoundAccount>, query: AccountsQuery): Html {
  const { q, role } = query;
  const roles = ([undefined, 'requester', 'worker'] as const).map((choice) => ({
    name: choice ? `${capitalized(choice)}s` : 'All',
    href: addressOf(path, { q, role: choice }),
    isCurrent: choice === role,
  }));
  return layout(
    { area: 'Accounts', title: 'Accounts' },
    html`<section>
      <div class="title">${tabs('Role', roles)}${searchForm(path, 'Name, address or id', { q, role })}</div>
      ${pagedTable(
        accounts,
        { path, query },
        [
          [
            'Name',
            ({ id, name, externalId }) => [
              link(`${path}/${id}`, name),
              externalId && under(said(externalId)),
            ],
          ],
          ['Role', (account) => capitalized(account.role), 'word'],
          ['Payout address', ({ payoutEmail }) => payoutEmail && said(payoutEmail)],
          ['Standing', standing],
          ['Joined', ({ createdAt }) => time(createdAt)],
        ],
        q
          ? 'No account matches. Try the start of a name or whole words of it, or a whole address, id or external id.'
          : 'Requesters and workers appear here when they sign up.',
      )}
    </section>`,
  );
}

export function standing(account: {
  suspended: boolean;
  erasedAt: Date | null;
  payoutHold?: boolean | null;
}): HtmlValue {
  const status = account.erasedAt ? 'erased' : account.suspended ? 'suspended' : 'active';
  return [badge(status), account.payoutHold === true && badge('pay on hold')];
}
