import { Controller, type StreamableFile } from '@nestjs/common';
import { HiresService } from '../../hires/hires.service.js';
import { ResultsService } from '../../hires/results/results.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { csvFile } from '../../infrastructure/http/download.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { LabelsService } from '../../items/labels/labels.service.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { findTask } from '../../tasks/tasks.service.js';
import { type Asked, Asking } from '../kit/routes.js';
import { DOUBTFUL, resultsView } from './pages/results.js';
import { HireRoute, PAGE_SIZE, type View } from './site.js';

const FILE = { download: true };

@Controller()
export class ResultsController {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobsService,
    private readonly hires: HiresService,
    private readonly results: ResultsService,
    private readonly labels: LabelsService,
  ) {}

  @HireRoute('GET /hire/jobs/:id/results')
  async show(@Who() caller: Caller, @Id() id: string, @Asking() asked: Asked): Promise<View> {
    const job = await this.jobs.get(caller, id);
    const task = await findTask(this.db, caller, id);
    const query = { cursor: asked.cursor, limit: PAGE_SIZE };
    if (task.labels.length > 0) {
      const labels = await this.labels.listAt(task, job.version, query, asked.show ? DOUBTFUL : undefined);
      return resultsView({ job, task, labels, report: await this.labels.reportAt(task, job.version) }, asked);
    }
    const { data: ids, nextCursor } = await this.jobs.listHires(job, undefined, query);
    return resultsView(
      { job, task, work: { data: await this.hires.listWithWork(caller, ids), nextCursor } },
      asked,
    );
  }

  @HireRoute('GET /hire/jobs/:id/answers.csv', FILE)
  async answers(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return csvFile('answers', await this.results.export(caller, id, { flat: true }, 'table'));
  }

  @HireRoute('GET /hire/jobs/:id/labels.csv', FILE)
  async labelsFile(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    return csvFile('labels', await this.labels.exportTable(caller, id, { flat: true }));
  }

  @HireRoute('GET /hire/jobs/:id/participants.csv', FILE)
  async participants(@Who() caller: Caller, @Id() id: string): Promise<StreamableFile> {
    await findTask(this.db, caller, id);
    return csvFile('participants', this.hires.export(caller, { taskId: id }));
  }
}
