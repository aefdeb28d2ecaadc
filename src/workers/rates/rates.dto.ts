import { NAME } from '../../accounts/accounts.dto.js';
import type { Rate } from '../../infrastructure/database/generated/client.js';
import { field, optional, withFields } from '../../infrastructure/http/field-sets.js';
import {
  CURRENCY,
  Field,
  FLAG,
  ID,
  money,
  NULLABLE,
  oneOf,
  TIME,
  whole,
} from '../../infrastructure/http/fields.js';
import { viewOf } from '../../infrastructure/http/view.js';
import { YEAR_SECONDS } from '../../infrastructure/time.js';

export const RATE_DEFAULTS = { maxMinutes: 480, atOnce: 1, paused: false };

const HOURLY_FIELD = {
  hourly: field<number>(
    'The least that you would work an hour for. It is as secret as a bid, and an offer never pays less.',
    money(1, 1200),
  ),
};

const DEFAULTED_FIELDS = {
  maxMinutes: field<number>(
    `The longest job that you take, by its \`estimatedMinutes\`. ${RATE_DEFAULTS.maxMinutes} by default.`,
    whole(1, YEAR_SECONDS / 60, RATE_DEFAULTS.maxMinutes),
  ),
  atOnce: field<number>(
    `You get no offer while you have so many open offers and hires at work. ${RATE_DEFAULTS.atOnce} by default.`,
    whole(1, 100, RATE_DEFAULTS.atOnce),
  ),
  paused: field<boolean>('A paused rate brings no offer and no invitation.', FLAG),
};

export class NewRate extends withFields({ ...HOURLY_FIELD, ...optional(DEFAULTED_FIELDS) }) {}

export class StandingRateView extends withFields({ ...HOURLY_FIELD, ...DEFAULTED_FIELDS }) {
  @Field('The currency of the jobs that it is for.', CURRENCY)
  currency!: string;
}

export const MUTE_CAUSES = ['muted', 'missed'] as const;
export type MuteCause = (typeof MUTE_CAUSES)[number];

export class MuteView {
  @Field('The requester to whom your rates are shut.', ID)
  requesterId!: string;

  @Field('Their name.', NAME)
  requesterName!: string;

  @Field(
    'Set while it lasts until you open them again: you muted them, or missed an offer.',
    oneOf(MUTE_CAUSES),
    NULLABLE,
  )
  cause!: MuteCause | null;

  @Field(
    'Set during the day that follows two declines or two misses in a row, which nothing shortens.',
    TIME,
    NULLABLE,
  )
  restEndsAt!: Date | null;
}

export function standingRateView(rate: Rate): StandingRateView {
  return viewOf(StandingRateView, { ...rate, hourly: Number(rate.hourly) });
}
