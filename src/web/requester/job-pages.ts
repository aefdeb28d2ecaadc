import { Injectable } from '@nestjs/common';
import { Database } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { Problem } from '../../infrastructure/http/problem.js';
import { Site } from '../../infrastructure/site.js';
import { TimeoutError, within } from '../../infrastructure/time.js';
import { LabelsService } from '../../items/labels/labels.service.js';
import { JobsService } from '../../rounds/jobs/jobs.service.js';
import { taskView } from '../../tasks/tasks.dto.js';
import { findTask } from '../../tasks/tasks.service.js';
import type { Form } from '../kit/form.js';
import { type JobFile, jobView } from './pages/job.js';
import type { View } from './site.js';

const CHARTED_PAYMENTS = 200;
const LABELS_WAIT_MS = 2000;

/** A job's own page, to which several controllers' forms come back. */
@Injectable()
export class JobPages {
  constructor(
    private readonly db: Database,
    private readonly jobs: JobsService,
    private readonly labels: LabelsService,
    private readonly site: Site,
  ) {}

  async overview(requester: Caller, id: string, form: Form): Promise<View> {
    const job = await this.jobs.get(requester, id);
    const task = await findTask(this.db, requester, id);
    // The labels of a large job take a while. They go on being worked out, and the next look finds them.
    const report = await within<JobFile['report']>(
      LABELS_WAIT_MS,
      this.labels.reportAt(task, job.version),
    ).catch((error: unknown) => {
      if (error instanceof TimeoutError || error instanceof Problem) return 'late' as const;
      throw error;
    });
    const payments =
      job.hirings[0].price === null ? await this.jobs.latestPayments(job, CHARTED_PAYMENTS) : [];
    return jobView({ job, task: taskView(task), site: this.site, payments, report }, form);
  }
}
