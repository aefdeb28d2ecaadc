import { signedMoney } from '../../formats/prose.js';
import { hasUnreadMessage } from '../../hires/messages/readings.js';
import type { InsufficientFunds } from '../../infrastructure/http/problem.js';
import type { Site } from '../../infrastructure/site.js';
import { type PageView, redirectTo } from '../kit/answer.js';
import { ENTRANCE_NOTICES } from '../kit/entrance/notices.js';
import type { ProposedMove } from '../kit/review.js';
import { routesOf } from '../kit/routes.js';
import { scriptWith } from '../kit/script.js';
import type { SiteSpec } from '../kit/site-spec.js';
import { REQUESTER_STYLES } from './styles.js';

export const PAGE_SIZE = 25;

/** For a form whose button is offered only while it would work. */
export const STALE = {
  wrong_state: 'This has changed since you opened the page. Here it is as it stands now.',
};

export function howToDeposit({ depositInstructions }: Site): string {
  return depositInstructions ?? 'To add money, ask the people who run this site.';
}

export function shortBy(
  { shortfall, currency }: { shortfall: number; currency: string },
  site: Site,
): string {
  return `Your balance is ${signedMoney(shortfall, currency)} short. ${howToDeposit(site)}`;
}

export const HIRE = {
  home: '/hire',
  homeButton: 'Go to your jobs',
  sessions: {
    role: 'requester',
    cookie: 'crewbid_requester',
    pitch: 'Run a survey, get data labelled, or hire a crew.',
    nameHint: 'Workers see it beside your jobs. It can be that of your lab or firm.',
    whenSuspended: 'Your account is suspended. You can look, but not hire, review or change anything.',
    account: { path: '/hire/account', area: 'Account' },
    leaving: {
      erased:
        'Your name, address, messages, drafts and the files that you sent are erased. This cannot be undone.',
      kept: 'Your jobs, their results and the record of your money stay, without your name. Download what you need first, as you can never sign in again.',
      unfinished:
        'You cannot leave yet. You have a job that has not ended, or money in your balance. Ask the people who run this site to send that back.',
    },
  },
  styles: REQUESTER_STYLES,
  script: scriptWith('keys', 'progress'),
  money: signedMoney,
  areas: {
    Jobs: '/hire',
    'New job': '/hire/new',
    Bonuses: '/hire/bonuses',
    People: '/hire/people',
    Money: '/hire/money',
    Account: '/hire/account',
  },
  unreadIn: async (tx, id) => ((await hasUnreadMessage(tx, id)) ? 'Jobs' : undefined),
  texts: [
    'title',
    'description',
    'instructions',
    'labels',
    'reason',
    'rejection',
    'revision',
    'release',
    'text',
  ],
  notices: {
    started: 'Your job has started.',
    closed: 'It is closed to newcomers.',
    hiring: 'The bidding has ended. People are hired in a moment.',
    cancelled: 'The hiring is cancelled, and the money that it held is back in your balance.',
    extended: 'The deadline is put off.',
    more: 'You are hiring more.',
    mended: 'The brief is mended. Those who are at work are told.',
    added: 'The items are added. They are handed out when you hire more.',
    finished: 'The job is finished.',
    approved: 'The work is approved.',
    rejected: 'The work is rejected.',
    revised: 'The work is sent back.',
    approvedOnward: 'The last person’s work is approved. This is the next.',
    rejectedOnward: 'The last person’s work is rejected. This is the next.',
    revisedOnward: 'The last person’s work is sent back. This is the next.',
    released: 'They are released.',
    paid: 'They are paid.',
    rated: 'Your rating is saved.',
    written: 'Your message is sent.',
    bonus: 'The bonus is paid.',
    bonuses: 'The bonuses are paid.',
    blocked: 'They are blocked from all your jobs. Work that they have begun goes on.',
    unblocked: 'The block is lifted.',
    ...ENTRANCE_NOTICES,
  },
  causes: {
    insufficient_funds: (problem, { server }) =>
      shortBy((problem as InsufficientFunds).funds, server.kit.site),
  },
} as const satisfies SiteSpec;

export type View = PageView<keyof typeof HIRE.areas>;
export type Proposal = ProposedMove<keyof typeof HIRE.areas>;
export type Done = keyof typeof HIRE.notices;

export const HireRoute = routesOf(HIRE);
export const goTo = redirectTo<Done>;
