import type { Html, HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { ListedBidView } from '../../../rounds/bids/bids.dto.js';
import type { OfferView } from '../../../rounds/offers/offers.dto.js';
import { describeBid } from '../../../wording/bid.js';
import { answeredOf, describeHire } from '../../../wording/hire.js';
import { list, panel, quiet } from '../../kit/parts/blocks.js';
import { link, tabs } from '../../kit/parts/links.js';
import { pager } from '../../kit/parts/table.js';
import { badge, stateBadge, when } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import { RATE, type View } from '../site.js';
import { entry, PAGE_SIZE } from '../view/parts.js';
import type { Job } from './hire-frame.js';
import { offerRow, OFFERS, openOffersCard } from './offer.js';

const LISTS = {
  'To do': '/crew/work',
  Bids: '/crew/work/bids',
  Offers: OFFERS,
  'All jobs': '/crew/work/all',
};
const FIND_WORK = link('/crew', 'Find work');

function workView(current: keyof typeof LISTS, ...content: HtmlValue[]): View {
  return { area: 'My work', title: 'My work', content: [tabs('Lists', LISTS, current), panel(content)] };
}

export function dueView(hires: Job[], openOffers: Page<OfferView>): View {
  const view = workView(
    'To do',
    list(hires.slice(0, PAGE_SIZE).map(hireRow), [
      'Nothing is due. A job appears here when you are hired. ',
      FIND_WORK,
    ]),
    hires.length > PAGE_SIZE && quiet('These are due first. The rest are under All jobs.'),
  );
  return { ...view, content: [openOffersCard(openOffers), view.content] };
}

export function offersView(offers: Page<OfferView>, { cursor }: Asked): View {
  return workView(
    'Offers',
    list(offers.data.map(offerRow), [
      'Offers that your rate brings will be listed here. ',
      link(RATE, 'Set your rate'),
    ]),
    pager(offers, { path: OFFERS, query: { cursor } }),
  );
}

export function allHiresView(hires: Page<Job>, { cursor }: Asked): View {
  return workView(
    'All jobs',
    list(hires.data.map(hireRow), ['Every job that you are hired for will be listed here. ', FIND_WORK]),
    pager(hires, { path: LISTS['All jobs'], query: { cursor } }),
  );
}

/** `hires` are those that the bids won. */
export function bidsView(bids: Page<ListedBidView>, hires: HireView[], { cursor }: Asked): View {
  const rows = bids.data.map((bid) => {
    const wording = describeBid(
      bid,
      hires.find(({ roundId }) => roundId === bid.roundId),
    );
    return entry(
      `/crew/rounds/${bid.roundId}`,
      bid.title,
      stateBadge(wording),
      wording.offer,
      wording.hire?.figure,
    );
  });
  return workView(
    'Bids',
    list(rows, ['Your bids, and how they did, will be listed here. ', FIND_WORK]),
    pager(bids, { path: LISTS.Bids, query: { cursor } }),
  );
}

export function hireRow(hire: HireView & Partial<Job>): Html {
  const wording = describeHire(hire, 'worker');
  const { deadline } = wording;
  return entry(
    `/crew/hires/${hire.id}`,
    hire.title,
    wording.figure,
    deadline ? [`${deadline.name} `, when(deadline.at)] : ['Hired ', when(hire.createdAt)],
    [
      stateBadge(wording),
      hire.unread?.hasMessage && badge('New message', 'warn'),
      hire.unread?.hasInstructions && badge('New instructions', 'warn'),
      (hire.status === 'hired' || hire.cutShortBy) && answeredOf(hire),
    ],
  );
}
