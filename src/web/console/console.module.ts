import { Module } from '@nestjs/common';
import { AccountsModule } from '../../accounts/accounts.module.js';
import { HiresModule } from '../../hires/hires.module.js';
import { LedgerModule } from '../../ledger/ledger.module.js';
import { OperationsModule } from '../../operations/operations.module.js';
import { PayoutsModule } from '../../payouts/payouts.module.js';
import { RoundsModule } from '../../rounds/rounds.module.js';
import { WorkersModule } from '../../workers/workers.module.js';
import { KitModule } from '../kit/kit.module.js';
import { AccountPagesController } from './accounts.controller.js';
import { BatchPagesController } from './batches.controller.js';
import { BookPagesController } from './books.controller.js';
import { FundingPagesController } from './funding.controller.js';
import { HirePagesController } from './hires.controller.js';
import { InvitationPagesController } from './invitations.controller.js';
import { MailPagesController } from './mail.controller.js';
import { OverviewController } from './overview.controller.js';
import { QuestionPagesController } from './questions.controller.js';
import { RoundPagesController } from './rounds.controller.js';

@Module({
  imports: [
    KitModule,
    AccountsModule,
    WorkersModule,
    LedgerModule,
    RoundsModule,
    HiresModule,
    PayoutsModule,
    OperationsModule,
  ],
  controllers: [
    OverviewController,
    AccountPagesController,
    InvitationPagesController,
    QuestionPagesController,
    FundingPagesController,
    RoundPagesController,
    HirePagesController,
    BatchPagesController,
    BookPagesController,
    MailPagesController,
  ],
})
export class ConsoleModule {}
