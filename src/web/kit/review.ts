// A form that moves money is reviewed before it acts.
import { v7, validate, version } from 'uuid';
import type { Transaction } from '../../infrastructure/database/database.js';
import { Problem } from '../../infrastructure/http/problem.js';
import type { Answer, PageView, Redirect } from './answer.js';
import { keepTyped, pathOf } from './drafts.js';
import { blankForm, type Form } from './form.js';
import { digestOf } from './fields.js';
import { type Review, reviewView } from './review-page.js';
import type { Outcome, Refusable, SentForm } from './sent-form.js';

/** Far less than an idempotency record is kept, so a confirmation never outlives the record of its use. */
const CONFIRMATION_MS = 24 * 3_600_000;

export interface ProposedMove<Area = string> extends Review<Area> {
  /** What the review rests on. If that has changed by the confirmation, the review is shown again. */
  basis?: unknown;
  /** Its refusals are all known already, so it need not be tried out. */
  isCertain?: boolean;
  commit(): Promise<Outcome & { warning?: string | null }>;
}

interface ReviewedForm<Prepared> extends Refusable {
  /** Slow work that needs no transaction, such as reading a file. */
  prepare?(values: Form['values']): Promise<Prepared>;
  /** It may make changes to learn their effect, as only a confirmed move is committed. */
  propose(tx: Transaction, values: Form['values'], prepared: Prepared): ProposedMove | Promise<ProposedMove>;
}

/** Ends a transaction without its changes. */
class Undone extends Error {
  constructor(readonly review: PageView) {
    super('Only a review was wanted.');
  }
}

/** First tries the move out, undoes it, and shows what it would do. That page's form then makes it, once. */
export async function moveMoney<Prepared>(sent: SentForm, form: ReviewedForm<Prepared>): Promise<Answer> {
  const { confirmation, reviewed, edit, ...values } = sent.values;
  if (values.leave) return sent.leave();
  if (edit) return form.page(blankForm(values));
  const path = pathOf(sent.request);
  // Its refusal waits for the transaction, so that a repeat of a move that has used its file up gets the first answer.
  const preparing = form.prepare?.(values);
  await preparing?.catch(() => undefined);
  const attempt = async (tx: Transaction): Promise<Redirect> => {
    const move = await form.propose(tx, values, (await preparing)!);
    const digest = digestOf([values, move.basis]);
    if (confirmation && reviewed === digest && !move.obstacle) return sent.log(tx, await move.commit());
    const warning = move.isCertain ? undefined : (await move.commit()).warning;
    const fields = move.obstacle ? values : { ...values, confirmation: v7(), reviewed: digest };
    throw new Undone(reviewView(move, { path, fields, warning, hasChanged: confirmation !== undefined }));
  };
  try {
    if (confirmation) refuseExpired(confirmation);
    const claim = confirmation ? { key: confirmation, bodyHash: digestOf([path, values]) } : undefined;
    // Release 1.2.0 stored only the address.
    const made: Redirect | string = await sent.take(() => sent.commit(claim, attempt));
    return typeof made === 'string' ? { location: made } : made;
  } catch (error) {
    if (!(error instanceof Undone)) return sent.refuse(form, values, error);
    await keepTyped(sent.request, values);
    return error.review;
  }
}

/** A confirmation is a version 7 UUID, which begins with the time at which it was made. */
function refuseExpired(confirmation: string): void {
  const isOurs = validate(confirmation) && version(confirmation) === 7;
  const madeAt = parseInt(confirmation.replace('-', '').slice(0, 12), 16);
  if (!isOurs || Math.abs(Date.now() - madeAt) > CONFIRMATION_MS)
    throw new Problem('wrong_state', 'That review is more than a day old. Review it again.');
}
