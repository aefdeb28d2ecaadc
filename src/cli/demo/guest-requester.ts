import type { CrewbidClient } from '../../client/index.js';
import { Crowd } from './crowd.js';
import { Patience } from './patience.js';

const FUNDS = { amount: 100_000, currency: 'USD', reference: 'made-up-wire-guest' };
/** Long enough to see people bidding, or at work. */
const BIDDING_MS = 10_000;
const WORK_MS = 2000;

/** The account in which the demo's guest hires, and the crowd that answers their jobs. */
export class GuestRequester {
  private id!: string;
  private client!: CrewbidClient;
  private crowd!: Crowd;
  private readonly entered = new Set<string>();
  private readonly patience = new Patience();

  constructor(private readonly operator: CrewbidClient) {}

  async setUp(): Promise<{ link: string; key: string }> {
    const { operator } = this;
    const { id, apiKey } = await operator.post('/v1/requesters', { body: { name: 'Made-up guest lab' } });
    await operator.post('/v1/requesters/{id}/deposits', { id, body: FUNDS });
    this.id = id;
    this.client = operator.withKey(apiKey);
    this.crowd = new Crowd(this.client);
    await this.crowd.gather(operator);
    const { url } = await this.client.post('/v1/accounts/{id}/login-link', { id });
    return { link: url, key: apiKey };
  }

  /** The code of their latest survey, which a real survey would have been given by hand. */
  async surveyCode(): Promise<string | undefined> {
    const tasks = (await this.client.all('/v1/tasks')).filter(({ workUrl }) => workUrl);
    return tasks.sort((a, b) => b.createdAt.localeCompare(a.createdAt))[0]?.completionCodes?.[0];
  }

  async step(): Promise<void> {
    const { client, crowd, entered, patience } = this;
    const rounds = await client.all('/v1/rounds', { query: { requesterId: this.id } });
    for (const round of rounds.filter(({ status }) => status === 'open')) {
      const { id, firstCome, hiringCap } = round;
      // A larger cap brings the crowd back.
      if (!entered.has(`${id} ${hiringCap}`)) await crowd.enter(round);
      entered.add(`${id} ${hiringCap}`);
      if (!firstCome && patience.hasWaited(id, BIDDING_MS))
        await client.post('/v1/rounds/{id}/close', { id });
    }
    if (rounds.some(({ openOffers }) => openOffers)) await crowd.acceptOffers();
    for (const hire of await client.all('/v1/hires', { query: { status: 'hired' } }))
      if (patience.hasWaited(hire.id, WORK_MS)) await crowd.work(hire).catch(() => undefined);
  }
}
