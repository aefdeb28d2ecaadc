import { Injectable } from '@nestjs/common';
import { MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import { HiresService } from '../../hires/hires.service.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import type { Problem } from '../../infrastructure/http/problem.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import type { Form } from '../kit/draft.js';
import { hirePageView } from './pages/hire.js';
import type { View } from './site.js';
import { answeredOf, itemsLeftOf } from './view/wording.js';

/** The API names statuses and instants here. */
export const TOO_LATE = { wrong_state: 'This can no longer be done. The page shows how the job now stands.' };

/** Gathers a hire's own page, to which any of its forms may come back. */
@Injectable()
export class HirePages {
  constructor(
    private readonly hires: HiresService,
    private readonly rounds: RoundsService,
    private readonly messages: MessagesService,
    private readonly files: FilesService,
  ) {}

  async read(worker: Caller, id: string, form: Form): Promise<View> {
    const hire = await this.hires.get(worker, id);
    const files = await this.files.list(worker, id, { limit: 2 * MAX_FILES_EACH });
    const assignment = {
      hire,
      choices: await this.hires.choices(worker, id),
      description: (await this.rounds.get(worker, hire.roundId)).description,
      lastMessage: (await this.messages.list(worker, id, { limit: 1 }, 'desc')).data.at(0),
      theirFiles: files.data.filter(({ sender }) => sender !== 'worker').length,
    };
    return hirePageView(assignment, form);
  }

  /** Why a submission was refused for the state of its hire. It is too late only if the worker can submit nothing. */
  async whyNotSubmitted(worker: Caller, id: string, { message }: Problem): Promise<string> {
    const { isAtWork, canSubmit, canTryCodeAgain, takesCode } = await this.hires.choices(worker, id);
    if (!isAtWork) return canTryCodeAgain ? message : TOO_LATE.wrong_state;
    if (canSubmit) return message;
    const hire = await this.hires.get(worker, id);
    return takesCode
      ? `${itemsLeftOf(hire)} If you were screened out, check that the code is right.`
      : `Some items have no answer yet: ${answeredOf(hire)}.`;
  }
}
