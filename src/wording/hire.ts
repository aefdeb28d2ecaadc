// All that any page or mail says of how a hire stands.
import { groupThousands } from '../formats/numbers.js';
import { counted, signedMoney } from '../formats/prose.js';
import type { HireView } from '../hires/hires.dto.js';
import { takesRating } from '../hires/plan/earning.js';
import type { CutShortCause } from '../hires/plan/transitions.js';
import { phaseOf } from '../infrastructure/database/hire-phases.js';
import type { State } from './state.js';

export interface HireWording extends State {
  heading: string;
  /** The same for a mail to the worker, which has to name the job. */
  news: (title: string) => string;
  /** The one amount that stands for the hire, with its name: `Earned $2.50 of $10.00`. */
  figure: string;
  /** Why it ended before its work was done, if it did. */
  cause?: string;
  /** That cause, what the hire pays, and what follows. They hold no user's text. */
  sentences: string[];
  /** What each side has given as a reason, the latest first. */
  quotes: [name: string, text: string][];
  /** `name` is followed by the time. */
  deadline?: { name: string; at: Date };
  /** The requester cannot read the worker's answers and files, unless they pay. */
  isWorkHidden: boolean;
}

const THE_REQUESTER = {
  Requester: 'The requester',
  offers: 'The requester offers',
  does: 'the requester does',
};
const THE_WORKER = { You: 'They', you: 'they', Your: 'The worker’s', your: 'the worker’s' };

/** The worker is "you" to themselves and "they" to anybody else, so the verbs are the same. */
const VOICES = {
  worker: { ...THE_REQUESTER, You: 'You', you: 'you', Your: 'Your', your: 'your' },
  requester: { ...THE_WORKER, Requester: 'You', offers: 'You offer', does: 'you do' },
  other: { ...THE_REQUESTER, ...THE_WORKER },
};

type Words = (typeof VOICES)['worker'] & {
  /** What the hire pays as things stand, and of how much if that is not all. */
  pay: string;
  /** The same without the whole. */
  earned: string;
  offer: string | undefined;
};

type Stage = State & Pick<HireWording, 'heading' | 'news'> & { outcome?: string; deadline?: string };

const STAGES = {
  toDo: ({ You, pay }) => ({
    state: 'To do',
    tone: 'warn',
    heading: `${You} are hired, for ${pay}`,
    news: (title) => `You are hired for ${title}, for ${pay}`,
    deadline: 'It is due',
  }),
  sentBack: ({ Your }) => ({
    state: 'Sent back',
    tone: 'warn',
    heading: `${Your} work was sent back for changes`,
    news: (title) => `Your work on ${title} was sent back for changes`,
    deadline: 'It is due',
  }),
  overdue: ({ Your, you }) => ({
    state: 'Time is up',
    tone: 'warn',
    heading: `${Your} time has run out`,
    news: (title) => `Your time for ${title} has run out`,
    outcome: `What ${you} saved is kept. What it earns is being worked out.`,
  }),
  inReview: ({ You, pay, does }) => ({
    state: 'In review',
    heading: 'Waiting for review',
    news: (title) => `Your work on ${title} is submitted, and waits for review`,
    outcome: `${You} earn ${pay} once it is approved.`,
    deadline: `If ${does} nothing, it is approved`,
  }),
  screenedOut: (words): Stage => ({
    ...STAGES.inReview(words),
    state: 'Screened out',
    heading: `${words.You} were screened out`,
    news: (title) => `You were screened out of ${title}`,
  }),
  rejected: ({ You, you, Your, your, earned, offer, Requester, offers }) => ({
    state: 'Rejected',
    tone: 'bad',
    heading: `${Requester} rejected ${your} work`,
    news: (title) => `Your work on ${title} was rejected`,
    outcome: offer
      ? `${offers} ${offer} of ${earned}, which ${you} get even if ${you} lose an appeal.`
      : `${You} get none of the ${earned}, unless ${you} win an appeal.`,
    deadline: `${Your} time to appeal ends`,
  }),
  appealed: ({ You, you, Your, earned, offer }) => ({
    state: 'On appeal',
    tone: 'warn',
    heading: `${Your} appeal is being heard`,
    news: (title) => `Your appeal over ${title} is being heard`,
    outcome: `${You} earn ${earned} if ${you} win${offer ? `, and at least the ${offer} that was offered if ${you} lose` : ''}.`,
  }),
  approved: ({ pay }) => ({
    state: 'Approved',
    tone: 'good',
    heading: 'Approved',
    news: (title) => `Your work on ${title} was approved, and you have earned ${pay}`,
  }),
  finallyRejected: () => ({
    state: 'Rejected',
    tone: 'bad',
    heading: 'The rejection is final',
    news: (title) => `The rejection of your work on ${title} is final`,
  }),
  declined: ({ You }) => ({
    state: 'Declined',
    heading: `${You} declined this job`,
    news: (title) => `You declined ${title}`,
  }),
  expired: ({ Your }) => ({
    state: 'Time ran out',
    tone: 'bad',
    heading: `${Your} time ran out`,
    news: (title) => `Your time for ${title} has run out`,
  }),
  released: ({ You, you }) => ({
    state: 'Released',
    heading: `${You} were released`,
    news: (title) => `You were released from ${title}`,
    outcome: `It does not count against ${you === 'you' ? 'you' : 'them'}.`,
  }),
} satisfies Record<string, (words: Words) => Stage>;

