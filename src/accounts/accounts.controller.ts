import { Body, Controller, Query } from '@nestjs/common';
import type { Transaction } from '../infrastructure/database/database.js';
import { type Caller, ROLES, Who, WITH_PLATFORM } from '../infrastructure/http/caller.js';
import type { Page } from '../infrastructure/http/page.js';
import { Route } from '../infrastructure/http/route.js';
import { Tx } from '../infrastructure/http/transaction.interceptor.js';
import { AccountId } from '../infrastructure/http/validation.pipe.js';
import {
  AccountFilter,
  AccountView,
  KeyedAccountView,
  NewRequester,
  RequesterChanges,
} from './accounts.dto.js';
import { AccountsService } from './accounts.service.js';

@Controller()
export class AccountsController {
  constructor(private readonly accounts: AccountsService) {}

  @Route('POST /v1/requesters', {
    summary: 'Sign up as a requester',
    details: 'Where sign-up is closed, send the operator’s key or the platform’s.',
    who: 'anyone',
    status: 201,
    returns: KeyedAccountView,
    secret: true,
    problems: ['unauthenticated', 'forbidden', 'external_id_taken', 'email_taken'],
  })
  createRequester(
    @Tx() tx: Transaction,
    @Who() caller: Caller | undefined,
    @Body() body: NewRequester,
  ): Promise<KeyedAccountView> {
    return this.accounts.signUp(tx, caller, 'requester', body);
  }

  @Route('GET /v1/requesters', {
    summary: 'List requesters',
    who: ['operator', 'platform'],
    returns: [AccountView],
  })
  listRequesters(@Query() query: AccountFilter): Promise<Page<AccountView>> {
    return this.accounts.listRequesters(query);
  }

  @Route('GET /v1/requesters/:id', { summary: 'Get a requester', who: WITH_PLATFORM, returns: AccountView })
  getRequester(@Who() caller: Caller, @AccountId() id: string): Promise<AccountView> {
    return this.accounts.get(caller, id, 'requester');
  }

  @Route('PATCH /v1/requesters/:id', {
    summary: 'Change a requester',
    who: ['requester', 'operator', 'platform'],
    returns: AccountView,
    problems: ['external_id_taken', 'email_taken', 'wrong_state'],
  })
  updateRequester(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
    @Body() body: RequesterChanges,
  ): Promise<AccountView> {
    return this.accounts.update(tx, caller, id, 'requester', body);
  }

  @Route('GET /v1/me', {
    summary: 'Find whose key this is',
    who: ['requester', 'worker'],
    returns: AccountView,
  })
  getOwnAccount(@Who() caller: Caller): Promise<AccountView> {
    return this.accounts.get(caller, caller.id);
  }

  @Route('POST /v1/accounts/:id/rotate-key', {
    summary: 'Replace an account’s key',
    details:
      'The old key stops working at once. The operator can do this for someone who has lost theirs, and then holds a key that acts as them. The account gets an event, and mail if it has an address.',
    who: ROLES,
    returns: KeyedAccountView,
    secret: true,
    problems: ['wrong_state'],
  })
  rotateKey(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
  ): Promise<KeyedAccountView> {
    return this.accounts.rotateKey(tx, caller, id);
  }

  @Route('POST /v1/accounts/:id/suspend', {
    summary: 'Suspend an account',
    details: 'It can then only read, and its bids are left out of any round that closes meanwhile.',
    problems: ['wrong_state'],
    who: ['operator'],
    returns: AccountView,
  })
  suspendAccount(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
  ): Promise<AccountView> {
    return this.accounts.setSuspended(tx, caller, id, true);
  }

  @Route('POST /v1/accounts/:id/reinstate', {
    summary: 'End a suspension',
    problems: ['wrong_state'],
    who: ['operator'],
    returns: AccountView,
  })
  reinstateAccount(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @AccountId() id: string,
  ): Promise<AccountView> {
    return this.accounts.setSuspended(tx, caller, id, false);
  }
}
