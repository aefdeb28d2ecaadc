import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { postButton, refusal } from '../../parts/controls.js';
import type { Form } from '../../parts/form.js';
import {
  badge,
  card,
  columns,
  facts,
  link,
  linkButton,
  money,
  said,
  time,
  under,
} from '../../parts/parts.js';
import { type Column, pagedTable } from '../../parts/table.js';
import type { ListQuery } from '../http/query.js';
import { layout } from '../view/layout.js';
import { ROUND_COLUMNS } from './rounds.js';

export interface RoundRecord {
  round: RoundView;
  /** The first round of its chain, and the follow-ups, newest first. */
  first: RoundView;
  followUps: Page<RoundView>;
  hires: Page<HireView>;
  canCancel: boolean;
}

export function roundPage(
  { round, first, followUps, hires, canCancel }: RoundRecord,
  query: ListQuery,
  form: Form,
): Html {
  const path = `/admin/rounds/${round.id}`;
  const chain = { ...followUps, data: followUps.nextCursor ? followUps.data : [...followUps.data, first] };
  const place = ({ id, refillOf }: RoundView): HtmlValue => [
    link(`/admin/rounds/${id}`, refillOf ? 'Follow-up' : 'First round'),
    id === round.id && under('This one'),
  ];
  return layout(
    {
      area: 'Rounds',
      title: round.title,
      lead: [
        'A round by ',
        link(`/admin/accounts/${round.requesterId}`, round.requesterName),
        ' ',
        badge(round.status),
      ],
      actions: round.outcome
        ? linkButton(`/v1/rounds/${round.id}/report`, 'Report')
        : canCancel && postButton(`${path}/cancel`, 'Cancel the round'),
      done: query.done,
    },
    refusal(form),
    columns(
      card('The brief', html`<p>${said(round.description || 'It has no description.', 10_000)}</p>`),
      termsCard(round),
    ),
    followUps.data.length > 0 &&
      card(
        'Its chain',
        pagedTable(chain, { path, query, key: 'second' }, [['Round', place], ...ROUND_COLUMNS.slice(1)], ''),
      ),
    card(
      'Hires',
      pagedTable(
        hires,
        { path, query },
        hireColumns(({ id, workerName }) => link(`/admin/hires/${id}`, workerName)),
        'Those who win are listed here once the round has cleared.',
      ),
    ),
  );
}

export function hireColumns(name: Column<HireView>[1]): Column<HireView>[] {
  return [
    ['Hire', name],
    ['Hired', ({ createdAt }) => time(createdAt)],
    ['Status', ({ status }) => badge(status)],
    ['Earned', ({ earned, currency }) => money(earned, currency), 'number'],
  ];
}

function termsCard(round: RoundView): Html {
  const { currency, price, outcome } = round;
  return card(
    'The terms',
    facts({
      Budget: money(round.budget, currency),
      'Posted price': price !== null && money(price, currency),
      'Hiring cap': round.hiringCap,
      Lots: round.lots,
      Mechanism: round.mechanism,
      Opens: time(round.opensAt),
      Deadline: time(round.closedAt ?? round.closesAt),
      Bids: outcome?.bidCount,
      Hired: outcome?.hiredCount,
      Pay: outcome && money(outcome.totalPayment, currency),
      Id: html`<code>${round.id}</code>`,
    }),
  );
}
