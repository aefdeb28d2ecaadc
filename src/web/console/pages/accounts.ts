import type { FoundAccount } from '../../../accounts/search.js';
import { html, type HtmlValue } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { Referenced } from '../../../operations/references.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { card } from '../../kit/parts/blocks.js';
import { searchForm } from '../../kit/parts/controls.js';
import { addressOf, link, linkButton, tabs } from '../../kit/parts/links.js';
import { type Column, pagedTable, table } from '../../kit/parts/table.js';
import { badge, capitalized, money, said, time, under } from '../../kit/parts/text.js';
import type { AccountsQuery } from '../query.js';
import type { View } from '../site.js';
import { ROUND_COLUMNS } from './rounds.js';

const path = '/admin/accounts';

const COLUMNS: Column<FoundAccount>[] = [
  [
    'Name',
    ({ id, name, externalId }) => [link(`${path}/${id}`, name), externalId && under(said(externalId))],
  ],
  ['Role', (account) => capitalized(account.role), 'word'],
  ['Payout address', ({ payoutEmail }) => payoutEmail && said(payoutEmail)],
  ['Standing', standing],
  ['Joined', ({ createdAt }) => time(createdAt)],
];

/** What else a search has found. */
export interface OtherFinds {
  rounds: Page<RoundView>;
  referenced: Referenced[];
}

export function accountsPage(accounts: Page<FoundAccount>, query: AccountsQuery, others?: OtherFinds): View {
  const { q, role } = query;
  const hasOthers = others && others.referenced.length + others.rounds.data.length > 0;
  const advice = hasOthers
    ? ''
    : ' Try the start of a name or whole words of it, or a whole address, id or external id.';
  const only = (role?: string): string => addressOf(path, { q, role });
  const roles = { All: only(), Requesters: only('requester'), Workers: only('worker') };
  return {
    area: 'Accounts',
    title: 'Accounts',
    actions: [
      linkButton('/admin/invitations/workers', 'Invite people'),
      linkButton('/admin/questions', 'Profile questions'),
    ],
    content: [
      html`<section>
        <div class="title">
          ${tabs('Role', roles, role ? `${capitalized(role)}s` : 'All')}${searchForm(path, 'Name, address, id, title or reference', { q, role })}
        </div>
        ${pagedTable(
          accounts,
          { path, query },
          COLUMNS,
          q
            ? `No account matches.${advice}`
            : 'Requesters and workers appear here when they sign up, or you invite them.',
        )}
      </section>`,
      others && otherFinds(others, q),
    ],
  };
}

function otherFinds({ rounds, referenced }: OtherFinds, q: string | undefined): HtmlValue {
  const moneyColumns: Column<Referenced>[] = [
    [
      'Reference',
      ({ kind, reference, subjectId }) =>
        link(`/admin/${kind === 'transfer' ? 'batches' : 'accounts'}/${subjectId}`, reference),
    ],
    ['What', ({ kind, name }) => [capitalized(kind), under(said(name))]],
    ['When', ({ createdAt }) => time(createdAt)],
    ['Amount', ({ amount, currency }) => money(amount, currency), 'number'],
  ];
  return [
    referenced.length > 0 && card('Deposits and transfers', table(referenced, moneyColumns, '')),
    rounds.data.length > 0 &&
      card(
        'Rounds',
        table(rounds.data, ROUND_COLUMNS, ''),
        rounds.nextCursor && link(addressOf('/admin/rounds', { q }), 'All that match'),
      ),
  ];
}

export function standing(account: {
  suspended: boolean;
  erasedAt: Date | null;
  payoutHold?: boolean | null;
}): HtmlValue {
  const status = account.erasedAt ? 'erased' : account.suspended ? 'suspended' : 'active';
  return [badge(status), account.payoutHold === true && badge('pay on hold')];
}
