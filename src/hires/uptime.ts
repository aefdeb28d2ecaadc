import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Database, PatientDatabase, type Transaction } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import { Problem } from '../infrastructure/http/problem.js';
import { Chores } from '../infrastructure/queue/chores.js';
import { Settings } from '../infrastructure/settings.js';

const BEAT_MS = 500;

/** The hires whose period has ended while the service was known to be up. Until that is known, nothing lapses. */
export const LAPSED_HIRES = Prisma.sql`(SELECT id, due_at FROM hires WHERE due_at <= (SELECT served_at FROM uptime))`;

/** A condition that holds from the end of an outage until the deadlines have been moved. */
export const IS_AFTER_OUTAGE = Prisma.sql`(SELECT served_at + make_interval(secs => outage_seconds) < now() FROM uptime)`;

export function movingDeadlines(): Problem {
  return new Problem('unavailable', 'Deadlines are being moved after an outage. Try again shortly.');
}

/**
 * Each API process notes that it can serve. The first to do so after an outage adds it to every period that was
 * running.
 */
@Injectable()
export class Uptime implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly patientDb: PatientDatabase,
    private readonly settings: Settings,
    private readonly chores: Chores,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    // Before the first request, which might otherwise meet a deadline that is about to move.
    await this.beat();
    this.chores.every(BEAT_MS, 'uptime', () => this.beat());
  }

  private async beat(): Promise<void> {
    const { outageSeconds } = this.settings;
    const noted = await this.db.$executeRaw`
      INSERT INTO uptime (served_at, outage_seconds) VALUES (now(), ${outageSeconds})
      ON CONFLICT (id) DO UPDATE
      SET served_at = greatest(uptime.served_at, now()), outage_seconds = excluded.outage_seconds
      WHERE uptime.served_at + make_interval(secs => excluded.outage_seconds) >= now()`;
    if (noted === 0) await this.patientDb.transaction((tx) => makeUpForOutage(tx, outageSeconds));
  }
}

async function makeUpForOutage(tx: Transaction, outageSeconds: number): Promise<void> {
  await tx.$executeRaw`SET LOCAL lock_timeout = 0`;
  const [outage] = await tx.$queryRaw<{ since: Date }[]>`
    SELECT served_at AS since FROM uptime WHERE served_at + make_interval(secs => ${outageSeconds}) < now() FOR UPDATE`;
  if (!outage) return;
  // A hire or an offer that was made during the outage gets back only what it lost.
  const later = Prisma.sql`due_at + (now() - greatest(${outage.since}, least(created_at, now())))`;
  await tx.$executeRaw`UPDATE hires SET due_at = ${later} WHERE due_at > ${outage.since}`;
  await tx.$executeRaw`
    UPDATE offers SET due_at = ${later}, expires_at = ${later} WHERE due_at > ${outage.since} AND status = 'open'`;
  await tx.$executeRaw`UPDATE uptime SET served_at = clock_timestamp(), outage_seconds = ${outageSeconds}`;
}
