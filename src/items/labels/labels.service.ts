import { Injectable } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { isId } from '../../infrastructure/http/fields.js';
import { keyAt, type Page, pageOf, type PageQuery, serialAt } from '../../infrastructure/http/page.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { TaskReport } from '../../records/report/task/report-data.js';
import { drawTaskReport } from '../../records/report/task/task-report.js';
import { findTask } from '../../tasks/tasks.service.js';
import { ConsensusService, TOO_MANY_ANSWERS } from './consensus.service.js';
import { type LabelRow, writeLabelLines, writeLabelsTable } from './labels-file.js';
import type { LabelTableQuery, TaskWorkerView } from './labels.dto.js';
import { readLabelsReport, readTaskReport } from './report-data.js';
import { keyOf, readTaskWorkers } from './task-workers.js';
import { placeOf, type Verdicts } from './verdicts.js';

@Injectable()
export class LabelsService {
  /** A report is kept for as long as its consensus is. Requests that come while it is being read wait for the same one. */
  private readonly reports = new WeakMap<Verdicts, { stamp: string; report: Promise<TaskReport> }>();

  constructor(
    private readonly db: Database,
    private readonly consensus: ConsensusService,
  ) {}

  async exportLines(caller: Caller, taskId: string): Promise<AsyncIterable<string>> {
    const task = await findTask(this.db, caller, taskId);
    return writeLabelLines(this.db, task, await this.requireVerdicts(task));
  }

  async exportTable(caller: Caller, taskId: string, query: LabelTableQuery): Promise<AsyncIterable<string>> {
    const task = await findTask(this.db, caller, taskId);
    return writeLabelsTable(this.db, task, await this.requireVerdicts(task), query);
  }

  async listWorkers(caller: Caller, taskId: string, query: PageQuery): Promise<Page<TaskWorkerView>> {
    const after = keyAt(query, (key) => isId(key.slice(0, 36)) && /^[A-Z]{3}$/.test(key.slice(36)));
    const verdicts = await this.consensus.verdictsOf(this.db, await findTask(this.db, caller, taskId));
    const workers = await readTaskWorkers(this.db, taskId, verdicts, { after, limit: query.limit + 1 });
    return pageOf(query, workers, (worker) => worker, keyOf);
  }

  async renderReport(caller: Caller, taskId: string): Promise<string> {
    const task = await findTask(this.db, caller, taskId);
    return drawTaskReport(
      await readTaskReport(this.db, task, await this.consensus.verdictsOf(this.db, task)),
    );
  }

  /** For a page. `hiresVersion` changes whenever one of the task's hires does. Undefined if there is no consensus. */
  async reportAt(task: Task, hiresVersion: number): Promise<TaskReport | undefined> {
    const stamp = stampOf(task, hiresVersion);
    const verdicts = await this.consensus.verdictsOf(this.db, task, stamp);
    if (!verdicts) return undefined;
    const kept = this.reports.get(verdicts);
    if (kept?.stamp === stamp) return kept.report;
    const report = readLabelsReport(this.db, task, verdicts).catch((error: unknown) => {
      if (this.reports.get(verdicts)?.report === report) this.reports.delete(verdicts);
      throw error;
    });
    this.reports.set(verdicts, { stamp, report });
    return report;
  }

  /** A page of the labels whose confidence is below `below`, in the same way. */
  async listAt(
    task: Task,
    hiresVersion: number,
    query: PageQuery,
    below = Infinity,
  ): Promise<Page<LabelRow> | undefined> {
    const verdicts = await this.consensus.verdictsOf(this.db, task, stampOf(task, hiresVersion));
    if (!verdicts) return undefined;
    const { numbers, labels, confidences, answerCounts } = verdicts;
    const places: number[] = [];
    for (
      let place = Number(serialAt(query) ?? -1) + 1;
      place < numbers.length && places.length <= query.limit;
      place++
    )
      if (confidences[place] < below) places.push(place);
    const items = await this.db.item.findMany({
      where: { taskId: task.id, number: { in: places.map((place) => numbers[place]) } },
    });
    const rows = items
      .map((item) => ({ ...item, place: placeOf(verdicts, item.number) }))
      .sort((a, b) => a.place - b.place);
    return pageOf(
      query,
      rows,
      ({ externalId, input, place }) => ({
        externalId,
        input,
        label: task.labels[labels[place]],
        confidence: confidences[place],
        answerCount: answerCounts[place],
      }),
      ({ place }) => BigInt(place),
    );
  }

  private async requireVerdicts(task: Task): Promise<Verdicts> {
    if (task.labels.length === 0)
      throw new Problem(
        'wrong_state',
        'The task has no labels. Give its /results/csv to crewbid consensus instead.',
      );
    const verdicts = await this.consensus.verdictsOf(this.db, task);
    if (!verdicts) throw new Problem('limit_reached', TOO_MANY_ANSWERS);
    return verdicts;
  }
}

function stampOf({ labels, itemCount, itemChanges }: Task, hiresVersion: number): string {
  return JSON.stringify([labels, itemCount, itemChanges, hiresVersion]);
}
