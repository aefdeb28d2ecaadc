import { Injectable } from '@nestjs/common';
import { clock, Database, PatientDatabase } from '../infrastructure/database/database.js';
import { InjectLog, type Log } from '../infrastructure/log.js';
import { checkLedger } from './ledger-check.js';

export const CHECK_EVERY_MINUTES = 15;

export interface LedgerVerdict {
  /** Null until the first check has ended. */
  checkedAt: Date | null;
  faults: string[];
  /** A later check has begun, and has not ended. */
  pendingSince: Date | null;
}

/** Runs the full ledger check in the background, in one process at a time, and keeps its last result. */
@Injectable()
export class LedgerChecker {
  private running?: Promise<unknown>;

  constructor(
    private readonly db: Database,
    private readonly patient: PatientDatabase,
    @InjectLog() private readonly log: Log,
  ) {}

  async last(): Promise<LedgerVerdict> {
    const row = await this.db.ledgerCheck.findFirst();
    if (!row) return { checkedAt: null, faults: [], pendingSince: null };
    const { checkedAt, faults, claimedAt } = row;
    return { checkedAt, faults, pendingSince: !checkedAt || claimedAt > checkedAt ? claimedAt : null };
  }

  /** Answers once the check has begun. */
  async startIfOlderThan(minutes: number): Promise<void> {
    if (this.running) return;
    const claimed = await this.db.$executeRaw`
      INSERT INTO ledger_checks AS last (claimed_at) VALUES (now()) ON CONFLICT (id) DO UPDATE SET claimed_at = now()
      WHERE last.claimed_at <= now() - make_interval(mins => ${minutes})`;
    if (claimed === 0) return;
    this.running ??= this.check()
      .catch((err: unknown) => this.log.error({ err }, 'the ledger check did not finish'))
      .finally(() => (this.running = undefined));
  }

  /** Answers once it has ended, and so takes as long as the ledger is large. */
  async check(): Promise<LedgerVerdict> {
    const checkedAt = await clock(this.patient);
    const faults = await checkLedger(this.patient);
    if (faults.length > 0) this.log.error({ faults }, 'the ledger does not balance');
    await this.patient.$executeRaw`
      INSERT INTO ledger_checks AS last (claimed_at, checked_at, faults)
      VALUES (${checkedAt}, ${checkedAt}, ${faults}::text[])
      ON CONFLICT (id) DO UPDATE SET checked_at = excluded.checked_at, faults = excluded.faults,
        claimed_at = CASE WHEN last.claimed_at > excluded.checked_at + interval '1 millisecond'
          THEN last.claimed_at ELSE excluded.checked_at END
      WHERE last.checked_at IS NULL OR last.checked_at <= excluded.checked_at`;
    return { checkedAt, faults, pendingSince: null };
  }
}
