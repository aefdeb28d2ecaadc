import { html } from '../../../formats/html.js';
import { RoundStatus } from '../../../infrastructure/database/generated/client.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { searchForm } from '../../kit/parts/controls.js';
import { addressOf, link, linkButton, tabs } from '../../kit/parts/links.js';
import { type Column, pagedTable } from '../../kit/parts/table.js';
import { badge, capitalized, money, time, under } from '../../kit/parts/text.js';
import type { RoundsQuery } from '../query.js';
import type { View } from '../site.js';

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

export function roundsPage(rounds: Page<RoundView>, query: RoundsQuery): View {
  const { status, q } = query;
  const statuses = Object.fromEntries(
    [undefined, ...Object.values(RoundStatus)].map((choice) => [
      capitalized(choice ?? 'all'),
      addressOf(path, { q, status: choice }),
    ]),
  );
  const whenEmpty = status
    ? `Rounds appear here while they are ${status}.`
    : 'Rounds appear here when requesters open them.';
  return {
    area: 'Rounds',
    title: 'Rounds',
    lead: 'Bids are sealed until a round has cleared, even from you.',
    content: html`<section>
      <div class="title">
        ${tabs('Status', statuses, capitalized(status ?? 'all'))}${searchForm(path, 'Words of a title', { q, status })}
      </div>
      ${pagedTable(rounds, { path, query }, ROUND_COLUMNS, q ? 'No round has all of these words.' : whenEmpty)}
    </section>`,
  };
}
