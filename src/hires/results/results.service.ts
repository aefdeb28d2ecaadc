import { Injectable } from '@nestjs/common';
import { walkIndexes } from '../../infrastructure/database/chunks.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Prisma, Round } from '../../infrastructure/database/generated/client.js';
import { type Caller, type Change, ownedBy } from '../../infrastructure/http/caller.js';
import { inSlices, type Page, pageOf, type PageQuery, serialAt } from '../../infrastructure/http/page.js';
import { notFound } from '../../infrastructure/http/problem.js';
import { type AnswerRow, nextUnanswered, readAnswers, saveAnswers } from '../../items/answers.js';
import { isShuffled } from '../../items/dealing/dealing.js';
import { ItemResult, refuseBadResults } from '../../items/given-results.js';
import { pageOfItems } from '../../items/item-pages.js';
import {
  hireItemView,
  type HireItemView,
  itemIdOf,
  itemNumberOf,
  ITEMS_AT_ONCE,
  type ReplacedAnswerView,
} from '../../items/items.dto.js';
import { keepReplaced, readReplaced } from '../../items/replaced-answers.js';
import { holdLabels } from '../../tasks/labels.js';
import { findTask } from '../../tasks/tasks.service.js';
import { checkHire, mayReadWork } from '../hires.service.js';
import { lockHire } from '../locking.js';
import { unansweredOf } from '../plan/earning.js';
import { obstacleToWorking, refuse } from '../plan/obstacles.js';
import { readSubmissions } from '../submissions/submissions.service.js';
import { writeResultLines, writeResultsTable } from './results-file.js';
import { HireItemFilter, type ProgressView, type ResultTableFilter } from './results.dto.js';

/** As much of a hire as `itemViewOf` needs. */
const HOLDER = {
  id: true,
  round: {
    select: { taskId: true, checksPerLot: true, overlap: true, task: { select: { hiddenFields: true } } },
  },
} as const;

/** One item of a hire, and the positions of its neighbours. */
export interface ItemStep extends HireItemView {
  position: number;
  /** Its place among the hire's items, from 1. */
  number: number;
  previous?: number;
  next?: number;
}

@Injectable()
export class ResultsService {
  constructor(private readonly db: Database) {}

  async listItems(caller: Caller, hireId: string, query: HireItemFilter): Promise<Page<HireItemView>> {
    if (!(await mayReadWork(this.db, caller, hireId))) return { data: [], nextCursor: null };
    const hire = await this.db.hire.findUniqueOrThrow({
      where: { id: hireId },
      select: HOLDER,
    });
    const withKnown = caller.role !== 'worker' && hire.round.checksPerLot > 0;
    const revision = query.submission && (await this.revisionOf(caller, hireId, query.submission));
    return pageOfItems(
      this.db,
      query,
      (tx, after, limit) => readAnswers(tx, hireId, { after, limit, revision, withKnown }),
      (row) => ({ ...itemViewOf(hire, caller, row), known: row.known ?? undefined }),
      ({ position }) => position,
    );
  }

  async listReplaced(caller: Caller, hireId: string, query: PageQuery): Promise<Page<ReplacedAnswerView>> {
    const hire = await this.db.hire.findUnique({ where: { ...ownedBy(caller), id: hireId }, select: HOLDER });
    if (!hire) throw notFound('hire');
    return inSlices(query, ITEMS_AT_ONCE, async (slice) =>
      pageOf(slice, await readReplaced(this.db, hireId, serialAt(slice) ?? 0n, slice.limit + 1), (row) => ({
        ...itemViewOf(hire, caller, row),
        savedBy: row.isByToken ? ('token' as const) : ('worker' as const),
        replacedAt: row.replacedAt,
      })),
    );
  }

  /** For a worker who goes through their items one at a time: the first at or after a position. */
  async stepAt(worker: Caller, hireId: string, from: number): Promise<ItemStep | undefined> {
    const hire = await this.db.hire.findUnique({
      where: { id: hireId, workerId: worker.id },
      select: HOLDER,
    });
    if (!hire) throw notFound('hire');
    return this.db.transaction(async (tx) => {
      await walkIndexes(tx);
      const [row, following] = await readAnswers(tx, hireId, { after: from - 1, limit: 2, withKnown: false });
      if (!row) return undefined;
      const { position } = row;
      const before = await tx.answer.aggregate({
        where: { hireId, position: { lt: position } },
        _count: true,
        _max: { position: true },
      });
      const view = itemViewOf(hire, worker, row);
      const previous = before._max.position ?? undefined;
      return { ...view, position, number: before._count + 1, previous, next: following?.position };
    });
  }

  async findUnanswered(worker: Caller, hireId: string, after: number): Promise<number | undefined> {
    await checkHire(this.db, worker, hireId);
    return this.db.transaction((tx) => nextUnanswered(tx, hireId, after));
  }

  async save({ tx, caller: worker, id: hireId }: Change, results: ItemResult[]): Promise<ProgressView> {
    const { hire, now } = await lockHire(tx, worker, hireId);
    refuse(obstacleToWorking(hire, now));
    const labels = await holdLabels(tx, hire.round.taskId);
    const positions = results.map(({ id }) => itemNumberOf(id, holderOf(hire)));
    const byPosition = new Map(results.map(({ result }, row) => [positions[row], JSON.stringify(result)]));
    const isByToken = worker.tokenFor !== undefined;
    if (isByToken) await keepReplaced(tx, hireId, byPosition);
    const saved = await saveAnswers(tx, hireId, byPosition, hire.revisionCount, isByToken);
    refuseBadResults(results, positions, new Set(saved.map(({ position }) => position)), labels, 'hire');
    const answeredCount = hire.answeredCount + saved.filter(({ isNew }) => isNew).length;
    await tx.hire.updateMany({ where: { id: hireId }, data: { answeredCount } });
    return { savedCount: saved.length, unansweredCount: unansweredOf({ ...hire, answeredCount }) };
  }

  async export(
    caller: Caller,
    taskId: string,
    filter: ResultTableFilter,
    form: 'lines' | 'table',
  ): Promise<AsyncIterable<string>> {
    await findTask(this.db, caller, taskId);
    return (form === 'lines' ? writeResultLines : writeResultsTable)(this.db, taskId, filter);
  }

  private async revisionOf(caller: Caller, hireId: string, submission: number): Promise<number> {
    const found = (await readSubmissions(this.db, caller, hireId)).at(submission - 1);
    if (!found) throw notFound('submission');
    return found.revision;
  }
}

function itemViewOf(
  hire: Prisma.HireGetPayload<{ select: typeof HOLDER }>,
  reader: Caller,
  row: Omit<AnswerRow, 'known'>,
): HireItemView {
  const hiddenFields = reader.role === 'worker' ? hire.round.task.hiddenFields : [];
  return hireItemView(itemIdOf(holderOf(hire), row.position), row, hiddenFields);
}

/** Whose id those of the hire's items are made from. */
function holderOf({
  id,
  round,
}: {
  id: string;
  round: Pick<Round, 'taskId' | 'checksPerLot' | 'overlap'>;
}): string {
  return isShuffled(round) ? id : round.taskId;
}
