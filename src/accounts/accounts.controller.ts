import { Body, Controller, Query } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import { type Caller, ROLES, Who } from '../platform/http/caller.js';
import { type Page, PageQuery } from '../platform/http/page.js';
import { Route } from '../platform/http/route.js';
import { Tx } from '../platform/http/transaction.interceptor.js';
import { Id } from '../platform/http/validation.pipe.js';
import { AccountView, KeyedAccountView, NewRequester } from './accounts.dto.js';
import { AccountsService } from './accounts.service.js';

@Controller()
export class AccountsController {
  constructor(private readonly accounts: AccountsService) {}

  @Route('POST /v1/requesters', {
    summary: 'Sign up as a requester',
    details: 'Where sign-up is closed, send the operator’s key.',
    who: 'anyone',
    status: 201,
    returns: KeyedAccountView,
    secret: true,
    problems: ['unauthenticated', 'forbidden'],
  })
  createRequester(
    @Tx() tx: Transaction,
    @Who() caller: Caller | undefined,
    @Body() body: NewRequester,
  ): Promise<KeyedAccountView> {
    return this.accounts.signUp(tx, caller, 'requester', body.name);
  }

  @Route('GET /v1/requesters', { summary: 'List requesters', who: ['operator'], returns: [AccountView] })
  listRequesters(@Query() query: PageQuery): Promise<Page<AccountView>> {
    return this.accounts.listRequesters(query);
  }

  @Route('GET /v1/requesters/:id', { summary: 'Get a requester', who: ROLES, returns: AccountView })
  getRequester(@Who() caller: Caller, @Id() id: string): Promise<AccountView> {
    return this.accounts.get(caller, id, 'requester');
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
    details: 'The old key stops working at once. The operator can do this for someone who has lost theirs.',
    who: ROLES,
    returns: KeyedAccountView,
    secret: true,
  })
  rotateKey(@Tx() tx: Transaction, @Who() caller: Caller, @Id() id: string): Promise<KeyedAccountView> {
    return this.accounts.rotateKey(tx, caller, id);
  }

  @Route('POST /v1/accounts/:id/suspend', {
    summary: 'Suspend an account',
    details: 'It can then only read, and its bids are left out of any round that closes meanwhile.',
    who: ['operator'],
    returns: AccountView,
  })
  suspendAccount(@Tx() tx: Transaction, @Who() caller: Caller, @Id() id: string): Promise<AccountView> {
    return this.accounts.setSuspended(tx, caller, id, true);
  }

  @Route('POST /v1/accounts/:id/reinstate', {
    summary: 'End a suspension',
    who: ['operator'],
    returns: AccountView,
  })
  reinstateAccount(@Tx() tx: Transaction, @Who() caller: Caller, @Id() id: string): Promise<AccountView> {
    return this.accounts.setSuspended(tx, caller, id, false);
  }
}
