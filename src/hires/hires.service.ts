import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { type Caller, ownedBy } from '../platform/http/caller.js';
import { idAt, newestFirst, type Page, pageOf } from '../platform/http/page.js';
import { notFound } from '../platform/http/problem.js';
import { writeHiresFile } from './hires-file.js';
import {
  HIRE_RELATIONS,
  hireDetailView,
  type HireDetailView,
  type HireFilter,
  hireView,
  type HireView,
} from './hires.dto.js';

const LISTED = { include: HIRE_RELATIONS, omit: { result: true } } as const;

@Injectable()
export class HiresService {
  constructor(private readonly db: Database) {}

  async get(caller: Caller, id: string): Promise<HireDetailView> {
    const hire = await this.db.hire.findUnique({
      where: { ...ownedBy(caller), id },
      include: HIRE_RELATIONS,
    });
    if (!hire) throw notFound('hire');
    return hireDetailView(hire);
  }

  async list(caller: Caller, filter: HireFilter): Promise<Page<HireView>> {
    const page = newestFirst(filter, { ...ownedBy(caller), status: filter.status });
    return pageOf(filter, await this.db.hire.findMany({ ...page, ...LISTED }), hireView);
  }

  async listOfRound(caller: Caller, roundId: string, filter: HireFilter): Promise<Page<HireView>> {
    await this.checkRound(caller, roundId);
    const hires = await this.db.hire.findMany({
      where: { roundId, workerId: ownedBy(caller).workerId, status: filter.status, id: { gt: idAt(filter) } },
      orderBy: { id: 'asc' },
      take: filter.limit + 1,
      ...LISTED,
    });
    return pageOf(filter, hires, hireView);
  }

  async exportRound(caller: Caller, roundId: string): Promise<AsyncIterable<string>> {
    await this.checkRound(caller, roundId);
    return writeHiresFile(this.db, roundId);
  }

  private async checkRound(caller: Caller, id: string): Promise<void> {
    const { requesterId } = ownedBy(caller);
    if ((await this.db.round.count({ where: { id, requesterId } })) === 0) throw notFound('round');
  }
}
