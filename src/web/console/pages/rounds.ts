import { type Html, html } from '../../../formats/html.js';
import { RoundStatus } from '../../../infrastructure/database/generated/client.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { searchForm } from '../../parts/controls.js';
import {
  addressOf,
  badge,
  capitalized,
  link,
  linkButton,
  money,
  tabs,
  time,
  under,
} from '../../parts/parts.js';
import { type Column, pagedTable } from '../../parts/table.js';
import type { RoundsQuery } from '../http/query.js';
import { layout } from '../view/layout.js';

const path = '/admin/rounds';

export const ROUND_COLUMNS: Column<RoundView>[] = [
  [
    'Round',
    (round) => [
      link(`${path}/${round.id}`, round.title),
      under(link(`/admin/accounts/${round.requesterId}`, round.requesterName)),
    ],
  ],
  ['Status', (round) => badge(round.status)],
  ['Deadline', ({ closedAt, closesAt }) => time(closedAt ?? closesAt)],
  ['Budget', ({ budget, currency }) => money(budget, currency), 'number'],
  ['Hired', ({ outcome }) => outcome?.hiredCount, 'number'],
  ['Pay', ({ outcome, currency }) => outcome && money(outcome.totalPayment, currency), 'number'],
  ['Report', ({ id, outcome }) => outcome && linkButton(`/v1/rounds/${id}/report`, 'Report'), 'action'],
];

export function roundsPage(rounds: Page<RoundView>, query: RoundsQuery): Html {
  const { status, q } = query;
  const statuses = [undefined, ...Object.values(RoundStatus)].map((choice) => ({
    name: capitalized(choice ?? 'all'),
    href: addressOf(path, { q, status: choice }),
    isCurrent: choice === status,
  }));
  const whenEmpty = status
    ? `Rounds appear here while they are ${status}.`
    : 'Rounds appear here when requesters open them.';
  return layout(
    { area: 'Rounds', title: 'Rounds', lead: 'Bids are sealed until a round has cleared, even from you.' },
    html`<section>
      <div class="title">
        ${tabs('Status', statuses)}${searchForm(path, 'Words of a title', { q, status })}
      </div>
      ${pagedTable(rounds, { path, query }, ROUND_COLUMNS, q ? 'No round has all of these words.' : whenEmpty)}
    </section>`,
  );
}
