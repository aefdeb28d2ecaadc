import type { EventType } from '../../events/outbox.js';
import { signedMoney, whenOf } from '../../formats/prose.js';
import type { Hire, Round } from '../../infrastructure/database/generated/client.js';
import { isFinal } from '../../infrastructure/database/hire-phases.js';
import { statusAt } from '../../tasks/round-status.js';
import type { MailTopic } from '../../workers/email.js';

/** What a notice is about, as it stands when the message is written. It never has a bid. */
export interface Matter {
  /** In quotes. */
  title: string;
  /** The notice's own amount, if it has one. */
  amount: string;
  round: Pick<Round, 'id' | 'currency' | 'status' | 'opensAt' | 'closesAt'>;
  hire: Pick<Hire, 'id' | 'status' | 'dueAt' | 'earned'> | undefined;
  now: Date;
}

interface Kind {
  topic: MailTopic;
  /** It is also the subject of a message with nothing else. */
  headline: (matter: Matter) => string;
  advice?: (matter: Matter) => string | false;
  /** By default, it always is. */
  isStillNews?: (matter: Matter) => boolean;
  /** By default, the hire's page or else the round's. */
  path?: string;
}

const isAtWork = ({ hire }: Matter): boolean => hire?.status === 'hired';
const deadline = (matter: Matter): string | false =>
  isAtWork(matter) && `It is due ${whenOf(matter.hire!.dueAt!, matter.now)}.`;

const TRANSFER_FAILED: Kind = {
  topic: 'pay',
  headline: ({ amount, title }) => `Your pay of ${amount} for ${title} did not arrive`,
  advice: () => 'It is still yours. Check the address that your pay goes to.',
  path: '/crew/pay',
};

/** All but `reminder` are named after their events. */
export const NOTICE_KINDS = {
  'round.invited': {
    topic: 'invitations',
    headline: ({ title }) => `You are invited to ${title}`,
    advice: ({ round, now }) => `Bidding ends ${whenOf(round.closesAt, now)}.`,
    isStillNews: ({ round, now }) => statusAt(round, now) === 'open',
  },
  'round.cleared': { topic: 'results', headline: ({ title }) => `You were not hired for ${title}` },
  'round.cancelled': {
    topic: 'results',
    headline: ({ title }) => `${title} was cancelled, and nobody is hired`,
  },
  'hire.created': {
    topic: 'work',
    headline: ({ title, amount }) => `You are hired for ${title}, for ${amount}`,
    advice: deadline,
  },
  reminder: {
    topic: 'work',
    headline: ({ title }) => `Time is running out for ${title}`,
    advice: deadline,
    isStillNews: isAtWork,
  },
  'message.created': { topic: 'work', headline: ({ title }) => `You have a message about ${title}` },
  'hire.revision_requested': {
    topic: 'work',
    headline: ({ title }) => `Your work on ${title} was sent back for changes`,
    advice: deadline,
  },
  'hire.approved': {
    topic: 'work',
    headline: ({ title, amount }) => `Your work on ${title} was approved, and you have earned ${amount}`,
  },
  'hire.submitted': {
    topic: 'work',
    headline: ({ title }) => `${title} has ended for you, and the work that you saved is submitted`,
    advice: ({ amount }) => `It earns ${amount} once it is approved.`,
  },
  'hire.rejected': {
    topic: 'work',
    headline: ({ title, hire }) =>
      isFinal(hire!) && hire!.status === 'rejected'
        ? `The rejection of your work on ${title} is final`
        : `Your work on ${title} was rejected`,
    advice: ({ hire, round, now }) => {
      if (hire?.status !== 'rejected') return false;
      if (hire.dueAt) return `Your time to appeal ends ${whenOf(hire.dueAt, now)}.`;
      return hire.earned > 0n && `You have earned ${signedMoney(hire.earned, round.currency)} of the pay.`;
    },
  },
  'hire.released': { topic: 'work', headline: ({ title }) => `You were released from ${title}` },
  'hire.expired': { topic: 'work', headline: ({ title }) => `Your time for ${title} has run out` },
  'payout.paid': {
    topic: 'pay',
    headline: ({ title, amount }) => `You were paid ${amount} for ${title}`,
    path: '/crew/pay',
  },
  'payout.failed': TRANSFER_FAILED,
  'payout.returned': TRANSFER_FAILED,
} satisfies Partial<Record<EventType | 'reminder', Kind>>;

export function kindOf(name: string): Kind {
  return NOTICE_KINDS[name as keyof typeof NOTICE_KINDS];
}
