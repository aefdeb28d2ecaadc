import { Module } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { RatesController } from './rates/rates.controller.js';
import { RatesService } from './rates/rates.service.js';
import { LoginLinkController } from './sign-in/login-link.controller.js';
import { SignInService } from './sign-in/sign-in.service.js';
import { WorkersController } from './workers.controller.js';
import { WorkersService } from './workers.service.js';

@Module({
  imports: [AccountsModule],
  controllers: [WorkersController, LoginLinkController, RatesController],
  providers: [WorkersService, SignInService, RatesService],
  exports: [WorkersService, SignInService, RatesService],
})
export class WorkersModule {}
