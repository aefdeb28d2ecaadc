// The reviews of what a requester does to a hiring that is under way.
import { ceilingOf, MAX_VALUE } from '../../../auction/index.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney } from '../../../formats/prose.js';
import type { Change } from '../../../infrastructure/http/caller.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { withFee } from '../../../ledger/fee.js';
import type { RefillsService } from '../../../rounds/chains/refills.service.js';
import type { Hiring, Job } from '../../../rounds/jobs/job.js';
import { NewRefill, RoundChanges } from '../../../rounds/rounds.dto.js';
import type { RoundsService } from '../../../rounds/rounds.service.js';
import { partsOf } from '../../../rounds/terms.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { FormReader } from '../../kit/form-reader.js';
import { said, when } from '../../kit/parts/text.js';
import { rateOf } from '../../worker/view/wording.js';
import { readClosing } from '../forms/closing.js';
import type { Values } from '../forms/job-form.js';
import { asJson } from '../forms/kinds.js';
import { readRaise } from '../forms/more.js';
import { pathOfJob } from '../pages/parts.js';
import { type Done, goTo, type Proposal } from '../site.js';

interface Found {
  job: Job;
  hiring: Hiring;
}

const ENDINGS = {
  hireNow: {
    title: 'End the bidding now?',
    money: 'The most it can cost',
    consequence:
      'The best of the bids so far are hired at once, and what they do not need goes back to your balance. With few bids, places may stay empty.',
    button: 'Hire now',
    done: 'hiring',
  },
  close: {
    title: 'Close it?',
    money: 'Back to your balance',
    consequence: 'Nobody more can take a place. Those who are at work can finish, and their pay stays held.',
    button: 'Close it',
    done: 'closed',
  },
  cancel: {
    title: 'Cancel the hiring?',
    money: 'Back to your balance',
    consequence: 'Nobody more is hired, and any bids stay sealed. Anybody who was hired before goes on.',
    button: 'Cancel the hiring',
    done: 'cancelled',
  },
  stopOffers: {
    title: 'Stop making offers?',
    money: undefined,
    consequence:
      'Open offers are withdrawn, and their money goes back to your balance. Those who have accepted go on.',
    button: 'Stop making offers',
    done: 'cancelled',
  },
} as const;

export function proposeEnding(
  step: 'close' | 'cancel',
  { job, hiring }: Found,
  end: () => Promise<unknown>,
): Proposal {
  const { way, hold, currency } = hiring;
  const { money, done, ...wording } =
    ENDINGS[way === 'offers' ? 'stopOffers' : step === 'close' && way === 'bids' ? 'hireNow' : step];
  return {
    area: 'Jobs',
    ...wording,
    facts: { Job: said(job.title), ...(money && { [money]: signedMoney(hold, currency) }) },
    basis: money && hold,
    commit: () => end().then(() => goTo(pathOfJob(job), done)),
  };
}

export async function proposeRefill(
  change: Change,
  refills: RefillsService,
  { job, hiring }: Found,
  values: Values,
): Promise<Proposal> {
  const { currency, way, left, price, unit } = hiring;
  const read = new FormReader(values);
  const [maxPayment, addBudget] = [
    read.optionalAmount('most', currency),
    read.optionalAmount('addBudget', currency, { allowsZero: true }) || undefined,
  ];
  const closesAt = way === 'bids' ? readClosing(read).closesAt : undefined;
  read.finish();
  // Otherwise a follow-up gets only its places' share of the first budget, whatever is added.
  const budget =
    price === null && (maxPayment ?? addBudget) ? left + (addBudget ?? 0) || undefined : undefined;
  const followUp = await refills.refillByHand(
    change,
    validated(NewRefill, asJson({ closesAt, early: true, addBudget, maxPayment, budget })),
  );
  const [cost, ceiling] = [withFee(followUp.budget, followUp.feeBasisPoints), ceilingOf(followUp, MAX_VALUE)];
  return {
    ...madeAlready(job, 'more'),
    title: `Fill the empty ${unit}s?`,
    facts: {
      Job: said(job.title),
      'To fill': counted(partsOf(followUp)!, unit),
      Pay: `Up to ${rateOf(ceiling, followUp)}`,
      'The most it can cost': signedMoney(cost, currency),
      'Bidding ends': closesAt && when(followUp.closesAt),
    },
    warnings:
      ceiling < (maxPayment ?? 0)
        ? [`The budget pays at most ${signedMoney(ceiling, currency)} for a ${unit}. To pay more, add to it.`]
        : [],
    consequence: 'That is held from your balance, with any fee in it. You get back what is not spent.',
    button: 'Hire for them',
    basis: [cost, ceiling, partsOf(followUp)],
  };
}

export async function proposeRaise(
  change: Change,
  rounds: RoundsService,
  job: Job,
  round: RoundView,
  values: Values,
): Promise<Proposal> {
  const { hiringCap, budget, feeBasisPoints, currency } = await rounds.update(
    change,
    validated(RoundChanges, readRaise(values, round)),
  );
  const cost = withFee(budget, feeBasisPoints) - withFee(round.budget, feeBasisPoints);
  return {
    ...madeAlready(job, 'more'),
    title: 'Hire more?',
    facts: {
      Job: said(job.title),
      Places: `${groupThousands(hiringCap!)} in all`,
      'The most it adds to the cost': signedMoney(cost, currency),
    },
    consequence:
      'That is held from your balance, with any fee in it. People can take the new places at once.',
    button: 'Hire more',
    basis: [hiringCap, budget, cost],
  };
}

/** For a move that its proposal has made, to learn its figures. */
export function madeAlready(
  job: Pick<Job, 'id'>,
  done: Done,
  next = pathOfJob(job),
): Pick<Proposal, 'area' | 'isCertain' | 'commit'> {
  return { area: 'Jobs', isCertain: true, commit: () => Promise.resolve(goTo(next, done)) };
}
