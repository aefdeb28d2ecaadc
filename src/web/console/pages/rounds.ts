import { type Html, html } from '../../../formats/html.js';
import { RoundStatus } from '../../../infrastructure/database/generated/enums.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import type { RoundsQuery } from '../http/query.js';
import { layout } from '../view/layout.js';
import {
  addressOf,
  badge,
  capitalized,
  link,
  linkButton,
  money,
  said,
  tabs,
  time,
  under,
} from '../../parts/parts.js';
import { pagedTable } from '../../parts/table.js';

const path = '/admin/rounds';

export function roundsPage(rounds: Page<RoundView>, query: RoundsQuery): Html {
  const { status } = query;
  const statuses = [undefined, ...Object.values(RoundStatus)].map((choice) => ({
    name: capitalized(choice ?? 'all'),
    href: addressOf(path, { status: choice }),
    isCurrent: choice === status,
  }));
  return layout(
    { area: 'Rounds', title: 'Rounds', lead: 'Bids are sealed until a round has cleared, even from you.' },
    html`<section>
      <div class="title">${tabs('Status', statuses)}</div>
      ${pagedTable(
        rounds,
        { path, query },
        [
          [
            'Round',
            (round) => [
              said(round.title),
              under(link(`/admin/accounts/${round.requesterId}`, round.requesterName)),
            ],
          ],
          ['Status', (round) => badge(round.status)],
          ['Deadline', ({ closedAt, closesAt }) => time(closedAt ?? closesAt)],
          ['Budget', ({ budget, currency }) => money(budget, currency), 'number'],
          ['Hired', ({ outcome }) => outcome?.hiredCount, 'number'],
          ['Pay', ({ outcome, currency }) => outcome && money(outcome.totalPayment, currency), 'number'],
          [
            'Report',
            ({ id, outcome }) => outcome && linkButton(`/v1/rounds/${id}/report`, 'Report'),
            'action',
          ],
        ],
        status
          ? `Rounds appear here while they are ${status}.`
          : 'Rounds appear here when requesters open them.',
      )}
    </section>`,
  );
}
