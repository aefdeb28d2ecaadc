import { Body, Controller, Param, Query } from '@nestjs/common';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import { CURRENCY } from '../../infrastructure/http/fields.js';
import { type Page, PageQuery } from '../../infrastructure/http/page.js';
import { invalidField } from '../../infrastructure/http/problem.js';
import { Route } from '../../infrastructure/http/route.js';
import { Changing, Tx } from '../../infrastructure/http/transaction.interceptor.js';
import { MuteView, NewRate, StandingRateView } from './rates.dto.js';
import { RatesService } from './rates.service.js';

const who = ['worker'] as const;

function readCurrency(text: string): string {
  if (!CURRENCY.accepts(text)) throw invalidField('/currency', `must be ${CURRENCY.expected}`);
  return text;
}

const Currency = (): ParameterDecorator => Param('currency', { transform: readCurrency });

@Controller()
export class RatesController {
  constructor(private readonly rates: RatesService) {}

  @Route('PUT /v1/rates/:currency', {
    summary: 'Say what an hour of your time costs',
    details:
      'Rounds with `offers` then enter it as your bid, and other public rounds may invite you. It replaces the whole rate, so a field that is left out takes its default.',
    who,
    returns: StandingRateView,
    problems: ['wrong_state'],
  })
  setRate(
    @Tx() tx: Transaction,
    @Who() caller: Caller,
    @Currency() currency: string,
    @Body() body: NewRate,
  ): Promise<StandingRateView> {
    return this.rates.set(tx, caller.id, currency, body);
  }

  @Route('GET /v1/rates/:currency', { summary: 'Get your rate', who, returns: StandingRateView })
  getRate(@Who() caller: Caller, @Currency() currency: string): Promise<StandingRateView> {
    return this.rates.get(caller.id, currency);
  }

  @Route('GET /v1/rates', { summary: 'List your rates, by currency', who, returns: [StandingRateView] })
  listRates(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<StandingRateView>> {
    return this.rates.list(caller.id, query);
  }

  @Route('DELETE /v1/rates/:currency', {
    summary: 'Remove your rate',
    details: 'Offers that are open stay open.',
    who,
    status: 204,
  })
  deleteRate(@Tx() tx: Transaction, @Who() caller: Caller, @Currency() currency: string): Promise<void> {
    return this.rates.remove(tx, caller.id, currency);
  }

  @Route('GET /v1/mutes', {
    summary: 'List the requesters to whom your rates are shut',
    who,
    returns: [MuteView],
  })
  listMutes(@Who() caller: Caller, @Query() query: PageQuery): Promise<Page<MuteView>> {
    return this.rates.listMutes(caller.id, query);
  }

  @Route('PUT /v1/mutes/:id', {
    summary: 'Shut your rates to a requester',
    details:
      'The path has the requester’s id. They bring you no more offers or invitations, and are not told.',
    who,
    status: 204,
    problems: ['wrong_state'],
  })
  setMute(@Changing() change: Change): Promise<void> {
    return this.rates.mute(change);
  }

  @Route('DELETE /v1/mutes/:id', {
    summary: 'Open your rates to a requester again',
    details:
      'The path has the requester’s id. It does not end the day that follows two declines or two misses in a row.',
    who,
    status: 204,
    problems: ['wrong_state'],
  })
  deleteMute(@Changing() change: Change): Promise<void> {
    return this.rates.unmute(change);
  }
}
