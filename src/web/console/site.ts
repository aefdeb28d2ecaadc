import { type PageView, redirectTo } from '../kit/answer.js';
import type { ProposedMove } from '../kit/review.js';
import { routesOf } from '../kit/routes.js';
import { scriptWith } from '../kit/script.js';
import type { SiteSpec } from '../kit/site-spec.js';
import { CONSOLE_STYLES } from './view/styles.js';

export const CONSOLE = {
  home: '/admin',
  homeButton: 'Go to the overview',
  product: 'Crewbid console',
  brand: 'Crewbid',
  styles: CONSOLE_STYLES,
  script: scriptWith('progress'),
  areas: {
    Overview: '/admin',
    Accounts: '/admin/accounts',
    Rounds: '/admin/rounds',
    Appeals: '/admin/appeals',
    Payouts: '/admin/batches',
    Books: '/admin/books',
    Log: '/admin/log',
    Queues: '/admin/queues',
  },
  notices: {
    deposit: 'The deposit is recorded.',
    withdrawal: 'The withdrawal is recorded.',
    suspended: 'The account is suspended.',
    reinstated: 'The account is reinstated.',
    held: 'Their pay is on hold.',
    released: 'The hold is lifted.',
    verified: 'The verified skills are saved.',
    answered: 'Their answers are saved.',
    questionSaved: 'The question is saved.',
    questionRemoved: 'The question is removed.',
    unmarked: 'The mark is cleared. Mail will be sent to this address again.',
    ruled: 'Your ruling is recorded.',
    gathered: 'The batch is gathered.',
    sent: 'Crewbid will send the batch to PayPal now.',
    asked: 'Crewbid will ask PayPal about the batch now.',
    keyShown: ['warn', 'A key is shown only once. If you have not saved it, make another.'],
    leftOut: 'Nothing was sent, as every transfer was left out.',
    settled: 'The settlement is recorded.',
    dismissed: 'The alert is dismissed.',
    cancelled: 'The round is cancelled, and its budget is back with the requester.',
    closed: 'The round is closed, and what it had left is back with the requester.',
    offersEnded: 'The open offers are withdrawn, and no follow-up will open.',
  },
} as const satisfies SiteSpec;

export type View = PageView<keyof typeof CONSOLE.areas>;
export type Proposal = ProposedMove<keyof typeof CONSOLE.areas>;
export type Done = keyof typeof CONSOLE.notices;

export const ConsoleRoute = routesOf(CONSOLE);
export const goTo = redirectTo<Done>;
