import { planHire } from '../../src/hires/plan/plan';

const DAY = 86_400;
const BRIEF = {
  workSeconds: 7 * DAY,
  reviewSeconds: 3 * DAY,
  appealSeconds: 5 * DAY,
  partialPay: false,
  approveOnCode: false,
  approveAtAccuracy: null,
  completionCodes: [],
  screenOutCodes: [],
  screenOutPayment: null,
  isReworded: false,
};
const UNSET =
  `rating rejectionReason appealReason rulingReason revisionReason releaseReason declineReason itemCount code
  codeMatches offeredAmount checksAsked checksRight cutShortBy partPay submittedAt appealedAt`.split(/\s+/);

/** Who asks for each action, unless a test says otherwise. Any other is the requester's. */
const USUALLY_BY = {
  submit: 'worker',
  submitByToken: 'token',
  decline: 'worker',
  appeal: 'worker',
  overturn: 'operator',
  uphold: 'operator',
  lapse: 'clock',
};

/** A hire for 1000 that goes through plans alone, with a clock of its own. */
export class MadeUpHire {
  now = new Date('2030-01-01T00:00:00Z');
  facts: any = {};
  /** Every plan so far. */
  plans: any[] = [];
  state: any;

  constructor({ brief = {}, payment = 1000n, refillsLeft = 0, ...row }: any = {}) {
    this.state = {
      ...Object.fromEntries(UNSET.map((name) => [name, null])),
      workerId: 'worker',
      requesterId: 'requester',
      status: 'hired',
      dueAt: this.inDays(7),
      payment,
      earned: payment,
      lateAmount: 0n,
      answeredCount: 0,
      submissionCount: 0,
      submittedRevision: 0,
      revisionCount: 0,
      hasSentFile: false,
      screenedOut: false,
      approvedLate: false,
      isRatingStruck: false,
      isRatingRemoved: false,
      tokenUsed: false,
      round: { currency: 'USD', refillsLeft },
      brief: { ...BRIEF, ...brief },
      ...row,
    };
  }

  inDays(days) {
    return new Date(this.now.getTime() + days * DAY * 1000);
  }

  plan(action, notes = {}, by = USUALLY_BY[action] ?? 'requester') {
    return planHire(this.state, { by, action, notes }, this.facts, this.now);
  }

  /** Takes the step, and returns the hire as it then is. */
  act(action, notes = {}, by?) {
    const plan = this.plan(action, notes, by);
    this.plans.push(plan);
    if (plan.steps.some(({ submission }) => (submission?.result ?? null) !== null))
      this.facts.hasSentResult = true;
    return (this.state = plan.after);
  }

  /** Returns the code of the refusal, or `ok`. It takes no step. */
  verdict(action, notes = {}, by?) {
    try {
      this.plan(action, notes, by);
      return 'ok';
    } catch (error) {
      return error.code ?? error;
    }
  }

  /** The period ends, and its job has not run yet. */
  runOut() {
    this.now = this.state.dueAt ?? this.now;
    return this;
  }

  lapse() {
    return this.runOut().act('lapse');
  }

  get steps() {
    return this.plans.flatMap(({ steps }) => steps);
  }

  get payments() {
    return this.steps.flatMap(({ payment }) => (payment ? `${payment.move} ${payment.amount}` : []));
  }

  /** The sum of all changes to the requester's record, less the counts that are 0. */
  get record() {
    const sumOf = (name) => this.plans.reduce((sum, plan) => sum + (plan.requesterRecord?.[name] ?? 0), 0);
    const counts = ['approved', 'rejected', 'screenedOut', 'released'].map((name) => [name, sumOf(name)]);
    return Object.fromEntries(counts.filter(([, count]) => count !== 0));
  }
}

/** With ten items, of which so many are answered. */
export const withItems = (answeredCount, brief = {}, row = {}) =>
  new MadeUpHire({ itemCount: 10, answeredCount, brief, ...row });

export function submitted(options = {}) {
  const hire = new MadeUpHire(options);
  hire.act('submit', { result: 'Done' });
  return hire;
}
