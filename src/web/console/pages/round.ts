import { describeUnfilled } from '../../../auction/index.js';
import { counted, spanOf } from '../../../formats/prose.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { describeHire } from '../../../wording/hire.js';
import { OFFER_STAGES } from '../../../wording/offer.js';
import type { Form } from '../../kit/form.js';
import { card, columns, facts, list, paragraph, quiet } from '../../kit/parts/blocks.js';
import { postButton } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pagedTable } from '../../kit/parts/table.js';
import { badge, capitalized, money, said, stateBadge, time, under } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';
import { ROUND_COLUMNS } from './rounds.js';

const MOST_EMPTY_SLOTS = 20;

const OFFER_COLUMNS: Column<OfferView>[] = [
  [
    'To',
    ({ workerId, skill }) => [
      link(`/admin/accounts/${workerId}`, `Worker ${workerId.slice(-8)}`),
      skill && under(said(skill)),
    ],
  ],
  ['Runs out', ({ expiresAt }) => time(expiresAt)],
  ['Status', ({ status }) => stateBadge(OFFER_STAGES[status])],
  ['Pay', ({ payment, currency }) => money(payment, currency), 'number'],
];

export interface RoundRecord {
  round: RoundView;
  /** The first round of its chain, and the follow-ups, newest first. */
  first: RoundView;
  followUps: Page<RoundView>;
  hires: Page<HireView>;
  offers?: Page<OfferView>;
  /** How the operator could end it now. */
  ending?: 'cancel' | 'close';
}

export function roundPage(
  { round, first, followUps, hires, offers, ending }: RoundRecord,
  query: ListQuery,
  form: Form,
): View {
  const path = `/admin/rounds/${round.id}`;
  const chain = { ...followUps, data: followUps.nextCursor ? followUps.data : [...followUps.data, first] };
  const place = ({ id, refillOf }: RoundView): HtmlValue => [
    link(`/admin/rounds/${id}`, refillOf ? 'Follow-up' : 'First round'),
    id === round.id && under('This one'),
  ];
  return {
    area: 'Rounds',
    title: round.title,
    lead: [
      'A round by ',
      link(`/admin/accounts/${round.requesterId}`, round.requesterName),
      ' ',
      badge(round.status),
    ],
    actions: [
      round.outcome && linkButton(`/v1/rounds/${round.id}/report`, 'Report'),
      ending &&
        postButton(`${path}/${ending}`, offers ? 'End the offers' : `${capitalized(ending)} the round`),
      linkButton(`/v1/tasks/${round.taskId}/report`, 'The task’s report'),
    ],
    form,
    content: [
      columns(
        card('The brief', paragraph(said(round.description || 'It has no description.', 10_000))),
        termsCard(round),
      ),
      emptyPlacesCard(round),
      followUps.data.length > 0 &&
        card(
          'Its chain',
          pagedTable(
            chain,
            { path, query, key: 'second' },
            [['Round', place], ...ROUND_COLUMNS.slice(1)],
            '',
          ),
        ),
      offers &&
        card(
          'Offers',
          pagedTable(
            offers,
            { path, query, key: 'third' },
            OFFER_COLUMNS,
            'No rate that was drawn suited this round.',
          ),
        ),
      card(
        'Hires',
        pagedTable(
          hires,
          { path, query },
          hireColumns(({ id, workerName }) => link(`/admin/hires/${id}`, workerName)),
          round.firstCome
            ? 'Those who take a place are listed here.'
            : offers
              ? 'Those who accept an offer are listed here.'
              : 'Those who win are listed here once the round has cleared.',
        ),
      ),
    ],
  };
}

export function hireColumns(name: Column<HireView>[1]): Column<HireView>[] {
  return [
    ['Hire', name],
    ['Hired', ({ createdAt }) => time(createdAt)],
    ['Status', (hire) => stateBadge(describeHire(hire, 'other'))],
    ['Pay', (hire) => describeHire(hire, 'other').figure, 'number'],
  ];
}

function emptyPlacesCard(round: RoundView): HtmlValue {
  const unfilled = round.outcome?.unfilled ?? [];
  const rows = unfilled
    .slice(0, MOST_EMPTY_SLOTS)
    .map((places) => said(describeUnfilled(places, round), Infinity));
  const more = unfilled.length - rows.length;
  return (
    rows.length > 0 &&
    card('Empty places', [
      list(rows, ''),
      more > 0 && quiet(`The report has ${counted(more, 'more skill')}.`),
    ])
  );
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
      Mechanism: round.firstCome ? 'None: first come' : round.mechanism,
      'Places left': round.placesLeft,
      'Offers stand for': round.offers && spanOf(round.offers.seconds),
      'Follow-ups left': round.refillsLeft,
      'Where the work is done': round.usesTool && 'In the requester’s own tool',
      Opens: time(round.opensAt),
      Deadline: time(round.closedAt ?? round.closesAt),
      [round.offers ? 'Rates drawn' : 'Bids']: !round.firstCome && outcome?.bidCount,
      Hired: outcome?.hiredCount,
      Pay: outcome && money(outcome.totalPayment, currency),
      Id: html`<code>${round.id}</code>`,
    }),
  );
}
