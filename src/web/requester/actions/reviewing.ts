// The review of steps that a requester takes on hires. The steps are taken, and the review shows what they did to the money.
import type { HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { type HireSums, sumsOfHires } from '../../../payouts/hire-sums.js';
import { sumOf } from '../../../rounds/jobs/job.js';
import { said } from '../../kit/parts/text.js';
import type { Done, Proposal } from '../site.js';
import { madeAlready } from './hiring.js';

export type Step = keyof typeof STEPS;

const STEPS = {
  approve: {
    title: 'Approve the work?',
    consequence: 'They are paid from the money that is held. This is final.',
    button: 'Approve',
    done: 'approved',
  },
  revise: {
    title: 'Send the work back?',
    consequence: 'They get time to change it, and their pay stays held.',
    button: 'Send it back',
    done: 'revised',
  },
  reject: {
    title: 'Reject the work?',
    consequence:
      'Their pay stays held while they can appeal. Once the rejection is final, they get any part that you offer, the rest comes back to you, and it counts as the lowest rating for them.',
    button: 'Reject',
    done: 'rejected',
  },
  release: {
    title: 'Release them?',
    consequence: 'They are off the job, and it does not count against them.',
    button: 'Release',
    done: 'released',
  },
  approveLate: {
    title: 'Pay them after all?',
    consequence: 'This comes from your balance, and not from the job’s budget. It is final.',
    button: 'Pay them',
    done: 'paid',
  },
} satisfies Record<string, Pick<Proposal, 'title' | 'consequence' | 'button'> & { done: Done }>;

interface Taking {
  step: Step;
  hires: HireView[];
  notes: { rating?: number; reason?: string; amount?: number };
  /** Where to go afterwards. */
  next: string;
  /** That is the page of another person. */
  isOnward?: boolean;
  /** Takes the step, and returns the hires as they then are. */
  take: () => Promise<HireView[]>;
}

export async function proposeStep(
  tx: Transaction,
  { step, hires, notes, next, isOnward, take }: Taking,
): Promise<Proposal> {
  const before = await sumsOfHires(tx, hires);
  const taken = await take();
  const after = await sumsOfHires(tx, hires);
  const sums = (of: (was: HireSums, is: HireSums) => number): string =>
    after
      .map((is, place) => ({ amount: of(before[place], is), currency: is.currency }))
      .filter(({ amount }) => amount > 0)
      .map(({ amount, currency }) => signedMoney(amount, currency))
      .join(' and ');
  const [first] = taken;
  const facts: Record<string, HtmlValue> = {
    Job: said(first.title),
    [hires.length > 1 ? 'People' : 'Person']:
      hires.length > 1 ? groupThousands(hires.length) : said(first.workerName),
    'They are paid': sums((was, is) => is.paid - was.paid),
    Fee: sums((was, is) => is.fees - was.fees),
    'Back to your balance': sums((was, is) => was.held + was.paid + was.fees - (is.held + is.paid + is.fees)),
    'Stays held': sums((_, is) => is.held),
    'You offer':
      step === 'reject' &&
      signedMoney(
        sumOf(taken, ({ offeredAmount }) => offeredAmount ?? 0),
        first.currency,
      ),
    Rating: notes.rating && `${notes.rating} of 5`,
    Reason: notes.reason && said(notes.reason, 4000),
  };
  const { done, ...wording } = STEPS[step];
  const isSubmitted = step === 'release' && first.status !== 'released';
  return {
    ...madeAlready(
      { id: first.taskId },
      isOnward && done !== 'released' && done !== 'paid' ? `${done}Onward` : done,
      next,
    ),
    ...wording,
    facts,
    warnings: [
      isSubmitted &&
        `They have saved work, so it is ${first.status === 'approved' ? 'approved on its checks' : 'sent to you for review'}, for ${signedMoney(first.earned, first.currency)}.`,
      step === 'approveLate' && 'If somebody else has been hired for their place, you pay both.',
    ].filter((warning) => typeof warning === 'string'),
    basis: [before, after],
    isQuick: true,
  };
}
