import type { HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { Transaction } from '../../../infrastructure/database/database.js';
import { invalidField, Problem } from '../../../infrastructure/http/problem.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import { type BatchView, batchView, Settlement } from '../../../payouts/batches/batches.dto.js';
import type { BatchesService } from '../../../payouts/batches/batches.service.js';
import { type Verdict, verdictsOf } from '../../../payouts/batches/settlement.js';
import { type BatchTransfer, readTransfers } from '../../../payouts/batches/transfers.js';
import { lockBatch, obstacleToStep } from '../../../payouts/batches/transitions.js';
import { describeBatch, describeTransfer } from '../../../wording/batch.js';
import type { Form } from '../../kit/form.js';
import { money, said, under } from '../../kit/parts/text.js';
import { namesOf } from '../pages/batch.js';
import { PAGE_SIZE } from '../query.js';
import { goTo, type Proposal } from '../site.js';
import { MARK_NAMES, markFor, markOf } from './marks.js';

const LONGEST_REASON = 500;

export async function proposeSettlement(
  tx: Transaction,
  batches: BatchesService,
  id: string,
  values: Form['values'],
): Promise<Proposal> {
  const batch = batchView((await lockBatch(tx, id)).batch);
  const { currency } = batch;
  const transfers = await readTransfers(tx, id);
  const { given, outdated } = readSettlement(batch, transfers, values);
  const verdicts = verdictsOf(transfers, given);
  if (verdicts.length === 0) throw new Problem('wrong_state', 'All of this is recorded already.');
  const summary = (mark: string): HtmlValue => {
    const some = verdicts.filter(({ transfer, fate }) => markFor(transfer, fate) === mark);
    const total = some.reduce((sum, { transfer }) => sum + transfer.amount, 0n);
    const names = some
      .slice(0, PAGE_SIZE)
      .map(({ transfer, reason }) => under(said([namesOf(transfer), reason].filter(Boolean).join(': '))));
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
  const isFailing = verdicts.some(({ transfer, fate }) => transfer.status === 'batched' && fate === 'failed');
  const caution = isFailing ? describeBatch(batch).caution : undefined;
  const unmarked = verdicts.filter(({ transfer }) => !markOf(values, transfer)).length;
  const ofUnmarked = `You left ${counted(unmarked, 'transfer')} unmarked, over all pages of the batch. Each is recorded as paid.`;
  return {
    area: 'Payouts',
    title: 'Record this settlement?',
    facts: Object.fromEntries(Object.entries(MARK_NAMES).map(([mark, name]) => [name, summary(mark)])),
    consequence: isAllPaid
      ? 'These workers are told that they have been paid.'
      : `Each worker is told. ${owedAgain}`,
    warnings: [
      caution,
      outdated.length > 0 && outdatedWords(batch, outdated),
      unmarked > PAGE_SIZE && ofUnmarked,
    ].filter((text) => typeof text === 'string'),
    button: caution ? 'PayPal is not paying these: record them' : 'Record the settlement',
    basis: [caution, verdicts.map(({ transfer, fate }) => [transfer.reference, transfer.status, fate])],
    commit: async () => ({
      ...goTo(`/admin/batches/${id}`, 'settled'),
      given: { ...given, reasons: Object.keys(given.reasons) },
      subject: await batches.settle(tx, id, given),
    }),
  };
}

/** A mark can be days old. One that its transfer can no longer take is left out, and returned as `outdated`. */
function readSettlement(
  batch: BatchView,
  transfers: BatchTransfer[],
  values: Form['values'],
): { given: Settlement; outdated: BatchTransfer[] } {
  const named: Record<Verdict['fate'], string[]> = { paid: [], failed: [], returned: [] };
  const reasons: Record<string, string> = {};
  const outdated: BatchTransfer[] = [];
  for (const transfer of transfers) {
    const { reference } = transfer;
    const [mark, reason] = [markOf(values, transfer), values[`reason-${reference}`]];
    const { fates } = describeTransfer(batch, transfer);
    const fate = fates.find((each) => markFor(transfer, each) === mark);
    if (fate) named[fate].push(reference);
    else if (mark) outdated.push(transfer);
    const hasField = fates.some((each) => each !== 'paid');
    if (!reason || !hasField || (mark && !fate)) continue;
    if (!fate || fate === 'paid')
      throw invalidField(
        `/reason-${reference}`,
        'is only for a transfer that you record as failed or come back',
      );
    if ([...reason].length > LONGEST_REASON)
      throw invalidField(`/reason-${reference}`, `must be at most ${LONGEST_REASON} characters`);
    reasons[reference] = reason;
  }
  if (Object.values(named).flat().length === 0 && !values.othersPaid) {
    if (outdated.length > 0) throw new Problem('wrong_state', outdatedWords(batch, outdated));
    throw new Problem('invalid_request', 'Choose how at least one transfer went.');
  }
  const flags = { othersPaid: values.othersPaid !== undefined, hold: values.hold !== undefined };
  return { given: validated(Settlement, { ...named, reasons, ...flags }), outdated };
}

function outdatedWords(batch: BatchView, transfers: BatchTransfer[]): string {
  const [{ reference, status }] = transfers;
  const isUnsettled = status === 'batched';
  const cause =
    obstacleToStep(isUnsettled ? 'settle' : 'amend', batch) ??
    `${reference} is now ${isUnsettled ? 'unsettled' : status}.`;
  return `${counted(transfers.length, 'transfer')} that you marked changed meanwhile, and the mark is left out. ${cause}`;
}
