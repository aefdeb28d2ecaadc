import type { BatchItem } from '../../platform/database/generated/client.js';
import { type FieldError, invalid, invalidField, Problem } from '../../platform/http/problem.js';
import type { Settlement } from './batches.dto.js';

type Verdict = 'paid' | 'failed';

/** The ids of the payouts that a settlement changes. Repeating a verdict changes nothing; reversing one is refused. */
export function changesOf(items: BatchItem[], settlement: Settlement): Record<Verdict, string[]> {
  if (settlement.paid.length + settlement.failed.length === 0 && !settlement.othersPaid) {
    throw invalidField('', 'must name payouts in paid or failed, or set othersPaid');
  }
  const byName = new Map(
    items.flatMap((item) => [item.payoutId, item.reference.toLowerCase()].map((name) => [name, item])),
  );
  const verdicts = new Map<BatchItem, Verdict>();
  const errors: FieldError[] = [];
  for (const verdict of ['paid', 'failed'] as const) {
    for (const [index, name] of settlement[verdict].entries()) {
      const pointer = `/${verdict}/${index}`;
      const item = byName.get(name.trim().toLowerCase());
      if (!item) errors.push({ pointer, detail: 'is not a payout of this batch' });
      else if ((verdicts.get(item) ?? verdict) !== verdict)
        errors.push({ pointer, detail: 'is also named as paid' });
      else verdicts.set(item, verdict);
    }
  }
  if (errors.length > 0) throw invalid(errors);

  const changes: Record<Verdict, string[]> = { paid: [], failed: [] };
  for (const item of items) {
    const verdict = verdicts.get(item);
    if (item.status === 'batched') {
      if (verdict ?? settlement.othersPaid) changes[verdict ?? 'paid'].push(item.payoutId);
    } else if (verdict && verdict !== item.status) {
      throw new Problem('wrong_state', `The payout ${item.payoutId} was already settled as ${item.status}.`);
    }
  }
  return changes;
}
