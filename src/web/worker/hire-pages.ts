import { Injectable } from '@nestjs/common';
import { MAX_FILES_EACH } from '../../hires/files/files.dto.js';
import { FilesService } from '../../hires/files/files.service.js';
import type { HireDetailView, HireView } from '../../hires/hires.dto.js';
import { HiresService } from '../../hires/hires.service.js';
import { MessagesService } from '../../hires/messages/messages.service.js';
import { readUnread } from '../../hires/messages/readings.js';
import { type ItemStep, ResultsService } from '../../hires/results/results.service.js';
import { Database } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { PayoutsService } from '../../payouts/payouts.service.js';
import { RoundsService } from '../../rounds/rounds.service.js';
import type { Form } from '../kit/form.js';
import type { Job } from './pages/hire-frame.js';
import { BONUSES_SHOWN, hirePageView } from './pages/hire.js';
import type { View } from './site.js';

/** The API names statuses and instants here. */
export const TOO_LATE = { wrong_state: 'This can no longer be done. The page shows how the job now stands.' };

export const POSITION = /^[1-9]\d{0,8}$/;

/** Gathers what a hire's pages share, and its own page, to which any of its forms may come back. */
@Injectable()
export class HirePages {
  constructor(
    private readonly db: Database,
    private readonly hires: HiresService,
    private readonly rounds: RoundsService,
    private readonly messages: MessagesService,
    private readonly files: FilesService,
    private readonly results: ResultsService,
    private readonly payouts: PayoutsService,
  ) {}

  async job(worker: Caller, id: string): Promise<Job<HireDetailView>> {
    return (await this.withUnread([await this.hires.get(worker, id)]))[0];
  }

  async withUnread<Hire extends HireView>(hires: Hire[]): Promise<Job<Hire>[]> {
    const unread = await readUnread(
      this.db,
      hires.map(({ id }) => id),
    );
    return hires.map((hire) => ({ ...hire, unread: unread.get(hire.id)! }));
  }

  async descriptionOf(worker: Caller, { roundId }: HireView): Promise<string> {
    return (await this.rounds.get(worker, roundId)).description;
  }

  /** The item that an address names as the one that was just answered. */
  async lastItem(worker: Caller, id: string, last = ''): Promise<ItemStep | undefined> {
    return POSITION.test(last) ? this.results.stepAt(worker, id, Number(last)) : undefined;
  }

  async read(worker: Caller, id: string, form: Form, last?: string): Promise<View> {
    const hire = await this.job(worker, id);
    const files = await this.files.list(worker, id, { limit: 2 * MAX_FILES_EACH });
    const assignment = {
      hire,
      choices: await this.hires.choices(worker, id),
      description: await this.descriptionOf(worker, hire),
      lastMessage: (await this.messages.list(worker, id, { limit: 1 }, 'desc')).data.at(0),
      theirFiles: files.data.filter(({ sender }) => sender !== 'worker').length,
      bonuses: await this.payouts.latestBonuses(worker, hire.id, BONUSES_SHOWN + 1),
      last: await this.lastItem(worker, id, last),
    };
    return hirePageView(assignment, form);
  }
}
