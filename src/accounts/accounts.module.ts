import { Module } from '@nestjs/common';
import { AccountsController } from './accounts.controller.js';
import { AccountsService } from './accounts.service.js';
import { ErasureController } from './erasure/erasure.controller.js';
import { ErasureService } from './erasure/erasure.service.js';
import { FundingController } from './funding.controller.js';
import { Gate } from './gate.js';
import { OperatorKey } from './operator-key.js';
import { RateLimit } from './rate-limit.js';
import { LoginLinkController } from './sign-in/login-link.controller.js';
import { SignInService } from './sign-in/sign-in.service.js';

@Module({
  controllers: [AccountsController, FundingController, ErasureController, LoginLinkController],
  providers: [AccountsService, Gate, OperatorKey, RateLimit, ErasureService, SignInService],
  exports: [AccountsService, ErasureService, SignInService],
})
export class AccountsModule {}
