import type { CrewbidClient, Schemas } from '../../client/index.js';
import { Patience } from './patience.js';
import { numberOf, PICTURES, shapeOf, SHAPES } from './pictures.js';
import { SURVEY_CODE } from './survey-site.js';
import { type Answerer, takeTest } from './test-taking.js';

const currency = 'USD';
const WEEK_MS = 7 * 86_400_000;
/** Long enough to change a bid, or to read the page that confirms it. */
const BIDDING_MS = 15_000;
const REVIEW_MS = 3000;
const RIVALS = [
  { asks: 120, errs: 0 },
  { asks: 160, errs: 1 },
  { asks: 190, errs: 0 },
];

/** Opens two jobs for the demo's guest worker, and plays everybody else: their rivals, and the requester. */
export class Host {
  private requester!: CrewbidClient;
  private guest!: { id: string; apiKey: string; client: CrewbidClient };
  private readonly patience = new Patience();

  constructor(private readonly operator: CrewbidClient) {}

  async setUp(workUrl: string): Promise<{ link: string; key: string }> {
    const account = await this.operator.post('/v1/requesters', { body: { name: 'Made-up Research Group' } });
    this.requester = this.operator.withKey(account.apiKey);
    const deposit = { amount: 10_000, currency, reference: 'made-up-wire-0' };
    await this.operator.post('/v1/requesters/{id}/deposits', { id: account.id, body: deposit });
    const rivals = [];
    for (const [n, rival] of RIVALS.entries())
      rivals.push({ ...rival, ...(await this.signUp(`Rival ${n + 1}`)) });
    const [survey, labelling] = [await this.openSurvey(workUrl), await this.openLabelling()];
    for (const { client, asks, errs } of rivals) {
      await takeTest(client, labelling.taskId, withMistakes(errs));
      for (const { id } of [survey, labelling])
        await client.put('/v1/rounds/{id}/bid', { id, body: { amount: asks } });
    }
    this.guest = await this.signUp('Made-up guest');
    const { url } = await this.operator.post('/v1/accounts/{id}/login-link', { id: this.guest.id });
    return { link: url, key: this.guest.apiKey };
  }

  async step(): Promise<void> {
    await this.closeRounds();
    await this.approveWork();
  }

  private async closeRounds(): Promise<void> {
    for (const { roundId: id, roundStatus } of await this.guest.client.all('/v1/bids'))
      if (roundStatus === 'open' && this.patience.hasWaited(id, BIDDING_MS))
        await this.requester.post('/v1/rounds/{id}/close', { id }).catch(() => undefined);
  }

  private async approveWork(): Promise<void> {
    for (const { id } of await this.requester.all('/v1/hires', { query: { status: 'submitted' } }))
      if (this.patience.hasWaited(id, REVIEW_MS))
        await this.requester.post('/v1/hires/{id}/approve', { id, body: { rating: 5 } });
  }

  private async signUp(name: string): Promise<typeof this.guest> {
    const payoutEmail = `${name.toLowerCase().replaceAll(' ', '-')}@mail.example`;
    const { id, apiKey } = await this.operator.post('/v1/workers', { body: { name, payoutEmail } });
    return { id, apiKey, client: this.operator.withKey(apiKey) };
  }

  private async openSurvey(workUrl: string): Promise<Schemas['RoundView']> {
    const { id } = await this.requester.post('/v1/tasks', {
      body: {
        title: 'A survey on daily journeys',
        description:
          'A made-up survey about how you get around. Here, bidding ends 15 seconds after you bid.',
        currency,
        estimatedMinutes: 10,
        workUrl,
        completionCodes: [SURVEY_CODE],
        approveOnCode: true,
      },
    });
    return this.open(id, { hiringCap: 4 });
  }

  private async openLabelling(): Promise<Schemas['RoundView']> {
    const { id } = await this.requester.post('/v1/tasks', {
      body: {
        title: 'Name the shape in each picture',
        description: 'Made-up pictures, each of one shape. Here, bidding ends 15 seconds after you bid.',
        instructions: 'Choose the shape that you see. Its colour and its tilt do not matter.',
        currency,
        estimatedMinutes: 8,
        labels: SHAPES,
        testItems: 5,
        partialPay: true,
      },
    });
    const items = PICTURES.slice(0, 50).map((image, n) => ({
      input: { image },
      ...(n < 18 && { known: shapeOf(n) }),
    }));
    await this.requester.post('/v1/tasks/{id}/items', { id, body: items });
    return this.open(id, { hiringCap: 4, itemsPerLot: 8, checksPerLot: 2 });
  }

  private open(id: string, terms: Partial<Schemas['NewRound']>): Promise<Schemas['RoundView']> {
    const closesAt = new Date(Date.now() + WEEK_MS).toISOString();
    return this.requester.post('/v1/tasks/{id}/rounds', {
      id,
      body: { ...terms, budget: 2400, maxPayment: 300, mechanism: 'frugal', closesAt },
    });
  }
}

function withMistakes(count: number): Answerer {
  return ({ id, input }, place) => {
    const shape = shapeOf(numberOf(input));
    return { id, result: place < count ? SHAPES.find((other) => other !== shape)! : shape };
  };
}
