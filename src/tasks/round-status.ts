import type { Prisma, Round, RoundStatus } from '../infrastructure/database/generated/client.js';

export type Schedule = Pick<Round, 'status' | 'opensAt' | 'closesAt'>;

const RUNNING: RoundStatus[] = ['scheduled', 'open'];

/** The stored status catches up when the round's job runs. The clock decides without waiting for that. */
export function statusAt({ status, opensAt, closesAt }: Schedule, now: Date): RoundStatus {
  if (!RUNNING.includes(status)) return status;
  if (now >= closesAt) return 'closed';
  return now >= opensAt ? 'open' : 'scheduled';
}

/** `statusAt` as a filter. */
export function whereStatusAt(status: RoundStatus, now: Date): Prisma.RoundWhereInput {
  switch (status) {
    case 'scheduled':
      return { status, opensAt: { gt: now } };
    case 'open':
      return { status: { in: RUNNING }, opensAt: { lte: now }, closesAt: { gt: now } };
    case 'closed':
      return { OR: [{ status }, { status: { in: RUNNING }, closesAt: { lte: now } }] };
    default:
      return { status };
  }
}
