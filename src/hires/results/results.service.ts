import { Injectable } from '@nestjs/common';
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import { type Caller, ownedBy } from '../../infrastructure/http/caller.js';
import type { Page, PageQuery } from '../../infrastructure/http/page.js';
import { invalid, notFound, Problem } from '../../infrastructure/http/problem.js';
import { hireItemView, type HireItemView, itemNumberOf } from '../../items/items.dto.js';
import { pageOfItems } from '../../items/items.service.js';
import { checkHire } from '../hires.service.js';
import { lockHire } from '../lifecycle.js';
import { obstacleTo } from '../transitions.js';
import { writeResultLines, writeResultsTable } from './results-file.js';
import type { ItemResult, ProgressView, ResultFilter } from './results.dto.js';

@Injectable()
export class ResultsService {
  constructor(private readonly db: Database) {}

  async listItems(caller: Caller, hireId: string, query: PageQuery): Promise<Page<HireItemView>> {
    await checkHire(this.db, caller, hireId);
    return pageOfItems(this.db, { hireId }, query, hireItemView);
  }

  async save(tx: Transaction, worker: Caller, hireId: string, results: ItemResult[]): Promise<ProgressView> {
    const { hire, now } = await lockHire(tx, worker, hireId);
    const obstacle = obstacleTo('submit', hire, now);
    if (obstacle) throw new Problem('wrong_state', obstacle);

    const numbers = results.map(({ id }) => itemNumberOf(id, hire.round.taskId));
    const byNumber = Object.fromEntries(
      results.map(({ result }, row) => [numbers[row], JSON.stringify(result)]),
    );
    await walkIndexes(tx);
    const saved = await tx.$queryRaw<{ number: number }[]>`
      UPDATE items SET result = (SELECT ${JSON.stringify(byNumber)}::text::jsonb) ->> number::text,
        earlier_result = CASE WHEN ${hire.revisionCount > 0} THEN coalesce(earlier_result, result) END
      WHERE hire_id = ${hireId}::uuid AND number = ANY (${numbers}::int[]) RETURNING number`;
    const [own, seen] = [new Set(saved.map(({ number }) => number)), new Set<number>()];
    const errors = numbers.flatMap((number, row) => {
      const detail = !own.has(number) ? 'is not an item of this hire' : seen.has(number) && 'is given twice';
      seen.add(number);
      return detail ? [{ pointer: `/results/${row}/id`, detail }] : [];
    });
    if (errors.length > 0) throw invalid(errors);
    return {
      savedCount: saved.length,
      unansweredCount: await tx.item.count({ where: { hireId, result: null } }),
    };
  }

  async export(
    caller: Caller,
    taskId: string,
    filter: ResultFilter,
    form: 'lines' | 'table',
  ): Promise<AsyncIterable<string>> {
    if ((await this.db.task.count({ where: { ...ownedBy(caller), id: taskId } })) === 0)
      throw notFound('task');
    return (form === 'lines' ? writeResultLines : writeResultsTable)(this.db, taskId, filter);
  }
}
