import 'reflect-metadata';
import { type DynamicModule, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { OperatorKey } from '../accounts/operator-key.js';
import { Database, PatientDatabase } from '../infrastructure/database/database.js';
import { inspectDatabase } from '../infrastructure/database/inspect.js';
import { migrate } from '../infrastructure/database/migrate.js';
import { startPostgres } from '../infrastructure/embedded/postgres.js';
import { describeError, hasCode } from '../infrastructure/errors.js';
import { InfrastructureModule, type Resources } from '../infrastructure/infrastructure.module.js';
import { createLog, nestLogger } from '../infrastructure/log.js';
import { QueueBackend } from '../infrastructure/queue/backend.js';
import { QUEUE_NAMES } from '../infrastructure/queue/timers.js';
import type { Settings } from '../infrastructure/settings.js';
import { Site } from '../infrastructure/site.js';
import { Threads } from '../infrastructure/threads/threads.js';
import { within } from '../infrastructure/time.js';
import { MailModule } from '../mail/mail.module.js';
import { Health } from '../operations/health.js';
import { HealthModule } from '../operations/health.module.js';
import { RequesterPagesModule } from '../web/requester/requester-pages.module.js';
import { WorkerPagesModule } from '../web/worker/worker-pages.module.js';
import { ApiModule } from './api.module.js';
import { createHttpServer } from './http-server.js';
import { createJobsProbe } from './jobs-probe.js';
import { JobsModule } from './jobs.module.js';

export type Part = 'api' | 'jobs';

export interface Service {
  /** Absent in a process that runs only jobs. */
  api?: { url: string; operatorKeySource: string };
  /** Where a process that runs only jobs can be probed, with JOBS_PORT. */
  probeUrl?: string;
  /** The version and the source of the embedded PostgreSQL, if one is used. */
  embedded?: string;
  /** Finishes the requests and jobs under way, then closes everything. */
  stop(): Promise<void>;
}

const FAILED_START_MS = 5000;

type Closer = () => unknown;

@Module({})
class RootModule {}

/** Migrates, then runs the API and the job processors, or only one of them. */
export async function startService(settings: Settings, only?: Part): Promise<Service> {
  if (only && !settings.databaseUrl) {
    throw new Error('--only needs DATABASE_URL, since the embedded database belongs to one process.');
  }
  if (only === 'jobs' && settings.mail && !settings.publicUrl)
    throw new Error('With SMTP_URL, --only jobs needs PUBLIC_URL, for the links in mail.');
  const closers: Closer[] = [];
  const stop = async (): Promise<void> => {
    while (closers.length > 0) await closers.pop()!();
  };
  try {
    const postgres = settings.databaseUrl
      ? undefined
      : await startPostgres(settings.dataDir, { choice: settings.embeddedPostgres });
    if (postgres) closers.push(() => postgres.stop());
    const resources = await openResources(settings, postgres?.url ?? settings.databaseUrl!, only, closers);
    const sites = [
      ...(settings.workerPages ? [WorkerPagesModule] : []),
      ...(settings.requesterPages ? [RequesterPagesModule] : []),
    ];
    const parts = [
      ...(only === 'jobs' ? [] : [ApiModule, ...sites]),
      ...(only === 'api' ? [] : [JobsModule, ...(settings.mail ? [MailModule] : [])]),
    ];
    const root: DynamicModule = {
      module: RootModule,
      imports: [InfrastructureModule.with(resources), HealthModule.of(only ?? 'both'), ...parts],
    };
    if (only === 'jobs') {
      const options = { logger: nestLogger(resources.log), abortOnError: false };
      const jobs = await NestFactory.createApplicationContext(root, options);
      closers.push(() => jobs.close());
      const { host, jobsPort: port } = settings;
      if (port === undefined) return { stop };
      const probe = createJobsProbe(jobs.get(Health));
      const probeUrl = await listen(probe, { host, port, setting: 'JOBS_PORT' }, () =>
        once(probe.listen(port, host), 'listening'),
      );
      closers.push(() => probe.close());
      return { probeUrl, stop };
    }
    const app = await createHttpServer(root, resources);
    closers.push(() => app.close());
    await app.init();
    const { host, port } = settings;
    const url = await listen(app.getHttpServer(), { host, port, setting: 'PORT' }, () =>
      app.getHttpAdapter().getInstance().listen({ host, port }),
    );
    app.get(Site).listensOn((app.getHttpServer().address() as AddressInfo).port);
    return { api: { url, operatorKeySource: app.get(OperatorKey).source }, embedded: postgres?.source, stop };
  } catch (error) {
    // What was only half opened may never close, and the cause matters more.
    await within(FAILED_START_MS, stop()).catch(() => undefined);
    throw error;
  }
}

async function openResources(
  settings: Settings,
  databaseUrl: string,
  only: Part | undefined,
  closers: Closer[],
): Promise<Resources> {
  const log = createLog(settings.logLevel);
  // Whatever can be refused is refused before anything is written.
  const redis = settings.redis && (await QueueBackend.onRedis(settings.redis, settings.redisSharded, log));
  if (redis) closers.push(() => redis.close());
  const { everyday, direct } = await inspectDatabase(
    { url: databaseUrl, directUrl: settings.databaseDirectUrl, timeoutMs: settings.databaseTimeoutMs },
    !redis,
    log,
  );
  await migrate(direct);
  const database = new Database(everyday, { size: settings.databasePoolSize });
  const patientDatabase = new PatientDatabase(everyday);
  closers.push(() => Promise.all([database.$disconnect(), patientDatabase.$disconnect()]));
  const processors = only === 'api' ? [] : QUEUE_NAMES.filter((name) => name !== 'mail' || settings.mail);
  const queueBackend = redis ?? (await QueueBackend.onPostgres(direct, processors.length));
  if (!redis) closers.push(() => queueBackend.close());
  const threads = new Threads(everyday);
  closers.push(() => threads.close());
  return { settings, log, database, patientDatabase, queueBackend, threads };
}

async function listen(
  server: Server,
  { host, port, setting }: { host: string; port: number; setting: string },
  start: () => Promise<unknown>,
): Promise<string> {
  try {
    await start();
  } catch (cause) {
    const reason = hasCode(cause, 'EADDRINUSE')
      ? `Port ${port} is already in use. Set ${setting} to another.`
      : `Cannot listen on ${host} port ${port} (HOST, ${setting}): ${describeError(cause)}`;
    throw new Error(reason, { cause });
  }
  const { port: actual } = server.address() as AddressInfo;
  return `http://${host.includes(':') ? `[${host}]` : host}:${actual}`;
}
