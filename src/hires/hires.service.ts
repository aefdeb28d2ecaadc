import { Injectable } from '@nestjs/common';
import { whereWork, workCondition } from '../payouts/work-filter.js';
import { Database, type Transaction } from '../infrastructure/database/database.js';
import type { Round } from '../infrastructure/database/generated/client.js';
import { type Caller, ownedBy } from '../infrastructure/http/caller.js';
import { idAt, newestFirst, type Page, pageOf } from '../infrastructure/http/page.js';
import { notFound } from '../infrastructure/http/problem.js';
import { ROUND_RULES, visibleAmong } from '../tasks/eligibility.js';
import { writeHiresFile } from './hires-file.js';
import {
  HIRE_DETAILS,
  HIRE_RELATIONS,
  hireDetailView,
  type HireDetailView,
  type HireFileFilter,
  type HireFilter,
  hireView,
  type HireView,
} from './hires.dto.js';

const LISTED = { include: HIRE_RELATIONS, omit: { result: true } } as const;

@Injectable()
export class HiresService {
  constructor(private readonly db: Database) {}

  get(caller: Caller, id: string): Promise<HireDetailView> {
    return readHire(this.db, caller, id);
  }

  async list(caller: Caller, filter: HireFilter): Promise<Page<HireView>> {
    const page = newestFirst(filter, { ...whereWork(caller, filter), status: filter.status });
    return pageOf(filter, await this.db.hire.findMany({ ...page, ...LISTED }), hireView);
  }

  async listOfRound(caller: Caller, roundId: string, filter: HireFilter): Promise<Page<HireView>> {
    await this.findRound(caller, roundId);
    const hires = await this.db.hire.findMany({
      where: { ...whereWork(caller, filter), roundId, status: filter.status, id: { gt: idAt(filter) } },
      orderBy: { id: 'asc' },
      take: filter.limit + 1,
      ...LISTED,
    });
    return pageOf(filter, hires, hireView);
  }

  export(caller: Caller, filter: HireFileFilter): AsyncIterable<string> {
    return writeHiresFile(this.db, workCondition(caller, filter), 'all');
  }

  async exportRound(caller: Caller, roundId: string, filter: HireFileFilter): Promise<AsyncIterable<string>> {
    const { terms } = await this.findRound(caller, roundId);
    return writeHiresFile(
      this.db,
      workCondition(caller, { ...filter, roundId }),
      'lots' in (terms as object) ? 'lots' : 'round',
    );
  }

  private async findRound(caller: Caller, id: string): Promise<Pick<Round, 'terms'>> {
    const where = { id, requesterId: ownedBy(caller).requesterId };
    const rounds = await this.db.round.findMany({ where, select: { ...ROUND_RULES, terms: true } });
    const [round] = await visibleAmong(this.db, caller, rounds);
    if (!round) throw notFound('round');
    return round;
  }
}

export async function readHire(tx: Transaction, caller: Caller, id: string): Promise<HireDetailView> {
  const hire = await tx.hire.findUnique({ where: { ...ownedBy(caller), id }, include: HIRE_DETAILS });
  if (!hire) throw notFound('hire');
  return hireDetailView(hire, caller.role);
}

export async function checkHire(tx: Transaction, caller: Caller, id: string): Promise<void> {
  if ((await tx.hire.count({ where: { ...ownedBy(caller), id } })) === 0) throw notFound('hire');
}
