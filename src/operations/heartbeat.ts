import { Inject, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import { Chores } from '../infrastructure/queue/chores.js';
import { Vitals } from '../infrastructure/vitals.js';

export type ProcessKind = 'api' | 'jobs' | 'both';
export const PROCESS_KIND = Symbol('process kind');

const BEAT_MS = 2000;
const ALIVE_SECONDS = 20;

/** Writes down that this process is alive and which of its parts are stuck, so that any other can report it. */
@Injectable()
export class Heartbeat implements OnApplicationBootstrap {
  private readonly id = randomUUID();

  constructor(
    private readonly db: Database,
    private readonly chores: Chores,
    private readonly vitals: Vitals,
    @Inject(PROCESS_KIND) private readonly kind: ProcessKind,
  ) {}

  onApplicationBootstrap(): void {
    if (this.kind !== 'api') this.chores.every(BEAT_MS, 'heartbeat', () => this.beat());
  }

  private async beat(): Promise<void> {
    await this.db.$executeRaw`
      WITH forgotten AS (DELETE FROM heartbeats WHERE beat_at < now() - interval '1 hour' AND id <> ${this.id}::uuid)
      INSERT INTO heartbeats (id, stalled, beat_at)
      VALUES (${this.id}::uuid, ${this.vitals.stalledParts()}::text[], now())
      ON CONFLICT (id) DO UPDATE SET stalled = excluded.stalled, beat_at = excluded.beat_at`;
  }
}

/** For each process that is running jobs, its parts that make no progress. */
export async function readHeartbeats(tx: Transaction): Promise<string[][]> {
  const rows = await tx.$queryRaw<{ stalled: string[] }[]>`
    SELECT stalled FROM heartbeats WHERE beat_at > now() - make_interval(secs => ${ALIVE_SECONDS})`;
  return rows.map(({ stalled }) => stalled);
}
