import type { CrewbidClient, Schemas } from '../../client/index.js';
import { numberOf, shapeOf } from './pictures.js';
import { type Answerer, takeTest } from './test-taking.js';

export const SKILLS = ['design', 'writing', 'translation'];
const COUNTRIES = ['Brazil', 'India', 'Kenya', 'Poland'];
const SIZE = 24;
const currency = 'USD';

type Round = Schemas['RoundView'];
type Task = Schemas['TaskView'];

/** Made-up workers who take whatever one requester posts, and do it at once. */
export class Crowd {
  private readonly members = new Map<string, CrewbidClient>();

  constructor(private readonly requester: CrewbidClient) {}

  async gather(operator: CrewbidClient): Promise<void> {
    await operator.put('/v1/profile-questions/{key}', {
      key: 'country',
      body: { question: 'In which country do you live?', choices: COUNTRIES },
    });
    for (let n = 0; n < SIZE; n++) {
      const { id, apiKey } = await operator.post('/v1/workers', {
        body: {
          name: `Made-up member ${n + 1}`,
          payoutEmail: `member-${n + 1}@mail.example`,
          skills: [SKILLS[n % SKILLS.length]],
          attributes: { country: COUNTRIES[n % COUNTRIES.length] },
        },
      });
      const member = operator.withKey(apiKey);
      await member.put('/v1/rates/{currency}', { currency, body: { hourly: hourlyOf(n), atOnce: 5 } });
      this.members.set(id, member);
    }
  }

  /** Each takes a place or bids, unless the job is not for them. */
  async enter({ id, taskId, firstCome, price, lots }: Round): Promise<void> {
    const task = await this.requester.get('/v1/tasks/{id}', { id: taskId });
    const answer = await this.answersTo(task);
    for (const [n, member] of [...this.members.values()].entries()) {
      if (task.testItems) await takeTest(member, taskId, answer).catch(() => undefined);
      const amount = price ?? Math.ceil((hourlyOf(n) * (task.estimatedMinutes ?? 10)) / 60);
      const entering = firstCome
        ? member.post('/v1/rounds/{id}/take', { id })
        : member.put('/v1/rounds/{id}/bid', {
            id,
            body: { amount, lots: lots ? Math.ceil(lots / 8) : undefined },
          });
      await entering.catch(() => undefined);
    }
  }

  async acceptOffers(): Promise<void> {
    for (const member of this.members.values())
      for (const { id } of await member.all('/v1/offers', { query: { status: 'open' } }))
        await member.post('/v1/offers/{id}/accept', { id });
  }

  async work({ id, workerId, taskId }: Schemas['HireView']): Promise<void> {
    const member = this.members.get(workerId);
    if (!member) return;
    const task = await this.requester.get('/v1/tasks/{id}', { id: taskId });
    if (task.labels) {
      const items = await member.all('/v1/hires/{id}/items', { id });
      const results = items.map(await this.answersTo(task));
      await member.put('/v1/hires/{id}/items', { id, body: { results } });
    }
    const code = task.completionCodes?.[0];
    const result = task.labels || code ? undefined : 'Made-up work: my part is done.';
    await member.post('/v1/hires/{id}/submit', { id, body: { code, result } });
  }

  /** They know the known labels and the demo's own pictures, and guess at the rest. */
  private async answersTo({ id, labels }: Task): Promise<Answerer> {
    const items = labels ? await this.requester.all('/v1/tasks/{id}/items', { id }) : [];
    const known = new Map(items.map((item) => [JSON.stringify(item.input), item.known]));
    return ({ id, input }) => {
      const [text, picture] = [JSON.stringify(input), numberOf(input)];
      const seen = labels!.find((label) => picture >= 0 && label === shapeOf(picture));
      const guess = labels![(text.length + Number(Math.random() < 0.1)) % labels!.length];
      return { id, result: known.get(text) ?? seen ?? guess };
    };
  }
}

function hourlyOf(n: number): number {
  return 600 + 25 * n;
}
