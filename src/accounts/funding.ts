import { emit } from '../events/outbox.js';
import { available, DEPOSITS, post, spend, type Transfer } from '../ledger/transfers.js';
import type { Transaction } from '../infrastructure/database/database.js';
import { type FundingKind, Prisma } from '../infrastructure/database/generated/client.js';
import { describeError } from '../infrastructure/errors.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { newestFirst, type Page, pageOf, type PageQuery } from '../infrastructure/http/page.js';
import { notFound, Problem } from '../infrastructure/http/problem.js';
import type { FundingView, NewFunding } from './accounts.dto.js';
import { refuseErased } from './accounts.service.js';
import { moneyWithCode } from '../formats/money.js';

/** Records money that moved outside Crewbid. A repeat of a reference moves nothing and gets the first record. */
export async function recordFunding(
  tx: Transaction,
  kind: FundingKind,
  requesterId: string,
  { amount, currency, reference: typed }: NewFunding,
): Promise<FundingView> {
  if (!(await tx.account.findUnique({ where: { id: requesterId, role: 'requester' } })))
    throw notFound('requester');
  await refuseErased(tx, [requesterId]);
  const reference = typed.trim();
  const { count } = await tx.funding.createMany({
    data: { kind, reference, requesterId, amount, currency },
    skipDuplicates: true,
  });
  const { id, createdAt, ...first } = await tx.funding.findUniqueOrThrow({
    where: { kind_reference: { kind, reference } },
  });
  if (first.requesterId !== requesterId || first.currency !== currency || Number(first.amount) !== amount) {
    throw new Problem('reference_reused', `This reference already names another ${kind}, ${id}.`);
  }
  if (count === 1) {
    const money = { amount, currency, reason: kind, subjectId: id };
    if (kind === 'deposit') await credit(tx, { ...money, from: DEPOSITS, to: available(requesterId) });
    else await spend(tx, [{ ...money, from: available(requesterId), to: DEPOSITS }]);
    await emit(tx, [{ to: [requesterId], type: `${kind}.recorded`, data: { amount, currency, reference } }]);
  }
  const warning = kind === 'deposit' ? await warnOfTwin(tx, id, reference) : null;
  return { id, requesterId, amount, currency, reference, createdAt, warning };
}

export async function listFundings(
  tx: Transaction,
  caller: Caller,
  kind: FundingKind,
  requesterId: string,
  query: PageQuery,
): Promise<Page<FundingView>> {
  const isOwn = caller.role === 'operator' || caller.id === requesterId;
  if (!isOwn || (await tx.account.count({ where: { id: requesterId, role: 'requester' } })) === 0)
    throw notFound('requester');
  const fundings = await tx.funding.findMany({
    ...newestFirst(query, { kind, requesterId }),
    omit: { kind: true },
  });
  return pageOf(query, fundings, (funding) => ({ ...funding, amount: Number(funding.amount) }));
}

/** A condition on `fundings`. Case and spaces do not count, as banks change both. */
export function hasReferenceLike(written: string): Prisma.Sql {
  return Prisma.sql`
    lower(regexp_replace(reference, '\\s', '', 'g')) = lower(regexp_replace(${written}, '\\s', '', 'g'))`;
}

async function warnOfTwin(tx: Transaction, id: string, reference: string): Promise<string | null> {
  const [twin] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM fundings WHERE kind = 'deposit' AND id < ${id}::uuid AND ${hasReferenceLike(reference)} LIMIT 1`;
  return twin
    ? `The earlier deposit ${twin.id} has the same reference but for case or spaces. If it is the same money, record a withdrawal.`
    : null;
}

async function credit(tx: Transaction, deposit: Transfer): Promise<void> {
  try {
    await post(tx, [deposit]);
  } catch (error) {
    if (!describeError(error).includes('ledger_exact_in_json')) throw error;
    const most = moneyWithCode(Number.MAX_SAFE_INTEGER, deposit.currency);
    throw new Problem('limit_reached', `The ledger holds ${most} of deposits at most. Check the amount.`);
  }
}