export function describeHire(hire: HireView, reader: keyof typeof VOICES, now = new Date()): HireWording {
  const { earned, payment, offeredAmount, currency, final, dueAt } = hire;
  const money = (amount: number): string => signedMoney(amount, currency);
  const words = {
    ...VOICES[reader],
    pay:
      earned === payment || (final && earned === 0) ? money(earned) : `${money(earned)} of ${money(payment)}`,
    earned: money(earned),
    offer: offeredAmount ? money(offeredAmount) : undefined,
  };
  const name = stageOf(hire, now);
  const { outcome, deadline, ...stage }: Stage = STAGES[name](words);
  const isDisputed = name === 'rejected' || name === 'appealed';
  const cause = causeOf(hire, words);
  const sentences = [
    cause,
    final && `${words.You} earned ${earned > 0 ? words.pay : 'nothing'}.`,
    outcome,
    ratingOf(hire, words, isDisputed),
  ];
  return {
    ...stage,
    cause,
    figure: isDisputed
      ? `Offered ${money(offeredAmount ?? 0)} of ${words.earned}`
      : `${final ? 'Earned' : 'Pays'} ${words.pay}`,
    sentences: sentences.filter((sentence) => typeof sentence === 'string'),
    quotes: quotesOf(hire),
    deadline: deadline && dueAt ? { name: deadline, at: dueAt } : undefined,
    isWorkHidden: earned === 0 && (phaseOf(hire) === 'fallen' || hire.screenedOut),
  };
}

export function answeredOf({ itemCount, answeredCount }: HireView): string | undefined {
  return itemCount
    ? `${groupThousands(answeredCount!)} of ${counted(itemCount, 'item')} answered`
    : undefined;
}

function stageOf(hire: HireView, now: Date): keyof typeof STAGES {
  const { status, dueAt, revisionCount, screenedOut, final } = hire;
  if (status === 'hired') return dueAt! <= now ? 'overdue' : revisionCount > 0 ? 'sentBack' : 'toDo';
  if (status === 'submitted') return screenedOut ? 'screenedOut' : 'inReview';
  return status === 'rejected' && final ? 'finallyRejected' : status;
}

/** Why the hire ended before its work was done. */
function causeOf(hire: HireView, { You, you, Your }: Words): string | undefined {
  if (hire.screenedOut) return `${You} gave a screen-out code, which has a pay of its own.`;
  if (!hire.cutShortBy) return undefined;
  const causes: Record<CutShortCause, string> = {
    stopped: `${You} stopped early`,
    deadline: `${Your} time ran out`,
    release: `${You} were released`,
    screenOut: `${You} gave a screen-out code`,
  };
  const cause = causes[hire.cutShortCause as CutShortCause] ?? 'The job ended early';
  return `${cause} with ${answeredOf(hire) ?? 'the work unfinished'}, and what ${you} had saved was submitted.`;
}

function ratingOf(hire: HireView, { you }: Words, isDisputed: boolean): string | undefined {
  if (hire.rating !== null) return `It counts as a rating of ${hire.rating} of 5.`;
  return isDisputed && takesRating({ ...hire, payment: BigInt(hire.payment) })
    ? `Unless ${you} win the full pay, this counts as a rating of 1 of 5.`
    : undefined;
}

function quotesOf(hire: HireView): HireWording['quotes'] {
  return Object.entries({
    'The ruling says': hire.rulingReason,
    'The appeal says': hire.appealReason,
    'Rejected because': hire.rejectionReason,
    [hire.status === 'declined' ? 'Declined because' : 'The changes were declined because']:
      hire.declineReason,
    'Sent back because': hire.revisionReason,
    'Released because': hire.releaseReason,
  }).filter((quote): quote is [string, string] => Boolean(quote[1]));
}
