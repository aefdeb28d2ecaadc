import { counted } from '../../../formats/prose.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { NewBatch } from '../../../payouts/batches/batches.dto.js';
import type { BatchesService } from '../../../payouts/batches/batches.service.js';
import { gatherBatch, nothingToPay, WHY_LEFT_OUT } from '../../../payouts/batches/gathering.js';
import type { Form } from '../../kit/form.js';
import { link } from '../../kit/parts/links.js';
import { money, under } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

const NAMES_SHOWN = 20;

export async function proposeBatch(
  tx: Transaction,
  batches: BatchesService,
  values: Form['values'],
): Promise<Proposal> {
  const given = validated(NewBatch, {
    currency: values.currency?.toUpperCase(),
    merge: values.merge !== undefined,
    provider: values.provider && 'paypal',
  });
  const { currency } = given;
  const plan = await batches.plan(tx, given);
  const { transfers, leftOut } = plan;
  if (transfers.length === 0) throw nothingToPay(currency, leftOut);
  const payouts = transfers.flatMap((transfer) => transfer.payouts);
  const total = (field: 'amount' | 'rounding'): bigint =>
    transfers.reduce((sum, transfer) => sum + transfer[field], 0n);
  return {
    area: 'Payouts',
    title: 'Gather this batch?',
    facts: {
      Total: money(total('amount') + total('rounding'), currency),
      'Of that, your rounding': total('rounding') > 0n && money(total('rounding'), currency),
      Holds: `${counted(payouts.length, 'payout')}, in ${counted(transfers.length, 'transfer')}`,
      For: given.provider && 'PayPal',
      'Left out': leftOut.length > 0 && [
        leftOut
          .slice(0, NAMES_SHOWN)
          .map(({ workerId, name, reason }) => [
            link(`/admin/accounts/${workerId}`, name),
            under(WHY_LEFT_OUT[reason]),
          ]),
        leftOut.length > NAMES_SHOWN && `and ${counted(leftOut.length - NAMES_SHOWN, 'other')}`,
      ],
    },
    consequence:
      'These payouts are set aside, each with its recipient’s address as it is now. No money is sent yet.',
    warnings: plan.hasMore
      ? ['More payouts are waiting than this batch takes. Gather another after it.']
      : [],
    button: 'Gather the batch',
    basis: payouts.map(({ id, recipient }) => [id, recipient]),
    isCertain: true,
    async commit() {
      const batch = await gatherBatch(tx, given, plan);
      return { ...goTo(`/admin/batches/${batch.id}`, 'gathered'), given, subject: batch };
    },
  };
}
