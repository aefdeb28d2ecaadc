import type { Html, HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { RoundStatus } from '../../../infrastructure/database/generated/client.js';
import { phaseOf } from '../../../infrastructure/database/hire-phases.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { ListedBidView } from '../../../rounds/bids/bids.dto.js';
import { list, panel, quiet } from '../../kit/parts/blocks.js';
import { link, tabs } from '../../kit/parts/links.js';
import { pager } from '../../kit/parts/table.js';
import { badge } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import type { View } from '../site.js';
import { entry, PAGE_SIZE, when } from '../view/parts.js';
import { answeredOf, priceOf, stageOf } from '../view/wording.js';

const LISTS = { 'To do': '/crew/work', Bids: '/crew/work/bids', 'All jobs': '/crew/work/all' };
const FIND_WORK = link('/crew', 'Find work');

const BID_STAGES: Record<RoundStatus, string> = {
  scheduled: 'Not open yet',
  open: 'Bidding is open',
  closed: 'Result coming',
  cleared: 'Not hired',
  cancelled: 'Cancelled',
};

function workView(current: keyof typeof LISTS, ...content: HtmlValue[]): View {
  return { area: 'My work', title: 'My work', content: [tabs('Lists', LISTS, current), panel(content)] };
}

export function dueView(hires: HireView[]): View {
  return workView(
    'To do',
    list(hires.slice(0, PAGE_SIZE).map(hireRow), [
      'Nothing is due. A job appears here when your bid wins. ',
      FIND_WORK,
    ]),
    hires.length > PAGE_SIZE && quiet('These are due first. The rest are under All jobs.'),
  );
}

export function allHiresView(hires: Page<HireView>, { cursor }: Asked): View {
  return workView(
    'All jobs',
    list(hires.data.map(hireRow), ['Every job that you are hired for will be listed here. ', FIND_WORK]),
    pager(hires, { path: LISTS['All jobs'], query: { cursor } }),
  );
}

export function bidsView(bids: Page<ListedBidView>, { cursor }: Asked): View {
  const rows = bids.data.map(({ roundId, title, amount, currency, lots, roundStatus, won }) =>
    entry(
      `/crew/rounds/${roundId}`,
      title,
      won ? badge('Hired', 'good') : badge(BID_STAGES[roundStatus]),
      `You bid ${priceOf(amount, { currency, lots })}`,
    ),
  );
  return workView(
    'Bids',
    list(rows, ['Your bids, and how they did, will be listed here. ', FIND_WORK]),
    pager(bids, { path: LISTS.Bids, query: { cursor } }),
  );
}

export function hireRow(hire: HireView): Html {
  const { id, title, status, dueAt, earned, currency } = hire;
  const deadline = {
    hired: 'Due ',
    rejected: 'Your time to appeal ends ',
    submitted: 'The review ends ',
  }[status as string];
  return entry(
    `/crew/hires/${id}`,
    title,
    signedMoney(phaseOf(hire) === 'appealable' ? (hire.offeredAmount ?? 0) : earned, currency),
    dueAt ? [deadline, when(dueAt)] : ['Hired ', when(hire.createdAt)],
    [stageOf(hire), status === 'hired' && answeredOf(hire)],
  );
}
