// The operator's marks on a batch's page: `fate-REFERENCE` and `reason-REFERENCE` for each transfer.
import type { Verdict } from '../../../payouts/batches/settlement.js';
import type { BatchTransfer } from '../../../payouts/batches/transfers.js';
import type { Form } from '../../kit/form.js';

/** It is sent like any other, so that taking a mark back reaches the draft. */
export const NO_MARK = 'none';

export const MARK_NAMES = {
  paid: 'Paid',
  failed: 'Failed',
  returned: 'Came back',
  corrected: 'Paid after all',
};

/** A correction has a mark of its own, so that a `paid` from before a transfer failed cannot pass for one. */
export function markFor({ status }: BatchTransfer, fate: Verdict['fate']): keyof typeof MARK_NAMES {
  return status === 'failed' && fate === 'paid' ? 'corrected' : fate;
}

export function markOf(values: Form['values'], { reference }: BatchTransfer): string | undefined {
  return values[`fate-${reference}`];
}

/** Adds the draft's marks for the transfers that this form does not have: those on other pages, from whichever tab. */
export function withMarksOf(draft: Form['values'], values: Form['values']): Form['values'] {
  const isElsewhere = (name: string): boolean =>
    /^(fate|reason)-/.test(name) && !(name in values) && !(name.replace('reason', 'fate') in values);
  const all = [...Object.entries(values), ...Object.entries(draft).filter(([name]) => isElsewhere(name))];
  return Object.fromEntries(all.filter(([name, value]) => !(name.startsWith('fate-') && value === NO_MARK)));
}
