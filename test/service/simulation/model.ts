// The service's rules about money, as plainly as they can be put. Balances are derived, never kept.
import { clear } from '../../../src/auction';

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

/** For each state of a hire, the state that each step leads to. `final` is a rejection that can no longer change. */
export const HIRE_STEPS = {
  hired: { submit: 'submitted', decline: 'declined', release: 'released', lapse: 'expired' },
  revising: { submit: 'submitted', decline: 'submitted', lapse: 'submitted' },
  submitted: { approve: 'approved', reject: 'rejected', revise: 'revising', lapse: 'approved' },
  rejected: { approve: 'approved', appeal: 'appealed', lapse: 'final' },
  appealed: { approve: 'approved', overturn: 'approved', uphold: 'final' },
  expired: { late: 'approved' },
  released: { late: 'approved' },
  final: { late: 'approved' },
};
const PAYOUT_AFTER = {
  approved: 'approved',
  declined: 'voided',
  expired: 'voided',
  released: 'voided',
  final: 'voided',
};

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

  advance(hire, step) {
    if (step === 'revise') hire.revisions = (hire.revisions ?? 0) + 1;
    hire.state = HIRE_STEPS[hire.state][step];
    hire.payout.status = PAYOUT_AFTER[hire.state] ?? 'pending';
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
