import { Controller, Param } from '@nestjs/common';
import { unescape } from 'node:querystring';
import { groupThousands } from '../../formats/numbers.js';
import { HiresService } from '../../hires/hires.service.js';
import { type ItemStep, ResultsService } from '../../hires/results/results.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, type Change, Who } from '../../infrastructure/http/caller.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { ITEM_JSON, MAX_ITEM_LENGTH } from '../../items/items.dto.js';
import type { Answer, Redirect } from '../kit/answer.js';
import { Drafted } from '../kit/drafts.js';
import type { Form } from '../kit/form.js';
import { addressOf } from '../kit/parts/links.js';
import { FieldRefusal } from '../kit/refusals.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { ownPage } from '../kit/sessions.js';
import { HirePages, POSITION, TOO_LATE } from './hire-pages.js';
import { digestOfAnswer, itemPageView } from './pages/item.js';
import { CREW, CrewRoute, goTo, HOME, type View } from './site.js';

@Controller()
export class ItemPagesController {
  constructor(
    private readonly db: Database,
    private readonly hires: HiresService,
    private readonly results: ResultsService,
    private readonly hirePages: HirePages,
  ) {}

  @CrewRoute('GET /crew/hires/:id/items')
  async resume(@Who() worker: Caller, @Id() id: string): Promise<Answer> {
    return goToItem(id, await this.results.findUnanswered(worker, id, 0));
  }

  @CrewRoute('GET /crew/hires/:id/items/:position')
  async item(
    @Who() worker: Caller,
    @Id() id: string,
    @Param('position') position: string,
    @Asking() { last }: Asked,
    @Drafted() draft: Form,
  ): Promise<Answer> {
    const step = await this.results.stepAt(worker, id, readPosition(position));
    if (step?.position !== Number(position)) return goToItem(id, step?.position);
    return this.page(worker, id, step, draft, last);
  }

  @CrewRoute('POST /crew/hires/:id/items/:position', { draft: ['answer'] })
  async answer(
    @Sent() sent: SentForm,
    @Who() worker: Caller,
    @Id() id: string,
    @Param('position') position: string,
  ): Promise<Answer> {
    const step = await this.results.stepAt(worker, id, readPosition(position));
    // A hire that has ended has given up its unanswered items.
    const page = async (refused: Form): Promise<View> =>
      step && (await this.hires.choices(worker, id)).isAtWork
        ? this.page(worker, id, step, refused)
        : this.hirePages.read(worker, id, refused);
    const { leave, answer, shown } = sent.values;
    // A draft beside a saved answer would be left behind when the work is submitted, so any button saves a change.
    if (leave && !(answer && step && step.result !== null)) return sent.leave();
    return sent.attempt({ page, causes: TOO_LATE }, async (values) => {
      if (step?.position !== Number(position)) throw new Problem('wrong_state', 'The hire has no such item.');
      const isUnchanged = step.result !== null && shown === digestOfAnswer(answer);
      if (!isUnchanged) await this.save({ caller: worker, id }, step, readAnswer(values));
      if (leave) return goTo(ownPage(CREW, leave) ?? HOME);
      // Somebody who is looking through their answers goes on to the next, and anybody else to one that has none.
      const following = step.result === null ? undefined : step.next;
      const next = following ?? (await this.results.findUnanswered(worker, id, step.position));
      return goToItem(id, next, step.position);
    });
  }

  private async save(change: Omit<Change, 'tx'>, { id }: ItemStep, result: string): Promise<void> {
    await this.db
      .transaction((tx) => this.results.save({ ...change, tx }, [{ id, result }]))
      .catch(aboveForm);
  }

  private async page(worker: Caller, id: string, step: ItemStep, form: Form, last?: string): Promise<View> {
    const hire = await this.hirePages.job(worker, id);
    const file = {
      hire,
      step,
      description: hire.instructions ? '' : await this.hirePages.descriptionOf(worker, hire),
      last: await this.hirePages.lastItem(worker, id, last),
      isAtWork: (await this.hires.choices(worker, id)).isAtWork,
    };
    return itemPageView(file, form);
  }
}

/** With no position, it leads to the hire. `last` is the item that was just answered. */
function goToItem(hireId: string, position: number | undefined, last?: number): Redirect {
  return goTo(
    addressOf(`/crew/hires/${hireId}${position === undefined ? '' : `/items/${position}`}`, { last }),
  );
}

function readPosition(written: string): number {
  if (!POSITION.test(written)) throw notFound('item');
  return Number(written);
}

function readAnswer({ label, answer }: Form['values']): string {
  const result = label === undefined ? answer : unescape(label);
  if (result === undefined) throw invalidField('/answer', 'is required');
  if (!ITEM_JSON.accepts(result))
    throw invalidField('/answer', `must be at most ${groupThousands(MAX_ITEM_LENGTH)} characters`);
  checkStorable(result, '/answer');
  return result;
}

/** Buttons have no field beside which to say it. */
function aboveForm(error: unknown): never {
  if (error instanceof Problem && error.errors)
    throw new FieldRefusal('', 'The labels have changed. Choose again.');
  throw error;
}
