import { Injectable } from '@nestjs/common';
import { normalizeName } from '../../auction/index.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Outcome, Round } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { Threads } from '../../infrastructure/threads/threads.js';
import { writeAuditRecord } from '../../records/audit/record.js';
import { TAKES_BIDS, wayOf } from '../../tasks/ways.js';
import { keysAskedBy } from '../../workers/questions/questions.js';
import { countedBids, recordedHires, sealConflicts } from './audit-rows.js';
import type renderStoredReport from './report.thread.js';
import { shownGuarantee, shownSummary, summaryOf, termsOf, unfilledOf } from '../round-view.js';
import { readRoundMoney } from './round-money.js';

const REPORT = new URL('report.thread.js', import.meta.url);

type ClearedRound = Round & { outcome: Outcome; brief: { title: string } };

interface Access {
  round: ClearedRound;
  seesAmounts: boolean;
  seesNames: boolean;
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
    if (round.firstCome)
      throw new Problem('wrong_state', 'A first-come round holds no auction, and has no audit record.');
    if (!seesAmounts) throw sealed();
    const terms = termsOf(round);
    const head = {
      roundId: id,
      currency: round.currency,
      engineVersion: round.outcome.engineVersion,
      closedAt: round.closedAt!.toISOString(),
      clearedAt: round.outcome.clearedAt.toISOString(),
      terms: {
        ...terms,
        conflicts: terms.conflicts && (await sealConflicts(this.db, round, terms.conflicts)),
      },
      outcome: summaryOf(round.outcome),
    };
    // A replay needs only those answers to profile questions that the quotas use.
    const used = Object.keys(terms.quotas ?? {}).map(normalizeName);
    const unshown = (await keysAskedBy(this.db, round.closedAt!)).filter((key) => !used.includes(key));
    return writeAuditRecord(head, countedBids(this.db, round, unshown), recordedHires(this.db, round));
  }

  async renderReport(caller: Caller, id: string): Promise<string> {
    const { round, seesAmounts, seesNames } = await this.accessOf(caller, id);
    if (!seesAmounts && !seesNames) throw sealed();
    const summary = shownSummary(round.outcome);
    return this.threads.run<typeof renderStoredReport>('reports', caller.id, REPORT, {
      roundId: id,
      title: round.brief.title,
      currency: round.currency,
      terms: termsOf(round),
      outcome: { ...summary, guarantee: shownGuarantee(summary) },
      unfilled: seesNames ? unfilledOf(round.outcome) : undefined,
      isPosted: round.price !== null,
      way: wayOf(round),
      showsAwards: !seesNames,
      money: seesNames ? await readRoundMoney(this.db, round) : undefined,
      hiredCount: round.firstCome ? round.placeCount : round.outcome.hiredCount,
      reasons: seesAmounts && !round.firstCome ? round.outcome.reasons : undefined,
      workerId: seesNames ? undefined : caller.id,
    });
  }

  private async accessOf({ id: callerId, role }: Caller, id: string): Promise<Access> {
    const involved = {
      operator: {},
      platform: { requesterId: callerId },
      requester: { requesterId: callerId },
      worker: { ...TAKES_BIDS, bids: { some: { workerId: callerId, amount: { not: null } } } },
    }[role];
    const round = await this.db.round.findUnique({
      where: { ...involved, id },
      include: { outcome: true, brief: { select: { title: true } } },
    });
    if (!round) throw notFound('round of yours');
    const { outcome } = round;
    if (!outcome) throw new Problem('wrong_state', 'The round has not cleared.');
    return {
      round: { ...round, outcome },
      seesAmounts: role === 'operator' || round.publicAudit,
      seesNames: role !== 'worker',
    };
  }
}

function sealed(): Problem {
  return new Problem(
    'sealed',
    'The round was created without publicAudit, so only the operator sees its bids.',
  );
}
