import type { Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { Resolution } from '../../../payouts/payouts.dto.js';
import type { PayoutsService } from '../../../payouts/payouts.service.js';
import type { Form } from '../../kit/form.js';
import { money, said } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

const WORDINGS = {
  paid: {
    title: 'Record this pay as paid?',
    consequence: 'Crewbid sends no money. It records that you have paid the worker, in a batch of its own.',
    button: 'Record it as paid',
  },
  written_off: {
    title: 'Write this pay off?',
    consequence: 'The money moves to your book of pay that was written off. This cannot be undone.',
    button: 'Write it off',
  },
};

export async function proposeResolution(
  tx: Transaction,
  payouts: PayoutsService,
  id: string,
  { outcome }: Form['values'],
): Promise<Proposal> {
  const { title, amount, currency } = await payouts.get(OPERATOR, id, tx);
  const given = validated(Resolution, { outcome });
  return {
    area: 'Payouts',
    ...WORDINGS[given.outcome],
    facts: { For: said(title), Amount: money(amount, currency) },
    commit: async () => ({
      ...goTo(`/admin/payouts/${id}/resolve`),
      given,
      subject: await payouts.resolve({ tx, caller: OPERATOR, id }, given),
    }),
  };
}
