import 'reflect-metadata';
import { type DynamicModule, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { AddressInfo } from 'node:net';
import { OperatorKey } from '../accounts/operator-key.js';
import { Database } from '../platform/database/database.js';
import { migrate } from '../platform/database/migrate.js';
import { startPostgres } from '../platform/embedded/postgres.js';
import { describeError, hasCode } from '../platform/errors.js';
import { createLog, nestLogger } from '../platform/log.js';
import { PlatformModule, type Resources } from '../platform/platform.module.js';
import { QueueBackend } from '../platform/queue/backend.js';
import type { Settings } from '../platform/settings.js';
import { Threads } from '../platform/threads.js';
import { ApiModule } from './api.module.js';
import { createHttpServer } from './http-server.js';
import { JobsModule } from './jobs.module.js';

export type Part = 'api' | 'jobs';

export interface Service {
  /** Absent in a process that runs only jobs. */
  api?: { url: string; operatorKeySource: string };
  /** Finishes the requests and jobs under way, then closes everything. */
  stop(): Promise<void>;
}

type Closer = () => unknown;

@Module({})
class RootModule {}

/** Migrates, then runs the API and the job processors, or only one of them. */
export async function startService(settings: Settings, only?: Part): Promise<Service> {
  if (only && !settings.databaseUrl) {
    throw new Error('--only needs DATABASE_URL, since the embedded database belongs to one process.');
  }
  const closers: Closer[] = [];
  const stop = async (): Promise<void> => {
    while (closers.length > 0) await closers.pop()!();
  };
  try {
    const resources = await openResources(settings, closers);
    const parts = { api: [ApiModule], jobs: [JobsModule], both: [ApiModule, JobsModule] }[only ?? 'both'];
    const root: DynamicModule = { module: RootModule, imports: [PlatformModule.with(resources), ...parts] };
    if (only === 'jobs') {
      const options = { logger: nestLogger(resources.log), abortOnError: false };
      const jobs = await NestFactory.createApplicationContext(root, options);
      closers.push(() => jobs.close());
      return { stop };
    }
    const app = await createHttpServer(root, resources);
    closers.push(() => app.close());
    return {
      api: { url: await listen(app, settings), operatorKeySource: app.get(OperatorKey).source },
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function openResources(settings: Settings, closers: Closer[]): Promise<Resources> {
  const log = createLog(settings.logLevel);
  let { databaseUrl } = settings;
  if (!databaseUrl) {
    const postgres = await startPostgres(settings.dataDir);
    closers.push(() => postgres.stop());
    databaseUrl = postgres.url;
  }
  await migrate(databaseUrl);
  const database = new Database(databaseUrl, settings.databasePoolSize);
  closers.push(() => database.$disconnect());
  const queueBackend = settings.redisUrl
    ? QueueBackend.onRedis(settings.redisUrl, log)
    : await QueueBackend.onPostgres(databaseUrl);
  closers.push(() => queueBackend.close());
  const threads = new Threads({ databaseUrl });
  closers.push(() => threads.close());
  return { settings, log, database, queueBackend, threads };
}

async function listen(app: NestFastifyApplication, { host, port }: Settings): Promise<string> {
  await app.init();
  try {
    await app.getHttpAdapter().getInstance().listen({ host, port });
  } catch (cause) {
    const reason = hasCode(cause, 'EADDRINUSE')
      ? `Port ${port} is already in use. Set PORT to another.`
      : `Cannot listen on ${host} port ${port} (HOST, PORT): ${describeError(cause)}`;
    throw new Error(reason, { cause });
  }
  const { port: actual } = app.getHttpServer().address() as AddressInfo;
  return `http://${host.includes(':') ? `[${host}]` : host}:${actual}`;
}
