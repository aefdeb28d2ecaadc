import { QUANTILES, readJobFigures } from './job-figures.js';
import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Database } from '../infrastructure/database/database.js';
import { SWEEP_CHORE } from '../infrastructure/queue/sweep.js';
import { JOB_STATES, Timers } from '../infrastructure/queue/timers.js';
import { Settings } from '../infrastructure/settings.js';
import { within } from '../infrastructure/time.js';
import { readMailState } from '../mail/state.js';
import { Health } from './health.js';
import { readHeartbeats } from './heartbeat.js';

/** Figures about jobs come from the database, so any API process reports for all jobs processes. */
@Injectable()
export class Metrics {
  private readonly process = new Registry();
  private readonly requests = new Histogram({
    name: 'crewbid_http_request_duration_seconds',
    help: 'Requests answered by this process',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.process],
  });
  private readonly serverErrors = new Counter({
    name: 'crewbid_server_errors_total',
    help: 'Requests that this process answered with a 500 or a 503, probes aside',
    labelNames: ['status'],
    registers: [this.process],
  });

  constructor(
    private readonly db: Database,
    private readonly health: Health,
    private readonly timers: Timers,
    private readonly settings: Settings,
  ) {
    collectDefaultMetrics({ register: this.process });
    // A series that began with its first errors would show no increase for them.
    for (const status of [500, 503]) this.serverErrors.inc({ status }, 0);
  }

  countRequest(
    labels: { method: string; route: string; status: number },
    elapsedMs: number,
    isProbe = false,
  ): void {
    if (labels.status >= 500 && !isProbe) this.serverErrors.inc({ status: labels.status });
    this.requests.observe(labels, elapsedMs / 1000);
  }

  /** What cannot be read just now is left out, so that no stale figure passes for a current one. */
  async scrape(): Promise<string> {
    const [figures, processes, reachesDatabase, depths, mail] = await Promise.all([
      within(3000, readJobFigures(this.db)).catch(() => null),
      within(3000, readHeartbeats(this.db)).catch(() => null),
      this.health.reachesDatabase(),
      this.timers.depths(),
      within(3000, readMailState(this.db, this.settings)).catch(() => null),
    ]);
    const current = new Registry();
    const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
      new Gauge({ name: `crewbid_${name}`, help, labelNames, registers: [current] });

    gauge('database_up', 'Whether the database answers').set(figures && reachesDatabase ? 1 : 0);
    const stalled = processes?.flat() ?? [];
    const isSwept = !stalled.some((part) => part.startsWith(SWEEP_CHORE));
    gauge('queue_up', 'Whether the queue answers, and every sweep gets its timers set').set(
      depths && isSwept ? 1 : 0,
    );
    if (processes) {
      gauge('jobs_processes', 'Processes that are running jobs').set(processes.length);
      gauge('parts_stalled', 'Processors, sweeps and publishers that are alive and making no progress').set(
        stalled.length,
      );
    }
    if (mail) {
      gauge('mail_retrying', 'Messages that failed and will be tried again').set(mail.failingCount);
      gauge('mail_addresses_refused', 'Accounts that are marked emailRefused').set(mail.refusedCount);
    }
    const jobs = gauge('queue_jobs', 'Jobs in each queue', 'queue', 'state');
    for (const depth of depths ?? []) {
      for (const state of JOB_STATES) jobs.set({ queue: depth.queue, state }, depth[state]);
    }
    if (figures) {
      gauge('rounds_overdue', 'Rounds not cleared 30 seconds after their close').set(figures.overdue);
      gauge('rounds_failing', 'Rounds whose last clearing failed').set(figures.failing);
      gauge('hires_overdue', 'Hires not moved on 5 minutes after their period ended').set(figures.lateHires);
      gauge('appeals_overdue', 'Appeals that have waited for a ruling for more than 7 days').set(
        figures.lateAppeals,
      );
      gauge('events_unpublished_seconds', 'The age of the oldest event that is in no feed yet').set(
        figures.unpublishedSeconds,
      );
      gauge(
        'batches_alerting',
        'PayPal batches with an alert, or not taken ten minutes after they were sent',
      ).set(figures.troubledBatches);
      gauge('deliveries_retrying', 'Webhook deliveries that failed and will be tried again').set(
        figures.failingDeliveries,
      );
      const delay = gauge(
        'clearing_delay_seconds',
        'From close to cleared, over the last 15 minutes',
        'quantile',
      );
      const duration = gauge(
        'clearing_duration_seconds',
        'Time spent clearing, over the last 15 minutes',
        'quantile',
      );
      QUANTILES.forEach((quantile, index) => {
        delay.set({ quantile }, figures.delays?.[index] ?? 0);
        duration.set({ quantile }, figures.durations?.[index] ?? 0);
      });
    }
    return Registry.merge([this.process, current]).metrics();
  }
}
