import { BullModule } from '@nestjs/bullmq';
import { type DynamicModule, Module } from '@nestjs/common';
import { Database, PatientDatabase } from './database/database.js';
import { LOG, type Log } from './log.js';
import { QueueBackend } from './queue/backend.js';
import { Chores } from './queue/chores.js';
import { QUEUE_NAMES, Timers } from './queue/timers.js';
import { Settings } from './settings.js';
import { Site } from './site.js';
import { Threads } from './threads/threads.js';
import { Vitals } from './vitals.js';

/** Opened before the application and closed after it, so that nothing loses its connection mid-way. */
export interface Resources {
  settings: Settings;
  log: Log;
  database: Database;
  patientDatabase: PatientDatabase;
  queueBackend: QueueBackend;
  threads: Threads;
}

@Module({})
export class InfrastructureModule {
  static with({ settings, log, database, patientDatabase, queueBackend, threads }: Resources): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: LOG, useValue: log },
      { provide: Database, useValue: database },
      { provide: PatientDatabase, useValue: patientDatabase },
      { provide: QueueBackend, useValue: queueBackend },
      { provide: Threads, useValue: threads },
      Timers,
      Chores,
      Vitals,
      Site,
    ];
    return {
      module: InfrastructureModule,
      global: true,
      imports: [
        BullModule.forRoot({
          connection: queueBackend.connection,
          ...(queueBackend.prefix && { prefix: queueBackend.prefix }),
        }),
        BullModule.registerQueue(...QUEUE_NAMES.map((name) => ({ name }))),
      ],
      providers,
      exports: providers,
    };
  }
}
