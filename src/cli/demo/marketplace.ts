import { setTimeout } from 'node:timers/promises';
import type { CrewbidClient, Schemas } from '../../client/index.js';
import type { Stagehand } from './stagehand.js';

const currency = 'USD';
const DAY_MS = 86_400_000;
const CLEARING_LIMIT_MS = 60_000;
const WORKERS = 8;
const PAST_JOBS = [
  'Label street photos',
  'Transcribe interviews',
  'Check shop addresses',
  'Translate a menu',
];
const DAYS_AGO = [27, 22, 18, 12, 8, 4];

interface Member {
  id: string;
  client: CrewbidClient;
}

/** Fills a service with a made-up month of business, and leaves some of it waiting for the operator. */
export class Marketplace {
  private readonly requesters: Member[] = [];
  private readonly workers: Member[] = [];
  private jobs = 0;

  constructor(
    private readonly operator: CrewbidClient,
    private readonly stagehand: Stagehand,
  ) {}

  async fill(): Promise<void> {
    await this.stagehand.goBack(30);
    await this.signUp();
    for (const [index, days] of DAYS_AGO.entries()) {
      await this.stagehand.goBack(days);
      const { id, requester, hires } = await this.doJob(PAST_JOBS[index % PAST_JOBS.length]);
      await this.approve(requester, hires);
      if (index % 2 === 1)
        await this.operator.post('/v1/payout-batches/{id}/settle', {
          id: await this.gather(),
          body: { othersPaid: true },
        });
      await this.stagehand.backdateRound(id, days);
    }
    await this.stagehand.goBack(0);
    await this.leaveWork();
    await this.leaveRounds();
  }

  private async signUp(): Promise<void> {
    const { operator } = this;
    const memberOf = ({ id, apiKey }: Schemas['KeyedAccountView']): Member => ({
      id,
      client: operator.withKey(apiKey),
    });
    for (let n = 1; n <= 3; n++)
      this.requesters.push(
        memberOf(await operator.post('/v1/requesters', { body: { name: `Requester ${n}` } })),
      );
    for (let n = 1; n <= WORKERS; n++) {
      const body = {
        name: `Worker ${n}`,
        skills: [n % 2 ? 'french' : 'german'],
        payoutEmail: `worker-${n}@mail.example`,
      };
      this.workers.push(memberOf(await operator.post('/v1/workers', { body })));
    }
  }

  /** A batch to settle, pay to gather, work to review and an appeal. */
  private async leaveWork(): Promise<void> {
    const batched = await this.doJob('Proofread a catalogue');
    await this.approve(batched.requester, batched.hires);
    await this.gather();

    const { requester, hires } = await this.doJob('Translate a leaflet');
    const [{ id, workerId }, , ...others] = hires;
    const worker = this.clientOf(workerId);
    await this.approve(requester, others);
    await requester.post('/v1/hires/{id}/messages', { id, body: { text: 'Where is the second page?' } });
    await worker.post('/v1/hires/{id}/messages', {
      id,
      body: { text: 'The file that you sent has only one.' },
    });
    await requester.post('/v1/hires/{id}/reject', { id, body: { reason: 'The second page is missing.' } });
    await worker.post('/v1/hires/{id}/appeal', { id, body: { reason: 'I translated all that I was sent.' } });
  }

  private async leaveRounds(): Promise<void> {
    await this.stagehand.stall((await this.openWithBids('Tag product photos')).id);
    const { id, requester } = await this.open('Subtitle a lecture');
    await requester.post('/v1/rounds/{id}/cancel', { id });
    await this.openWithBids('Review search results');
    await this.open('Record short phrases', new Date(Date.now() + DAY_MS).toISOString());
  }

  private async open(title: string, opensAt?: string): Promise<{ id: string; requester: CrewbidClient }> {
    const job = ++this.jobs;
    const { id: requesterId, client: requester } = this.requesters[job % this.requesters.length];
    const budget = 30_000 + 5000 * ((job * 5) % 7) + 2500 * job;
    await this.operator.post('/v1/requesters/{id}/deposits', {
      id: requesterId,
      body: { amount: budget + 10_000, currency, reference: `made-up-wire-${job}` },
    });
    const task = await requester.post('/v1/tasks', {
      body: { title, description: 'A made-up task.', currency },
    });
    const closesAt = new Date(Date.now() + 3 * DAY_MS).toISOString();
    const { id } = await requester.post('/v1/tasks/{id}/rounds', {
      id: task.id,
      body: { budget, opensAt, closesAt },
    });
    return { id, requester };
  }

  private async openWithBids(title: string): Promise<{ id: string; requester: CrewbidClient }> {
    const round = await this.open(title);
    for (const [n, { client }] of this.workers.entries()) {
      const amount = 1500 + 900 * ((3 * n + this.jobs) % WORKERS);
      await client.put('/v1/rounds/{id}/bid', { id: round.id, body: { amount } });
    }
    return round;
  }

  /** Plays a round up to the moment at which every hire has submitted. */
  private async doJob(
    title: string,
  ): Promise<{ id: string; requester: CrewbidClient; hires: Schemas['HireView'][] }> {
    const { id, requester } = await this.openWithBids(title);
    await requester.post('/v1/rounds/{id}/close', { id });
    const giveUpAt = Date.now() + CLEARING_LIMIT_MS;
    while ((await requester.get('/v1/rounds/{id}', { id })).status !== 'cleared') {
      if (Date.now() > giveUpAt) throw new Error('A round did not clear.');
      await setTimeout(25);
    }
    const hires = await requester.all('/v1/rounds/{id}/hires', { id });
    const body = { result: 'Made-up work: page 1 of 1, done.' };
    for (const hire of hires)
      await this.clientOf(hire.workerId).post('/v1/hires/{id}/submit', { id: hire.id, body });
    return { id, requester, hires };
  }

  private async approve(requester: CrewbidClient, hires: Schemas['HireView'][]): Promise<void> {
    for (const { id } of hires) await requester.post('/v1/hires/{id}/approve', { id, body: { rating: 4 } });
  }

  private async gather(): Promise<string> {
    return (await this.operator.post('/v1/payout-batches', { body: { currency, merge: true } })).id;
  }

  private clientOf(workerId: string): CrewbidClient {
    return this.workers.find(({ id }) => id === workerId)!.client;
  }
}
