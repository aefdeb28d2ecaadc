import { type AccountView, NewFunding } from '../../../accounts/accounts.dto.js';
import { recordFunding } from '../../../accounts/funding.js';
import { isCurrency } from '../../../formats/currency.js';
import { moneyWithCode } from '../../../formats/money.js';
import { clock, type Transaction } from '../../../infrastructure/database/database.js';
import type { FundingKind } from '../../../infrastructure/database/generated/client.js';
import { invalidField } from '../../../infrastructure/http/problem.js';
import { validated } from '../../../infrastructure/http/validation.pipe.js';
import type { Form } from '../../kit/form.js';
import { readAmount } from '../../kit/fields.js';
import { money, said } from '../../kit/parts/text.js';
import { goTo, type Proposal } from '../site.js';

export function proposeFunding(
  tx: Transaction,
  kind: FundingKind,
  account: AccountView,
  values: Form['values'],
): Proposal {
  const currency = values.currency?.toUpperCase() ?? '';
  if (!isCurrency(currency)) throw invalidField('/currency', 'must be a currency’s code, such as USD');
  const given = validated(NewFunding, {
    amount: readAmount(values.amount, currency),
    currency,
    reference: values.reference,
  });
  return {
    area: 'Accounts',
    title: `Record this ${kind}?`,
    facts: {
      Requester: said(account.name),
      Amount: money(given.amount, currency),
      Reference: said(given.reference),
    },
    consequence: `Their available balance ${kind === 'deposit' ? 'rises' : 'falls'} by this amount. Crewbid only keeps the record, and moves no money at the bank.`,
    button: `Record ${moneyWithCode(given.amount, currency)}`,
    async commit() {
      const startedAt = await clock(tx);
      const { createdAt, warning } = await recordFunding(tx, kind, account.id, given);
      // The API answers a repeat with the first record. Here it would pass for new money.
      if (createdAt < startedAt)
        throw invalidField('/reference', `is recorded already, as a ${kind} of this same amount`);
      const advice =
        warning &&
        'An earlier deposit has the same reference but for case or spaces. Make sure that this is not the same money.';
      return { ...goTo(`/admin/accounts/${account.id}`, kind), given, warning: advice };
    },
  };
}
