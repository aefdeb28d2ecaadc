import { Injectable } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import type { Task } from '../../infrastructure/database/generated/client.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { isId } from '../../infrastructure/http/fields.js';
import { keyAt, type Page, pageOf, type PageQuery } from '../../infrastructure/http/page.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { drawTaskReport } from '../../records/report/task/task-report.js';
import { findTask } from '../../tasks/tasks.service.js';
import { ConsensusService, TOO_MANY_ANSWERS } from './consensus.service.js';
import { writeLabelLines, writeLabelsTable } from './labels-file.js';
import type { LabelTableQuery, TaskWorkerView } from './labels.dto.js';
import { readTaskReport } from './report-data.js';
import { keyOf, readTaskWorkers } from './task-workers.js';
import type { Verdicts } from './verdicts.js';

@Injectable()
export class LabelsService {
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
