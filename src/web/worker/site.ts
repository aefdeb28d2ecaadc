import { hasUnreadMessage } from '../../hires/messages/readings.js';
import { readQuestions } from '../../workers/questions/questions.js';
import { type PageView, redirectTo } from '../kit/answer.js';
import { ENTRANCE_NOTICES } from '../kit/entrance/notices.js';
import { routesOf } from '../kit/routes.js';
import { scriptWith } from '../kit/script.js';
import type { SiteSpec } from '../kit/site-spec.js';
import { WORKER_STYLES } from './view/styles.js';

export const HOME = '/crew';
export const QUESTIONS = '/crew/questions';
export const RATE = '/crew/rate';

export const CREW = {
  home: HOME,
  homeButton: 'Find work',
  sessions: {
    role: 'worker',
    cookie: 'crewbid_session',
    pitch: 'Find paid work, and name your price.',
    nameHint: 'Those who hire you see it.',
    whenSuspended: 'Your account is suspended. You can look, but not bid, work or change anything.',
    account: { path: '/crew/profile', area: 'Profile' },
    leaving: {
      erased:
        'Your name, addresses, profile, messages, drafts and unpaid files are erased, and your reputation is lost. This cannot be undone.',
      kept: 'Some things stay, without your name: the work that you delivered, the record of your pay, and the record of each job that you bid on. That record has your bid, with the skills and facts that you had then.',
      unfinished:
        'You cannot leave yet. You have a bid that is still open, a job that has not ended, or pay that has not reached you.',
    },
    welcome: async (tx) => ((await readQuestions(tx)).length > 0 ? QUESTIONS : undefined),
  },
  styles: WORKER_STYLES,
  script: scriptWith('labels'),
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
    unanswered: 'Your answer is withdrawn.',
    ...ENTRANCE_NOTICES,
  },
  causes: { round_not_open: 'This job is not open.' },
} as const satisfies SiteSpec;

export type View = PageView<keyof typeof CREW.areas>;
export type Done = keyof typeof CREW.notices;

export const CrewRoute = routesOf(CREW);
export const goTo = redirectTo<Done>;
