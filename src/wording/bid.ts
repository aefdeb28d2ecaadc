// All that any page or mail says of how a bid stands. At a posted price a worker accepts, and nothing speaks of bids.
import { counted, signedMoney } from '../formats/prose.js';
import type { HireView } from '../hires/hires.dto.js';
import type { RoundStatus } from '../infrastructure/database/generated/client.js';
import type { ListedBidView } from '../rounds/bids/bids.dto.js';
import { describeHire, type HireWording } from './hire.js';
import type { State } from './state.js';

export interface BidWording extends State {
  heading: string;
  /** `You bid $2.00 a set, for up to 3 sets.` It is sealed, so no mail may hold it. */
  offer: string;
  /** If the bid won. Its state and its heading are then the hire's. */
  hire?: HireWording;
}

type Stage = State & { heading: string; news?: (title: string) => string };

export const BID_STAGES = {
  scheduled: { state: 'Not open yet', heading: 'Not open yet' },
  open: { state: 'Still open', tone: 'good', heading: 'You are in' },
  closed: { state: 'Result coming', heading: 'The result is being worked out' },
  cleared: {
    state: 'Not hired',
    heading: 'You were not hired',
    news: (title) => `You were not hired for ${title}`,
  },
  cancelled: {
    state: 'Cancelled',
    heading: 'Cancelled, and nobody is hired',
    news: (title) => `${title} was cancelled, and nobody is hired`,
  },
} satisfies Record<RoundStatus, Stage>;

export function describeBid(
  bid: Pick<ListedBidView, 'amount' | 'lots' | 'currency' | 'price' | 'roundStatus'>,
  won: HireView | undefined,
): BidWording {
  const { amount, lots, price, roundStatus } = bid;
  const hire = won && describeHire(won, 'worker');
  const { state, tone, heading }: Omit<Stage, 'news'> = hire ?? BID_STAGES[roundStatus];
  const verb = amount === price ? 'accepted' : 'bid';
  const howMany = lots ? `, for up to ${counted(lots, 'set')}` : '';
  return { state, tone, heading, offer: `You ${verb} ${priceOf(amount, bid)}${howMany}.`, hire };
}

/** `$2.00`, or `$2.00 a set` where the work comes in lots. */
export function priceOf(
  amount: number,
  { currency, lots }: { currency: string; lots?: number | null },
): string {
  return `${signedMoney(amount, currency)}${lots ? ' a set' : ''}`;
}
