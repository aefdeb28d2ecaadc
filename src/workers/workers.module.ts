import { Module } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { LoginLinkController } from './sign-in/login-link.controller.js';
import { SignInService } from './sign-in/sign-in.service.js';
import { WorkersController } from './workers.controller.js';
import { WorkersService } from './workers.service.js';

@Module({
  imports: [AccountsModule],
  controllers: [WorkersController, LoginLinkController],
  providers: [WorkersService, SignInService],
  exports: [WorkersService, SignInService],
})
export class WorkersModule {}
