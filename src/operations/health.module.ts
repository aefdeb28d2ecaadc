import { type DynamicModule, Module } from '@nestjs/common';
import { KeyHolders } from '../accounts/key-holders.js';
import { Health } from './health.js';
import { Heartbeat, PROCESS_KIND, type ProcessKind } from './heartbeat.js';

@Module({})
export class HealthModule {
  /** The gate shares its `KeyHolders` with the probe, which is the point of the probe. */
  static of(kind: ProcessKind): DynamicModule {
    return {
      module: HealthModule,
      global: true,
      providers: [KeyHolders, Health, Heartbeat, { provide: PROCESS_KIND, useValue: kind }],
      exports: [KeyHolders, Health],
    };
  }
}
