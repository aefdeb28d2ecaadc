import type { HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { invalidField, Problem } from '../../../infrastructure/http/problem.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { Settlement } from '../../../payouts/batches/batches.dto.js';
import type { BatchesService } from '../../../payouts/batches/batches.service.js';
import { type Verdict, verdictsOf } from '../../../payouts/batches/settlement.js';
import { readTransfers } from '../../../payouts/batches/transfers.js';
import { lockBatch } from '../../../payouts/batches/transitions.js';
import type { Form } from '../../kit/draft.js';
import { money, said, under } from '../../kit/parts/text.js';
import { PAGE_SIZE } from '../query.js';
import { goTo, type Proposal } from '../site.js';

const LONGEST_REASON = 500;

export async function proposeSettlement(
  tx: Transaction,
  batches: BatchesService,
  id: string,
  values: Form['values'],
): Promise<Proposal> {
  const { currency } = (await lockBatch(tx, id)).batch;
  const given = readSettlement(values);
  const verdicts = verdictsOf(await readTransfers(tx, id), given).filter(
    ({ transfer, fate }) => transfer.status !== fate,
  );
  if (verdicts.length === 0) throw new Problem('wrong_state', 'All of this is recorded already.');
  const summary = (wanted: Verdict['fate']): HtmlValue => {
    const some = verdicts.filter(({ fate }) => fate === wanted);
    const total = some.reduce((sum, { transfer }) => sum + transfer.amount, 0n);
    const names = some
      .slice(0, PAGE_SIZE)
      .map(({ transfer, reason }) => under(said(reason ? `${transfer.name}: ${reason}` : transfer.name)));
    return (
      some.length > 0 && [
        money(total, currency),
        ` in ${counted(some.length, 'transfer')}`,
        names,
        some.length > PAGE_SIZE && under('and others'),
      ]
    );
  };
  const isAllPaid = verdicts.every(({ fate }) => fate === 'paid');
  const owedAgain = `Those whose transfer failed or came back are owed again, and ${given.hold ? 'their pay goes on hold, unless their address has changed since' : 'go into the next batch'}.`;
  return {
    area: 'Payouts',
    title: 'Record this settlement?',
    facts: { Paid: summary('paid'), Failed: summary('failed'), 'Came back': summary('returned') },
    consequence: isAllPaid
      ? 'These workers are told that they have been paid.'
      : `Each worker is told. ${owedAgain}`,
    button: 'Record the settlement',
    basis: verdicts.map(({ transfer, fate }) => [transfer.reference, transfer.status, fate]),
    commit: async () => ({
      ...goTo(`/admin/batches/${id}`, 'settled'),
      given: { ...given, reasons: Object.keys(given.reasons) },
      subject: await batches.settle(tx, id, given),
    }),
  };
}

/** The form has `fate-REFERENCE` and `reason-REFERENCE` for each transfer on its page. */
function readSettlement(values: Form['values']): Settlement {
  const fields = (prefix: string): [string, string][] =>
    Object.entries(values).flatMap(([name, value = '']) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), value]] : [],
    );
  const named = (wanted: Verdict['fate']): string[] =>
    fields('fate-').flatMap(([reference, fate]) => (fate === wanted ? reference : []));
  const [paid, failed, returned] = [named('paid'), named('failed'), named('returned')];
  if (fields('fate-').length === 0 && !values.othersPaid)
    throw new Problem('invalid_request', 'Choose how at least one transfer went.');
  for (const [reference, reason] of fields('reason-')) {
    if (!failed.includes(reference) && !returned.includes(reference))
      throw invalidField(
        `/reason-${reference}`,
        'is only for a transfer that you record as failed or come back',
      );
    if ([...reason].length > LONGEST_REASON)
      throw invalidField(`/reason-${reference}`, `must be at most ${LONGEST_REASON} characters`);
  }
  const flags = { othersPaid: values.othersPaid !== undefined, hold: values.hold !== undefined };
  return validated(Settlement, {
    paid,
    failed,
    returned,
    reasons: Object.fromEntries(fields('reason-')),
    ...flags,
  });
}
