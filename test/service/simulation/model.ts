// The service's rules about money, as plainly as they can be put. Balances are derived, never kept.
import { clear } from '../../../src/auction/clear';

/** It has two decimal places, and PayPal takes none. */
export const CURRENCY = 'HUF';
export const roundingOf = (amount) => Math.ceil(amount / 100) * 100 - amount;

/** What each state of a transfer can become. */
export const TRANSFER_STEPS = {
  batched: ['paid', 'failed'],
  paid: ['returned'],
  failed: ['paid'],
  returned: [],
};

export const FEE_BASIS_POINTS = 333;
export const withFee = (amount) => amount + Math.floor((amount * FEE_BASIS_POINTS) / 10_000);

export const SCREEN_OUT_PAY = 40;

/** For each state of a hire, the state that each step leads to. `final` is a rejection that can no longer change. */
export const HIRE_STEPS = {
  hired: {
    save: 'hired',
    submit: 'submitted',
    submitPart: 'submitted',
    screenOut: 'submitted',
    decline: 'declined',
    release: 'released',
    lapse: 'expired',
  },
  revising: {
    save: 'revising',
    submit: 'submitted',
    submitPart: 'submitted',
    screenOut: 'submitted',
    decline: 'submitted',
    lapse: 'submitted',
  },
  submitted: { approve: 'approved', reject: 'rejected', revise: 'revising', lapse: 'approved' },
  rejected: { approve: 'approved', appeal: 'appealed', lapse: 'final' },
  appealed: { approve: 'approved', overturn: 'approved', uphold: 'final' },
  expired: { late: 'approved' },
  released: { late: 'approved' },
  declined: { late: 'approved' },
  final: { late: 'approved' },
};
export const FALLEN = ['declined', 'expired', 'released', 'final'];

export const hasWork = ({ answered, hasFile }) => answered > 0 || hasFile === true;
const shareOf = ({ payment, items, answered }) =>
  items ? Math.floor((payment * answered) / items) : payment;
const isWhole = ({ items, answered, isCutShort }) => isCutShort || answered === items;
const leastLate = (hire) =>
  Math.max(
    hire.earned,
    hire.isScreenedOut ? Math.min(SCREEN_OUT_PAY, hire.payment) : shareOf(hire) || Math.min(1, hire.payment),
  );

export const takesFile = ({ state, earned, payment, isScreenedOut }) =>
  state === 'appealed' || !(isScreenedOut || (earned > 0 && earned < payment));

/** Whether the hire's state allows the step. */
export function takesStep(hire, step) {
  const conditions = {
    revise: hire.revisions < 2 && !hire.isScreenedOut,
    submit: isWhole(hire),
    screenOut: hire.revisions === 0,
    submitPart: hire.answered > 0,
    late: hire.state !== 'declined' || hasWork(hire),
  };
  return HIRE_STEPS[hire.state]?.[step] !== undefined && (conditions[step] ?? true);
}

/** The least and the most that the step takes as an amount. Where it takes none, the least is above the most. */
export function amountsOf(hire, step) {
  const ranges = {
    release: hasWork(hire) ? undefined : [0, hire.earned],
    reject: [0, hire.earned],
    uphold: [hire.offered, hire.earned],
    late: [leastLate(hire), hire.payment],
  };
  return ranges[step] ?? [1, 0];
}

export const lateEarning = (hire, amount) =>
  amount ?? (hire.isCutShort || hire.isScreenedOut ? leastLate(hire) : hire.payment);

export const sum = (items, amountOf) => items.reduce((total, item) => total + amountOf(item), 0);

export class Model {
  fundings = [];
  rounds = [];
  hires = [];
  payouts = [];
  batchItems = [];

  /** `order` holds the bidders' ids by their first bid, which among simultaneous bids only the service knows. */
  clear(round, order) {
    round.open = false;
    const bids = order.filter((id) => round.bids.has(id)).map((id) => round.bids.get(id));
    return clear({ ...round.terms, bids }).hires;
  }

  hire(fields) {
    const fresh = { state: 'hired', earned: fields.payment, offered: 0, answered: 0, revisions: 0 };
    this.hires.push({ ...fields, ...fresh });
  }

  advance(hire, step, amount?) {
    const [from, before] = [hire.state, hire.earned];
    const endsWork = {
      submitPart: true,
      release: hasWork(hire),
      lapse: hasWork(hire) && (isWhole(hire) || hire.partialPay),
    };
    const submitsSavedWork = from === 'hired' && endsWork[step];
    hire.state = submitsSavedWork ? 'submitted' : HIRE_STEPS[from][step];
    if (submitsSavedWork && !isWhole(hire)) Object.assign(hire, { isCutShort: true, earned: shareOf(hire) });
    if (step === 'screenOut')
      Object.assign(hire, { isScreenedOut: true, earned: Math.min(SCREEN_OUT_PAY, before) });
    if (step === 'revise') hire.revisions++;
    if (step === 'reject') hire.offered = amount ?? 0;
    if (step === 'late') hire.earned = lateEarning(hire, amount);
    if (FALLEN.includes(hire.state)) hire.earned = amount ?? (hire.state === 'final' ? hire.offered : 0);
    return this.#pay(hire, hire.earned - before);
  }

  /** Answers with a second payout, if the step makes one. */
  #pay({ payout, state, earned, requester, worker }, added) {
    if (payout.status !== 'pending' && payout.status !== 'voided') {
      if (added === 0) return undefined;
      this.payouts.push({ requester, worker, amount: added, status: 'approved' });
      return this.payouts.at(-1);
    }
    const hasFallen = FALLEN.includes(state);
    if (hasFallen && earned === 0) payout.status = 'voided';
    else
      Object.assign(payout, {
        amount: earned,
        status: hasFallen || state === 'approved' ? 'approved' : 'pending',
      });
    return undefined;
  }

  balanceOf(account) {
    const own = (items) =>
      items.filter(({ requester, worker }) => requester === account || worker === account);
    const inStatus = (...statuses) => own(this.payouts).filter(({ status }) => statuses.includes(status));
    if (account.role === 'worker') {
      const total = (status) => sum(inStatus(status), ({ amount }) => amount);
      return { available: total('approved'), held: total('batched') };
    }
    const cost = (...statuses) => sum(inStatus(...statuses), ({ amount }) => withFee(amount));
    const held =
      sum(own(this.rounds), ({ open, terms }) => (open ? withFee(terms.budget) : 0)) + cost('pending');
    const funded = sum(own(this.fundings), ({ amount }) => amount);
    return { available: funded - held - cost('approved', 'batched', 'paid'), held };
  }

  platformBooks() {
    const earned = this.payouts.filter(({ status }) => !['pending', 'voided'].includes(status));
    const rounded = sum(this.batchItems, ({ status, rounding }) => (status === 'paid' ? rounding : 0));
    return {
      rounding: 0 - rounded,
      deposits: 0 - sum(this.fundings, ({ amount }) => amount),
      fees: sum(earned, ({ amount }) => withFee(amount) - amount),
      paid_out: rounded + sum(earned, ({ amount, status }) => (status === 'paid' ? amount : 0)),
    };
  }
}
