import type { EventType } from '../../events/outbox.js';
import { whenOf } from '../../formats/prose.js';
import type { HireView } from '../../hires/hires.dto.js';
import type { Offer, Round } from '../../infrastructure/database/generated/client.js';
import { statusOfOffer } from '../../rounds/offers/ending.js';
import { statusAt } from '../../tasks/round-status.js';
import { BID_STAGES } from '../../wording/bid.js';
import { describeHire } from '../../wording/hire.js';
import type { MailTopic } from '../../accounts/email.js';

/** What a notice is about, as it stands when the message is written. It never has a bid. */
export interface Matter {
  /** In quotes. */
  title: string;
  /** The notice's own amount, if it has one. */
  amount: string;
  round: Pick<Round, 'id' | 'status' | 'opensAt' | 'closesAt'>;
  hire: HireView | undefined;
  /** The worker's offer in the round. */
  offer: Pick<Offer, 'id' | 'status' | 'expiresAt'> | undefined;
  now: Date;
}

export interface Kind {
  topic: MailTopic;
  /** It is also the subject of a message with nothing else. */
  headline: (matter: Matter) => string;
  advice?: (matter: Matter) => string;
  /** By default, it always is. */
  isStillNews?: (matter: Matter) => boolean;
  /** By default, the page of the hire, or else of the offer, or else of the round. */
  path?: string;
  /** It goes in a message of its own, which does not wait for other notices. */
  isUrgent?: true;
}

/** Whatever happened to a hire, the message says how it stands now. */
const HIRE_CHANGED: Kind = {
  topic: 'work',
  headline: ({ hire, title, now }) => describeHire(hire!, 'worker', now).news(title),
  advice: ({ hire, now }) => {
    const { sentences, deadline } = describeHire(hire!, 'worker', now);
    return [...sentences, ...(deadline ? [`${deadline.name} ${whenOf(deadline.at, now)}.`] : [])].join(' ');
  },
};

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
    advice: ({ round, now }) => `It closes ${whenOf(round.closesAt, now)}.`,
    isStillNews: ({ round, now }) => statusAt(round, now) === 'open',
  },
  'offer.made': {
    topic: 'work',
    isUrgent: true,
    headline: ({ title, amount }) => `You are offered ${amount} for ${title}`,
    advice: ({ offer, now }) =>
      `The offer ends ${whenOf(offer!.expiresAt, now)}. Accept or decline it by then, or your rate is shut to this requester.`,
    isStillNews: ({ offer, now }) => statusOfOffer(offer!, now) === 'open',
  },
  'offer.missed': {
    topic: 'work',
    headline: ({ title }) => `You missed the offer for ${title}`,
    advice: () => 'You get no more offers from this requester until you open your rate to them again.',
    path: '/crew/rate',
  },
  'rate.paused': {
    topic: 'work',
    headline: () => 'Your rate is paused',
    advice: () => 'You missed two offers in a row. Turn it on again when you are back.',
    path: '/crew/rate',
  },
  'round.cleared': { topic: 'results', headline: ({ title }) => BID_STAGES.cleared.news(title) },
  'round.cancelled': { topic: 'results', headline: ({ title }) => BID_STAGES.cancelled.news(title) },
  reminder: {
    ...HIRE_CHANGED,
    headline: ({ title }) => `Time is running out for ${title}`,
    isStillNews: ({ hire, now }) => hire!.status === 'hired' && hire!.dueAt! > now,
  },
  'message.created': { topic: 'work', headline: ({ title }) => `You have a message about ${title}` },
  'hire.created': HIRE_CHANGED,
  'hire.revision_requested': HIRE_CHANGED,
  'hire.approved': HIRE_CHANGED,
  'hire.submitted': HIRE_CHANGED,
  'hire.rejected': HIRE_CHANGED,
  'hire.released': HIRE_CHANGED,
  'hire.expired': HIRE_CHANGED,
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
