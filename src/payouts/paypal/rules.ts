import { formatMoney } from '../../formats/money.js';

/** What a provider can pay in one currency, in minor units. */
export interface TransferRules {
  /** Every transfer is a multiple of this. */
  step: bigint;
  limit: bigint;
  addressLength: number;
}

const CURRENCIES =
  'AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF ILS JPY MXN MYR NOK NZD PHP PLN SEK SGD THB TWD USD'.split(
    ' ',
  );
/** They have two decimal places everywhere else. */
const WITHOUT_DECIMALS = ['HUF', 'TWD'];

export const ANY_TRANSFER: TransferRules = { step: 1n, limit: 2n ** 62n, addressLength: 1000 };

/** Undefined for a currency that PayPal lacks. */
export function paypalRules(currency: string, limits: Record<string, number>): TransferRules | undefined {
  if (!CURRENCIES.includes(currency)) return undefined;
  return {
    step: WITHOUT_DECIMALS.includes(currency) ? 100n : 1n,
    limit: BigInt(limits[currency] ?? ANY_TRANSFER.limit),
    addressLength: 127,
  };
}

export function paypalAmount(amount: bigint, currency: string): string {
  const written = formatMoney(amount, currency);
  return WITHOUT_DECIMALS.includes(currency) ? written.replace(/\.00$/, '') : written;
}
