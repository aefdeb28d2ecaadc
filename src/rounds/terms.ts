import {
  checkTerms,
  chooseMechanism,
  type Mechanism,
  previewTerms,
  resolveTerms,
  type Terms,
} from '../auction/index.js';
import { readableMoney } from '../formats/money.js';
import { feeOn } from '../ledger/fee.js';
import type { Transaction } from '../infrastructure/database/database.js';
import type { Task } from '../infrastructure/database/generated/client.js';
import { invalid, invalidField } from '../infrastructure/http/problem.js';
import { outlookOf } from '../tasks/roster/outlook.js';
import type { RoundTerms } from './rounds.dto.js';
import type { RoundPreview } from './views.dto.js';

/** Every worker's list of rounds carries the terms. */
const MAX_TERMS_LENGTH = 64_000;

/** The terms as they are stored: checked, and with every default written out, so that none is ever applied again. */
export function settleTerms(asked: RoundTerms, defaultMechanism: Mechanism): Terms {
  const terms: Terms = {
    ...asked,
    mechanism: chooseMechanism(asked, defaultMechanism),
    conflicts: asked.conflicts?.map((pair) => pair.map((id) => id.toLowerCase()) as [string, string]),
  };
  const issues = checkTerms(terms);
  if (issues.length > 0) throw invalid(issues);
  if (JSON.stringify([terms.skillSlots, terms.quotas]).length > MAX_TERMS_LENGTH) {
    throw invalidField(
      '',
      `must have skillSlots and quotas of at most ${MAX_TERMS_LENGTH} characters together`,
    );
  }
  return resolveTerms(terms);
}

export async function previewRound(
  tx: Transaction,
  task: Task,
  terms: Terms,
  feeBasisPoints: number,
): Promise<RoundPreview> {
  const { currency } = task;
  const { guarantee, highestPayment, warnings } = previewTerms(
    terms,
    await outlookOf(tx, task),
    (amount) => `${readableMoney(amount, currency)} ${currency}`,
  );
  const fee = feeOn(terms.budget, feeBasisPoints);
  return { ...terms, currency, hold: terms.budget + fee, fee, guarantee, highestPayment, warnings };
}
