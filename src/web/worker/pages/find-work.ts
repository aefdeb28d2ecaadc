import { type Html, html } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { Opening } from '../../../rounds/bids/prospects.service.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import { priceOf } from '../../../wording/bid.js';
import { list, panel, quiet } from '../../kit/parts/blocks.js';
import { searchForm } from '../../kit/parts/controls.js';
import { addressOf, link, tabs } from '../../kit/parts/links.js';
import { excerpt } from '../../kit/parts/long-text.js';
import { pager } from '../../kit/parts/table.js';
import { badge, dotted, when } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import { HOME, RATE, type View } from '../site.js';
import { entry, NAME_BYTES } from '../view/parts.js';
import { hourly, requesterOf, sizeOf } from '../view/wording.js';
import { openOffersCard } from './offer.js';

export function findWorkView(
  openings: Page<Opening>,
  openOffers: Page<OfferView>,
  { q, sort, show, cursor }: Asked,
): View {
  const query = { q, sort, show, cursor };
  const choices = {
    'Open to you': addressOf(HOME, { q, sort }),
    Others: addressOf(HOME, { q, sort, show: 'others' }),
  };
  const reorder = link(
    addressOf(HOME, { q, show, sort: sort ? undefined : 'deadline' }),
    sort ? 'Sort by newest' : 'Sort by deadline',
  );
  return {
    area: 'Find work',
    title: 'Find work',
    content: [
      openOffersCard(openOffers),
      searchForm(HOME, 'Search open jobs', { q, sort, show }),
      html`<div class="row spread">${tabs('Jobs', choices, show ? 'Others' : 'Open to you')}${reorder}</div>`,
      panel(list(openings.data.map(row), whenEmpty(openings, query)), pager(openings, { path: HOME, query })),
      quiet('Some jobs are never listed. They are offered to those who have ', link(RATE, 'set a rate'), '.'),
    ],
  };
}

function row({ round, highestPayment, obstacle, needsTest, hasBid }: Opening): Html {
  const isPosted = round.price !== null;
  const pay = round.price ?? highestPayment;
  const perHour = hourly(pay, round);
  return entry(
    `/crew/rounds/${round.id}`,
    round.title,
    `${isPosted ? '' : 'Up to '}${priceOf(pay, round)}`,
    obstacle && html`<span class="warn">${excerpt(obstacle, NAME_BYTES)}</span>`,
    (sizeOf(round) || perHour) && dotted(sizeOf(round), perHour && `${isPosted ? '' : 'up to '}${perHour}`),
    requesterOf(round),
    [isPosted ? 'It closes ' : 'Bidding ends ', when(round.closesAt)],
    hasBid
      ? badge(isPosted ? 'You have accepted' : 'You have bid', 'good')
      : !obstacle &&
          (needsTest
            ? badge('Short test first')
            : round.placesLeft && badge(`Start now: ${counted(round.placesLeft, 'place')} left`, 'good')),
  );
}

function whenEmpty({ nextCursor }: Page<Opening>, { q, show }: Asked): string {
  if (nextCursor) return 'None so far. There are more jobs to look through on the next page.';
  if (q) return 'No open job has all of these words. Try fewer.';
  return show
    ? 'Open jobs that you cannot bid on appear here, each with the reason.'
    : 'No job is open to you just now. New ones appear here, and the skills in your profile can open more.';
}
