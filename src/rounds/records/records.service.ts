import { Injectable } from '@nestjs/common';
import type { Outcome as LibraryOutcome } from '../../auction/index.js';
import { Database } from '../../platform/database/database.js';
import type { Bid, Outcome, Round } from '../../platform/database/generated/client.js';
import type { Caller } from '../../platform/http/caller.js';
import { notFound, Problem } from '../../platform/http/problem.js';
import { Threads } from '../../platform/threads.js';
import { receiptOf } from '../../records/audit/receipt.js';
import { type AuditBid, writeAuditRecord } from '../../records/audit/record.js';
import { NOT_COUNTED } from '../clearing/reason-codes.js';
import type renderStoredReport from './report.thread.js';
import { summaryOf, termsOf } from '../round-view.js';

const REPORT = new URL('report.thread.js', import.meta.url);
/** Few enough that hashing them does not hold up the event loop. */
const BIDS_PER_CHUNK = 1000;

type ClearedRound = Round & { outcome: Outcome };

interface Access {
  round: ClearedRound;
  seesAmounts: boolean;
  seesNames: boolean;
}

interface HireRow {
  worker: string;
  name: string;
  skill: string | null;
  lots: number | null;
  value: number;
  payment: bigint;
}

/** The audit record and the report of a cleared round, each cut to what its reader may see. */
@Injectable()
export class RecordsService {
  constructor(
    private readonly db: Database,
    private readonly threads: Threads,
  ) {}

  async writeAudit(caller: Caller, id: string): Promise<AsyncIterable<string>> {
    const { round, seesAmounts } = await this.accessOf(caller, id);
    if (!seesAmounts) throw sealed();
    const hires = await this.readHires(id);
    const terms = termsOf(round);
    const named = [...hires.map(({ worker }) => worker), ...(terms.conflicts?.flat() ?? [])];
    const alias = await this.aliasesOf(round, named);
    const head = {
      roundId: id,
      currency: round.currency,
      engineVersion: round.outcome.engineVersion,
      closedAt: round.closedAt!.toISOString(),
      clearedAt: round.outcome.clearedAt.toISOString(),
      terms: {
        ...terms,
        ...(terms.conflicts && {
          conflicts: terms.conflicts.map(([a, b]): [string, string] => [alias(a), alias(b)]),
        }),
      },
      outcome: outcomeOf(round, hires, alias),
    };
    return writeAuditRecord(head, this.countedBids(round));
  }

  async renderReport(caller: Caller, id: string): Promise<string> {
    const { round, seesAmounts, seesNames } = await this.accessOf(caller, id);
    if (!seesAmounts && !seesNames) throw sealed();
    const hires = await this.readHires(id);
    return this.threads.run<typeof renderStoredReport>(REPORT, {
      title: round.title,
      currency: round.currency,
      terms: termsOf(round),
      outcome: outcomeOf(round, hires, (worker) => worker),
      names: new Map(
        hires.map(({ worker, name }, n) => [
          worker,
          seesNames ? name : worker === caller.id ? 'You' : `Hire ${n + 1}`,
        ]),
      ),
      values: new Map(hires.map(({ worker, value }) => [worker, value])),
      withBidsOf: seesAmounts ? id : undefined,
    });
  }

  private async accessOf({ id: callerId, role }: Caller, id: string): Promise<Access> {
    const involved = {
      operator: {},
      requester: { requesterId: callerId },
      worker: { bids: { some: { workerId: callerId, amount: { not: null } } } },
    }[role];
    const round = await this.db.round.findUnique({ where: { ...involved, id }, include: { outcome: true } });
    if (!round) throw notFound('round of yours');
    const { outcome } = round;
    if (!outcome) throw new Problem('wrong_state', 'The round has not cleared.');
    return {
      round: { ...round, outcome },
      seesAmounts: role === 'operator' || round.publicAudit,
      seesNames: role !== 'worker',
    };
  }

  private readHires(roundId: string): Promise<HireRow[]> {
    return this.db.$queryRaw`
      SELECT h.worker_id AS worker, a.name, h.skill, h.lots, h.value, h.payment
      FROM hires h JOIN accounts a ON a.id = h.worker_id WHERE h.round_id = ${roundId}::uuid ORDER BY h.id`;
  }

  /** Maps a worker to their receipt. A conflict can also name a worker with no counted bid, who gets a number. */
  private async aliasesOf(
    { id, outcome }: ClearedRound,
    workers: string[],
  ): Promise<(worker: string) => string> {
    const aliases = new Map<string, string>();
    for (let start = 0; start < workers.length; start += BIDS_PER_CHUNK) {
      const workerId = { in: workers.slice(start, start + BIDS_PER_CHUNK) };
      for (const bid of await this.db.bid.findMany({ where: { roundId: id, workerId } })) {
        if (outcome.reasons[bid.place] !== NOT_COUNTED) aliases.set(bid.workerId, auditBid(bid).worker);
      }
    }
    return (worker) => aliases.get(worker) ?? aliases.set(worker, `absent-${aliases.size}`).get(worker)!;
  }

  private async *countedBids({ id, placeCount, outcome }: ClearedRound): AsyncIterable<AuditBid[]> {
    for (let start = 0; start < placeCount; start += BIDS_PER_CHUNK) {
      const bids = await this.db.bid.findMany({
        where: { roundId: id, place: { gte: start, lt: start + BIDS_PER_CHUNK } },
        orderBy: { place: 'asc' },
      });
      yield bids.filter(({ place }) => outcome.reasons[place] !== NOT_COUNTED).map(auditBid);
    }
  }
}

function auditBid({ roundId, value, salt, ...bid }: Bid): AuditBid {
  const amount = Number(bid.amount);
  const skills = bid.skills as string[];
  const attributes = bid.attributes as Record<string, string>;
  const lots = bid.lots ?? undefined;
  return {
    worker: receiptOf({ roundId, amount, value, lots, salt }),
    salt,
    amount,
    value,
    skills,
    attributes,
    lots,
  };
}

function outcomeOf(round: ClearedRound, hires: HireRow[], alias: (worker: string) => string): LibraryOutcome {
  return {
    ...summaryOf(round.outcome),
    hires: hires.map(({ worker, payment, skill, lots }) => ({
      worker: alias(worker),
      payment: Number(payment),
      ...(skill !== null && { skill }),
      ...(lots !== null && { lots }),
    })),
  };
}

function sealed(): Problem {
  return new Problem(
    'sealed',
    'The round was created without publicAudit, so only the operator sees its bids.',
  );
}
