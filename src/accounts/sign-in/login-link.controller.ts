import { Controller } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, Who, WITH_PLATFORM } from '../../infrastructure/http/caller.js';
import { Route } from '../../infrastructure/http/route.js';
import { Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../../infrastructure/http/validation.pipe.js';
import { LoginLinkView } from '../accounts.dto.js';
import { SignInService } from './sign-in.service.js';

@Controller()
export class LoginLinkController {
  constructor(private readonly signIns: SignInService) {}

  @Route('POST /v1/accounts/:id/login-link', {
    summary: 'Make a link that signs an account in to its pages',
    details:
      'It works once, for 15 minutes. The operator can make one only before the account’s first bid, rate, task or sign-in.',
    who: WITH_PLATFORM,
    status: 201,
    returns: LoginLinkView,
    secret: true,
    problems: ['wrong_state'],
  })
  createLoginLink(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
  ): Promise<LoginLinkView> {
    return this.signIns.makeLink(tx, caller, id);
  }
}
