import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { NIL } from 'uuid';
import { Database, type Transaction } from '../../../infrastructure/database/database.js';
import { runOnce } from '../../../infrastructure/http/idempotency.js';
import { Problem, PROBLEM_STATUS, type ProblemCode } from '../../../infrastructure/http/problem.js';
import { digestOf, type Form, readForm } from '../../parts/form.js';
import { causesOf } from '../../parts/refusals.js';
import type { View } from '../view/layout.js';
import { type Answer, HOME, type Redirect } from './routes.js';

/** The API's words for these are for programmers. */
const CAUSES: Causes = { round_not_open: 'Bidding is not open.' };

type Causes = Partial<Record<ProblemCode, string | ((problem: Problem) => Promise<string>)>>;
type Values = Form['values'];

interface Refusable {
  /** The page that has the form. */
  page(form: Form): View | Promise<View>;
  causes?: Causes;
}

/** Answers the workers' forms. One that is refused comes back with what was typed, and the cause. */
@Injectable()
export class WorkerForms {
  constructor(private readonly db: Database) {}

  /** For a change that comes to the same however often it is made. */
  async repeatable(
    request: FastifyRequest,
    form: Refusable,
    act: (values: Values) => Promise<Answer>,
  ): Promise<Answer> {
    const values = readForm(request.body as Buffer | undefined);
    return act(values).catch((error: unknown) => refuse(form, values, error));
  }

  /** For any other change, which is made in one transaction. */
  once(
    request: FastifyRequest,
    form: Refusable,
    make: (tx: Transaction, values: Values) => Promise<Redirect>,
  ): Promise<Answer> {
    return this.repeatable(request, form, (values) => this.commit(request, values, (tx) => make(tx, values)));
  }

  /** Each copy of a form has a token of its own. The same copy, with the same values, gets its first answer again. */
  commit<T>(request: FastifyRequest, values: Values, make: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.db.transaction(async (tx) => {
      if (!values.once) return make(tx);
      const key = digestOf([request.url, values]);
      const claim = { callerId: request.caller?.id ?? NIL, path: HOME, key, quotedKey: key, bodyHash: key };
      return (await runOnce(tx, claim, () => make(tx))).response as T;
    });
  }
}

export async function refuse(form: Refusable, values: Values, error: unknown): Promise<View> {
  if (!(error instanceof Problem) || error.code === 'not_found') throw error;
  const words = form.causes?.[error.code] ?? CAUSES[error.code];
  const cause = typeof words === 'function' ? await words(error) : words;
  const view = await form.page({ values, errors: causesOf(error, '', cause) });
  return { ...view, status: PROBLEM_STATUS[error.code] };
}
