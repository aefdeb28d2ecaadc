import { type PageView, redirectTo } from '../kit/answer.js';
import { routesOf } from '../kit/routes.js';
import type { SiteSpec } from '../kit/site-spec.js';
import { NUMBER_KEYS_HASH } from './view/labels.js';
import { WORKER_STYLES } from './view/styles.js';

export const HOME = '/crew';

export const CREW = {
  home: HOME,
  homeButton: 'Find work',
  sessions: {
    role: 'worker',
    cookie: 'crewbid_session',
    whenSuspended: 'Your account is suspended. You can look, but not bid, work or change anything.',
  },
  styles: WORKER_STYLES,
  areas: { 'Find work': HOME, 'My work': '/crew/work', Pay: '/crew/pay', Profile: '/crew/profile' },
  notices: {
    bid: 'Your bid is in. You can change it until bidding ends.',
    accepted: 'You have accepted the price. You can withdraw until bidding ends.',
    withdrawn: 'Your bid is withdrawn.',
    uncarried:
      'Your bid will not enter any new round of this job. One that it has entered already is under My work.',
    tested: 'You have taken the test.',
    failedTest: 'You have taken the test, but did not get as many right as that job needs. Here are others.',
    submitted: 'Your work is submitted.',
    declined: 'You have left this job.',
    appealed: 'Your appeal was sent.',
    written: 'Your message is sent.',
    uploaded: 'Your file is sent.',
    saved: 'Your changes are saved.',
    addressed: 'The address for your pay is saved.',
    confirming: 'We have sent a link to the new address. Your address changes when you confirm it there.',
    signedOut: 'You are signed out.',
    left: 'Your account is erased.',
  },
  causes: { round_not_open: 'Bidding is not open.' },
  scriptHash: NUMBER_KEYS_HASH,
} as const satisfies SiteSpec;

export type View = PageView<keyof typeof CREW.areas>;
export type Done = keyof typeof CREW.notices;

export const CrewRoute = routesOf(CREW);
export const goTo = redirectTo<Done>;
