import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { v7, validate, version } from 'uuid';
import type { Html } from '../../../formats/html.js';
import { Database, type Transaction } from '../../../infrastructure/database/database.js';
import { OPERATOR } from '../../../infrastructure/http/caller.js';
import { runOnce } from '../../../infrastructure/http/idempotency.js';
import { noteIfOperator } from '../../../infrastructure/http/operator-trail.js';
import { Problem, PROBLEM_STATUS, type ProblemCode } from '../../../infrastructure/http/problem.js';
import { digestOf, type Form, readForm } from '../../parts/form.js';
import { causesOf } from '../../parts/refusals.js';
import { type Review, reviewPage } from '../pages/review.js';
import { sendPage } from './routes.js';

/** Far less than an idempotency record is kept, so a confirmation never outlives the record of its use. */
const CONFIRMATION_MS = 24 * 3_600_000;

export interface Outcome {
  /** The page to go on to. */
  location: string;
  /** For the operator's log: the fields as the API would have had them, and what was made or changed. */
  given?: object;
  subject?: object;
}

export interface Proposal extends Review {
  /** What the review rests on. If that has changed by the confirmation, the review is shown again. */
  basis?: unknown;
  /** Its refusals are all known already, so it need not be tried out. */
  isCertain?: boolean;
  commit(): Promise<Outcome & { warning?: string | null }>;
}

interface Refusable {
  /** The page that has the form. */
  page(form: Form): Html | Promise<Html>;
  /** The field beside which a problem belongs, if it names none itself. */
  fieldFor?: Partial<Record<ProblemCode, string>>;
}

export interface Change extends Refusable {
  make(tx: Transaction, values: Form['values']): Promise<Outcome>;
}

export interface MoneyMove extends Refusable {
  propose(tx: Transaction, values: Form['values']): Proposal | Promise<Proposal>;
}

/** Ends a transaction without its changes. */
class Undone extends Error {
  constructor(readonly review: Review & { digest: string }) {
    super('Only a review was wanted.');
  }
}

/** Answers the console's forms. Each change is one transaction, with its line in the operator's log. */
@Injectable()
export class FormsService {
  constructor(private readonly db: Database) {}

  async change(reply: FastifyReply, change: Change): Promise<void> {
    const values = readForm(reply.request.body as Buffer | undefined);
    try {
      const location = await this.db.transaction(async (tx) => log(tx, reply, await change.make(tx, values)));
      void reply.redirect(location, 303);
    } catch (error) {
      await refuse(reply, change, values, error);
    }
  }

  /** First tries the move out, undoes it, and shows what it would do. That page's form then makes it, once. */
  async moveMoney(reply: FastifyReply, move: MoneyMove): Promise<void> {
    const { confirmation, reviewed, edit, ...values } = readForm(reply.request.body as Buffer | undefined);
    if (edit) return sendPage(reply, 200, await move.page({ values, errors: {} }));
    const [path] = reply.request.url.split('?');
    const attempt = async (tx: Transaction): Promise<string> => {
      const proposal = await move.propose(tx, values);
      const digest = digestOf([values, proposal.basis]);
      if (confirmation && reviewed === digest) return log(tx, reply, await proposal.commit());
      const warning = proposal.isCertain ? undefined : (await proposal.commit()).warning;
      throw new Undone({
        ...proposal,
        digest,
        warnings: [...(proposal.warnings ?? []), ...(warning ? [warning] : [])],
      });
    };
    try {
      const location = await this.db.transaction(async (tx) => {
        if (!confirmation) return attempt(tx);
        refuseExpired(confirmation);
        const claim = { callerId: OPERATOR.id, path: '/admin', key: confirmation, quotedKey: confirmation };
        const { response } = await runOnce(tx, { ...claim, bodyHash: digestOf([path, values]) }, () =>
          attempt(tx),
        );
        return response as string;
      });
      void reply.redirect(location, 303);
    } catch (error) {
      if (!(error instanceof Undone)) return refuse(reply, move, values, error);
      const fields = { ...values, confirmation: v7(), reviewed: error.review.digest };
      const hasChanged = confirmation !== undefined;
      sendPage(reply, hasChanged ? 409 : 200, reviewPage(error.review, { path, fields, hasChanged }));
    }
  }
}

async function log(
  tx: Transaction,
  { request }: FastifyReply,
  { location, given = {}, subject }: Outcome,
): Promise<string> {
  const sent = Object.entries(given).filter(([, value]) => value !== undefined);
  await noteIfOperator(tx, request, subject, Object.fromEntries(sent));
  return location;
}

async function refuse(
  reply: FastifyReply,
  form: Refusable,
  values: Form['values'],
  error: unknown,
): Promise<void> {
  if (!(error instanceof Problem) || error.code === 'not_found') throw error;
  sendPage(
    reply,
    PROBLEM_STATUS[error.code],
    await form.page({ values, errors: causesOf(error, form.fieldFor?.[error.code]) }),
  );
}

/** A confirmation is a version 7 UUID, which begins with the time at which it was made. */
function refuseExpired(confirmation: string): void {
  const isOurs = validate(confirmation) && version(confirmation) === 7;
  const madeAt = parseInt(confirmation.replace('-', '').slice(0, 12), 16);
  if (!isOurs || Math.abs(Date.now() - madeAt) > CONFIRMATION_MS)
    throw new Problem('wrong_state', 'That review is more than a day old. Review it again.');
}
