import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { NIL } from 'uuid';
import { dropDraftFile } from '../../accounts/draft-files.js';
import type { Transaction } from '../../infrastructure/database/database.js';
import { type IdempotentRequest, runOnce } from '../../infrastructure/http/idempotency.js';
import { noteIfOperator } from '../../infrastructure/http/operator-trail.js';
import { Problem, PROBLEM_STATUS, type ProblemCode } from '../../infrastructure/http/problem.js';
import type { Answer, PageView, Redirect } from './answer.js';
import type { Form } from './form.js';
import { keepTyped, pathOf } from './drafts.js';
import { digestOf, readForm } from './fields.js';
import { causesOf } from './refusals.js';
import { ownPage } from './sessions.js';
import { type Cause, siteOf } from './site-spec.js';

type Values = Form['values'];
type Claim = Pick<IdempotentRequest, 'key' | 'bodyHash'>;

/** How a form comes back if it is refused. */
export interface Refusable {
  /** The page that has the form. */
  page: (form: Form) => PageView | Promise<PageView>;
  /** The form's own words for these problems. */
  causes?: Partial<Record<ProblemCode, Cause>>;
  /** The form's names for the API's fields, where they differ. A key can also name a field within one, as `a/b`. */
  names?: Partial<Record<string, string>>;
  /** The field beside which a problem is shown, if it names none itself. */
  fieldFor?: Partial<Record<ProblemCode, string>>;
}

export interface Outcome extends Redirect {
  /** For the operator's log: the fields as the API would have had them, and what was made or changed. */
  given?: object;
  subject?: object;
}

/** A form as it was sent to any site. If it is refused, it comes back with what was typed, and the cause. */
export class SentForm {
  private read?: Values;

  constructor(readonly request: FastifyRequest) {}

  get values(): Values {
    return (this.read ??= readForm(this.request.body as Buffer | undefined, siteOf(this.request).texts));
  }

  /** A form of several pages adds what its draft has of the others. */
  set values(values: Values) {
    this.read = values;
  }

  /** For a change that has the same effect however often it is made. */
  repeatable(form: Partial<Refusable>, act: (values: Values) => Promise<Answer>): Promise<Answer> {
    return this.values.leave ? this.leave() : this.attempt(form, act);
  }

  /** The same, whichever button was pressed. */
  attempt(form: Partial<Refusable>, act: (values: Values) => Promise<Answer>): Promise<Answer> {
    const { values } = this;
    return this.take(() => act(values)).catch((error: unknown) => this.refuse(form, values, error));
  }

  /** Answers a `leaveButton`: it keeps the fields as a draft, unless told to discard it, and does nothing else. */
  async leave(): Promise<Redirect> {
    const [{ values }, site] = [this, siteOf(this.request)];
    await keepTyped(this.request, values.discard ? {} : values);
    if (values.discard && this.request.caller)
      await dropDraftFile(this.request.server.kit.db, this.request.caller.id, pathOf(this.request));
    return { location: ownPage(site, values.leave) ?? site.home };
  }

  /** Makes the form's change, after which its draft is of no more use. */
  async take<T>(act: () => Promise<T>): Promise<T> {
    const answer = await act();
    await keepTyped(this.request, {});
    return answer;
  }

  /** For any other change. It is made in one transaction, with its line in the operator's log if it is theirs. */
  once(
    form: Partial<Refusable>,
    make: (tx: Transaction, values: Values) => Promise<Outcome>,
  ): Promise<Answer> {
    return this.repeatable(form, (values) =>
      this.commit(this.claimOf(values), async (tx) => this.log(tx, await make(tx, values))),
    );
  }

  /** For a change whose answer is a secret. It is stored nowhere, so a repeat of the form gets undefined. */
  async onceWithSecret(make: (tx: Transaction) => Promise<string>): Promise<string | undefined> {
    let secret: string | undefined;
    await this.commit(this.claimOf(this.values), async (tx) => {
      secret = await make(tx);
      await noteIfOperator(tx, this.request, undefined, {});
    });
    return secret;
  }

  /** Each copy of a `form` has a token of its own. The same copy, with the same values, makes the same claim. */
  claimOf(values: Values): Claim | undefined {
    const key = values.once && digestOf([this.request.url, values]);
    return key ? { key, bodyHash: key } : undefined;
  }

  /** Makes a change in one transaction. If the caller has made this claim before, it returns the first result. */
  commit<T>(claim: Claim | undefined, make: (tx: Transaction) => Promise<T>): Promise<T> {
    const owner = { callerId: this.request.caller?.id ?? NIL, path: siteOf(this.request).home };
    return this.request.server.kit.db.transaction(async (tx) => {
      if (!claim) return make(tx);
      return (await runOnce(tx, { ...owner, ...claim, quotedKey: claim.key }, () => make(tx))).response as T;
    });
  }

  async log(tx: Transaction, { location, done, given = {}, subject }: Outcome): Promise<Redirect> {
    const fields = Object.entries(given).filter(([, value]) => value !== undefined);
    await noteIfOperator(tx, this.request, subject, Object.fromEntries(fields));
    return { location, done };
  }

  /** Returns the form's page with the cause of its refusal. It rethrows an error that no page of the form can show. */
  async refuse(form: Partial<Refusable>, values: Values, error: unknown): Promise<PageView> {
    if (!form.page || !(error instanceof Problem) || error.code === 'not_found') throw error;
    await keepTyped(this.request, values);
    const { causes, money } = siteOf(this.request);
    const words = form.causes?.[error.code] ?? causes?.[error.code];
    const sentence = typeof words === 'function' ? await words(error, this.request) : words;
    const errors = causesOf(error, {
      field: form.fieldFor?.[error.code],
      sentence,
      names: form.names,
      money,
    });
    const view = await form.page({ values, errors });
    return { ...view, status: PROBLEM_STATUS[error.code] };
  }
}

export const Sent = createParamDecorator(
  (_: unknown, context: ExecutionContext) => new SentForm(context.switchToHttp().getRequest()),
);
