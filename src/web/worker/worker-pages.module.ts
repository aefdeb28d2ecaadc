import { Module } from '@nestjs/common';
import { AccountsModule } from '../../accounts/accounts.module.js';
import { HiresModule } from '../../hires/hires.module.js';
import { ItemsModule } from '../../items/items.module.js';
import { LedgerModule } from '../../ledger/ledger.module.js';
import { MailerModule } from '../../mail/mailer.module.js';
import { PayoutsModule } from '../../payouts/payouts.module.js';
import { RoundsModule } from '../../rounds/rounds.module.js';
import { WorkersModule } from '../../workers/workers.module.js';
import { keyAndLeavingControllerOf } from '../kit/entrance/account.controller.js';
import { signInControllerOf } from '../kit/entrance/sign-in.controller.js';
import { KitModule } from '../kit/kit.module.js';
import { FilePagesController } from './files.controller.js';
import { HirePages } from './hire-pages.js';
import { ItemPagesController } from './items.controller.js';
import { MessagePagesController } from './messages.controller.js';
import { MyWorkPagesController } from './my-work.controller.js';
import { OfferPagesController } from './offers.controller.js';
import { PayPagesController } from './pay.controller.js';
import { ProfilePagesController } from './profile.controller.js';
import { QuestionPagesController } from './questions.controller.js';
import { RatePagesController } from './rate.controller.js';
import { OpeningPagesController } from './rounds.controller.js';
import { CREW } from './site.js';
import { TestPagesController } from './test.controller.js';
import { UnsubscribeController } from './unsubscribe.controller.js';
import { WorkPagesController } from './work.controller.js';

@Module({
  imports: [
    KitModule,
    AccountsModule,
    WorkersModule,
    ItemsModule,
    RoundsModule,
    HiresModule,
    PayoutsModule,
    LedgerModule,
    MailerModule,
  ],
  controllers: [
    signInControllerOf(CREW),
    OpeningPagesController,
    TestPagesController,
    MyWorkPagesController,
    OfferPagesController,
    RatePagesController,
    WorkPagesController,
    ItemPagesController,
    MessagePagesController,
    FilePagesController,
    PayPagesController,
    ProfilePagesController,
    QuestionPagesController,
    keyAndLeavingControllerOf(CREW),
    UnsubscribeController,
  ],
  providers: [HirePages],
})
export class WorkerPagesModule {}
