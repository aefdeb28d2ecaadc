import { Module } from '@nestjs/common';
import { AccountsModule } from '../../accounts/accounts.module.js';
import { HiresModule } from '../../hires/hires.module.js';
import { ItemsModule } from '../../items/items.module.js';
import { LedgerModule } from '../../ledger/ledger.module.js';
import { MailerModule } from '../../mail/mailer.module.js';
import { PayoutsModule } from '../../payouts/payouts.module.js';
import { RoundsModule } from '../../rounds/rounds.module.js';
import { TasksModule } from '../../tasks/tasks.module.js';
import { keyAndLeavingControllerOf } from '../kit/entrance/account.controller.js';
import { signInControllerOf } from '../kit/entrance/sign-in.controller.js';
import { KitModule } from '../kit/kit.module.js';
import { AccountController } from './account.controller.js';
import { BonusesController } from './bonuses.controller.js';
import { BriefController } from './brief.controller.js';
import { HiringController } from './hiring.controller.js';
import { ItemFiles } from './item-files.js';
import { JobPages } from './job-pages.js';
import { JobStarter } from './job-starter.js';
import { JobsController } from './jobs.controller.js';
import { MoneyController } from './money.controller.js';
import { NewJobController } from './new-job.controller.js';
import { PeopleController } from './people.controller.js';
import { ResultsController } from './results.controller.js';
import { HIRE } from './site.js';
import { SubmissionController } from './submission.controller.js';
import { SubmissionsController } from './submissions.controller.js';

@Module({
  imports: [
    KitModule,
    AccountsModule,
    TasksModule,
    ItemsModule,
    RoundsModule,
    HiresModule,
    PayoutsModule,
    LedgerModule,
    MailerModule,
  ],
  controllers: [
    signInControllerOf(HIRE),
    JobsController,
    NewJobController,
    HiringController,
    BriefController,
    SubmissionsController,
    SubmissionController,
    ResultsController,
    BonusesController,
    PeopleController,
    MoneyController,
    AccountController,
    keyAndLeavingControllerOf(HIRE),
  ],
  providers: [JobStarter, JobPages, ItemFiles],
})
export class RequesterPagesModule {}
