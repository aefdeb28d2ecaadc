import { Module } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { ConsoleModule } from '../web/console/console.module.js';
import { EventsModule } from '../events/events.module.js';
import { HiresModule } from '../hires/hires.module.js';
import { ItemsModule } from '../items/items.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { OperationsModule } from '../operations/operations.module.js';
import { PayoutsModule } from '../payouts/payouts.module.js';
import { RoundsModule } from '../rounds/rounds.module.js';
import { TasksModule } from '../tasks/tasks.module.js';
import { WorkersModule } from '../workers/workers.module.js';

@Module({
  imports: [
    AccountsModule,
    WorkersModule,
    TasksModule,
    ItemsModule,
    RoundsModule,
    HiresModule,
    PayoutsModule,
    LedgerModule,
    EventsModule,
    OperationsModule,
    ConsoleModule,
  ],
})
export class ApiModule {}
