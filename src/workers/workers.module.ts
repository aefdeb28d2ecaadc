import { Module } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { InvitationsController } from './invitations/invitations.controller.js';
import { InvitationsService } from './invitations/invitations.service.js';
import { QuestionsController } from './questions/questions.controller.js';
import { RatesController } from './rates/rates.controller.js';
import { RatesService } from './rates/rates.service.js';
import { WorkersController } from './workers.controller.js';
import { WorkersService } from './workers.service.js';

@Module({
  imports: [AccountsModule],
  controllers: [WorkersController, RatesController, QuestionsController, InvitationsController],
  providers: [WorkersService, InvitationsService, RatesService],
  exports: [WorkersService, InvitationsService, RatesService],
})
export class WorkersModule {}
