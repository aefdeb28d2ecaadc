import { randomUUID } from 'node:crypto';
import { until } from './wait.mjs';

/** Shorthand for first come, standing rates and tokens. */
export function atOnceOn(market) {
  /** Two places at 500, unless the terms say otherwise. */
  const firstCome = (requester, terms = {}, task = {}) =>
    market.round(requester, { firstCome: true, price: 500, hiringCap: 2, budget: undefined, ...terms }, task);

  async function take(worker, round) {
    const hire = await worker.post(`${round.path}/take`);
    return { ...hire, worker, path: `/v1/hires/${hire.id}` };
  }

  /** Workers with these rates, and a skill of their own, so that no other test's rates are drawn beside them. */
  async function pool(rates, profile = {}) {
    const skill = randomUUID();
    const workers = [];
    for (const rate of rates) {
      workers.push(await market.worker({ skills: [skill], ...profile }));
      await workers.at(-1).put('/v1/rates/USD', typeof rate === 'number' ? { hourly: rate } : rate);
    }
    /** A round for an hour's work that has made its offers. */
    async function hire(requester, { places = 1, ...terms }: any = {}, task = {}) {
      const body = {
        offers: { seconds: 600 },
        skillSlots: { [skill]: places },
        closesAt: undefined,
        ...terms,
      };
      const round = await market.round(requester, body, { estimatedMinutes: 60, ...task });
      await market.cleared(round);
      return round;
    }
    /** The open offers of these workers, each with its `worker` and its `path`. */
    const openOffers = async () => (await Promise.all(workers.map(openOffersOf))).flat();
    const nextOffer = () => until('an offer is open', async () => (await openOffers())[0]);
    return { skill, workers, hire, openOffers, nextOffer };
  }

  async function openOffersOf(worker) {
    const offers = await worker.list('/v1/offers?status=open');
    return offers.map((offer) => ({ ...offer, worker, path: `/v1/offers/${offer.id}` }));
  }

  /** An open offer of 2000 to one worker, with no follow-ups. */
  async function offer({ terms = {}, task = {}, ...given }: any = {}) {
    const requester = given.requester ?? (await market.requester());
    const worker = given.worker ?? (await market.worker());
    const { skill, hire } = await pool([]);
    await worker.patch(`/v1/workers/${worker.id}`, { skills: [skill] });
    await worker.put('/v1/rates/USD', { hourly: 1000, atOnce: 100 });
    const round = await hire(requester, { budget: 2000, refill: { rounds: 0 }, ...terms }, task);
    return { ...(await openOffersOf(worker))[0], requester, round };
  }

  /** Brings the end of an offer forward to now, and waits for its job. */
  async function miss({ id }) {
    await market.sql(
      `UPDATE offers SET (due_at, expires_at) = (SELECT served_at, served_at FROM uptime) WHERE id = $1`,
      id,
    );
    await untilEnded({ id });
  }

  const untilEnded = ({ id }) =>
    until('the offer holds no money', async () => {
      return (await market.sql('SELECT FROM offers WHERE id = $1 AND due_at IS NULL', id)).length > 0;
    });

  /** A hire whose work is done in a tool, with a client that has its token. */
  async function toolHire({ inputs = undefined, task = {} }: any = {}) {
    const requester = await market.requester();
    const posted = await market.task(requester, { workUrl: `${TOOL}/#{hireId}/{token}`, ...task });
    if (inputs)
      await requester.post(
        `/v1/tasks/${posted.id}/items`,
        inputs.map((input) => ({ input })),
      );
    const terms = { hiringCap: 1, itemsPerLot: inputs?.length };
    const hire = await market.hire({ requester, task: posted, terms });
    const token = tokenIn(await hire.worker.get(hire.path));
    return { ...hire, token, tool: market.anyone.as({ apiKey: token }) };
  }

  return { firstCome, take, pool, openOffersOf, offer, miss, untilEnded, toolHire };
}

export const TOOL = 'https://tool.example';
export const tokenIn = ({ workUrl }) => /crewbid_hire_\w+/.exec(workUrl)?.[0];
