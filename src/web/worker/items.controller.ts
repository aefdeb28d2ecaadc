import { Controller, Param } from '@nestjs/common';
import { unescape } from 'node:querystring';
import { groupThousands } from '../../formats/numbers.js';
import { HiresService } from '../../hires/hires.service.js';
import { type ItemStep, ResultsService } from '../../hires/results/results.service.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, Who } from '../../infrastructure/http/caller.js';
import { checkStorable } from '../../infrastructure/http/json-body.js';
import { invalidField, notFound, Problem } from '../../infrastructure/http/problem.js';
import { Id } from '../../infrastructure/http/validation.pipe.js';
import { ITEM_JSON, MAX_ITEM_LENGTH } from '../../items/items.dto.js';
import type { Answer, Redirect } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/draft.js';
import { FieldRefusal } from '../kit/refusals.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { HirePages, TOO_LATE } from './hire-pages.js';
import { itemPageView } from './pages/item.js';
import { CrewRoute, goTo, type View } from './site.js';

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
  async item(@Who() worker: Caller, @Id() id: string, @Param('position') position: string): Promise<Answer> {
    const step = await this.results.stepAt(worker, id, readPosition(position));
    return step ? this.page(worker, id, step, blankForm()) : goTo(`/crew/hires/${id}`);
  }

  @CrewRoute('POST /crew/hires/:id/items/:position')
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
    return sent.repeatable({ page, causes: TOO_LATE }, async (values) => {
      if (step?.position !== Number(position)) throw new Problem('wrong_state', 'The hire has no such item.');
      const results = [{ id: step.id, result: readAnswer(values) }];
      await this.db
        .transaction((tx) => this.results.save({ tx, caller: worker, id }, results))
        .catch(aboveForm);
      // Somebody who is looking through their answers goes on to the next, and anybody else to one that has none.
      const following = step.result === null ? undefined : step.next;
      return goToItem(id, following ?? (await this.results.findUnanswered(worker, id, step.position)));
    });
  }

  private async page(worker: Caller, id: string, step: ItemStep, form: Form): Promise<View> {
    const { isAtWork } = await this.hires.choices(worker, id);
    return itemPageView({ hire: await this.hires.get(worker, id), step, isAtWork }, form);
  }
}

function goToItem(hireId: string, position: number | undefined): Redirect {
  return goTo(`/crew/hires/${hireId}${position === undefined ? '' : `/items/${position}`}`);
}

function readPosition(written: string): number {
  if (!/^[1-9]\d{0,8}$/.test(written)) throw notFound('item');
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
