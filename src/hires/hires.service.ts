import { Injectable } from '@nestjs/common';
import { writeCsv } from '../formats/csv-writer.js';
import { formatMoney } from '../formats/money.js';
import { Database } from '../platform/database/database.js';
import { type Caller, ownedBy } from '../platform/http/caller.js';
import { idAt, newestFirst, type Page, pageOf } from '../platform/http/page.js';
import { notFound } from '../platform/http/problem.js';
import {
  HIRE_RELATIONS,
  hireDetailView,
  type HireDetailView,
  type HireFilter,
  hireView,
  type HireView,
} from './hires.dto.js';

const LISTED = { include: HIRE_RELATIONS, omit: { result: true } } as const;
const EXPORT_HEADER = [
  'hire_id',
  'worker_id',
  'name',
  'skill',
  'value',
  'payment',
  'currency',
  'status',
  'result',
];
/** Small, as each row can carry a result of 1 MiB. */
const EXPORT_ROWS = 100;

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
    return this.csvChunks(roundId);
  }

  private async checkRound(caller: Caller, id: string): Promise<void> {
    const { requesterId } = ownedBy(caller);
    if ((await this.db.round.count({ where: { id, requesterId } })) === 0) throw notFound('round');
  }

  private async *csvChunks(roundId: string): AsyncIterable<string> {
    yield writeCsv([EXPORT_HEADER], { bom: true });
    let after: string | undefined;
    do {
      const hires = await this.db.hire.findMany({
        where: { roundId, id: { gt: after } },
        orderBy: { id: 'asc' },
        take: EXPORT_ROWS,
        include: HIRE_RELATIONS,
      });
      const rows = hires.map(
        ({ id, workerId, worker, skill, value, payment, round: { currency }, status, result }) => [
          id,
          workerId,
          worker.account.name,
          skill ?? '',
          String(value),
          formatMoney(payment, currency),
          currency,
          status,
          result ?? '',
        ],
      );
      yield writeCsv(rows, { bom: false });
      after = hires.at(EXPORT_ROWS - 1)?.id;
    } while (after);
  }
}
