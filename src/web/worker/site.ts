import { hasUnreadMessage } from '../../hires/messages/readings.js';
import { type PageView, redirectTo } from '../kit/answer.js';
import { routesOf } from '../kit/routes.js';
import type { SiteSpec } from '../kit/site-spec.js';
import { WORKER_STYLES } from './view/styles.js';

export const HOME = '/crew';
export const RATE = '/crew/rate';

export const CREW = {
  home: HOME,
  homeButton: 'Find work',
  sessions: {
    role: 'worker',
    cookie: 'crewbid_session',
    whenSuspended: 'Your account is suspended. You can look, but not bid, work or change anything.',
  },
  styles: WORKER_STYLES,
  areas: {
    'Find work': HOME,
    'My work': '/crew/work',
    Rate: RATE,
    Pay: '/crew/pay',
    Profile: '/crew/profile',
  },
  unreadIn: async (tx, id) => ((await hasUnreadMessage(tx, id)) ? 'My work' : undefined),
  texts: ['result', 'answer', 'text', 'reason', 'skills', 'attributes'],
  notices: {
    bid: 'Your bid is in. You can change it until bidding ends.',
    accepted: 'You have accepted the price. You can withdraw until the job closes.',
    withdrawn: 'You have withdrawn.',
    hired: 'You are hired, and can start now.',
    rated: 'Your rate is saved. Offers will appear at the top of this page, Find work and My work.',
    unrated: 'Your rate is removed.',
    muted: 'You get no more offers from this requester. You can change that under Rate.',
    uncarried:
      'You will not be entered for any new places in this job. Any that you are entered for already are under My work.',
    tested: 'You have taken the test.',
    failedTest: 'You have taken the test, but did not get as many right as that job needs. Here are others.',
    submitted: 'Your work is submitted.',
    declined: 'You have left this job.',
    earlierStands: 'The work that you submitted before stands, and is back in review.',
    appealed: 'Your appeal was sent.',
    written: 'Your message is sent.',
    uploaded: 'Your file is sent.',
    uploadedUnseen: [
      'warn',
      'Your file is stored. The job has ended, so the requester sees it only if they pay.',
    ],
    removed: 'The file is removed.',
    saved: 'Your changes are saved.',
    confirming:
      'Your other changes are saved, and we have sent a link to the new address. Your address changes when you confirm it there.',
    keyShown: ['warn', 'A key is shown only once. If you have not saved it, make a new one.'],
    unsent: ['warn', 'Your session had ended, so nothing was sent. Sign in, and try again.'],
    signedOut: 'You are signed out.',
    left: 'Your account is erased.',
  },
  causes: { round_not_open: 'This job is not open.' },
} as const satisfies SiteSpec;

export type View = PageView<keyof typeof CREW.areas>;
export type Done = keyof typeof CREW.notices;

export const CrewRoute = routesOf(CREW);
export const goTo = redirectTo<Done>;
