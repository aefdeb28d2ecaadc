// A crew of three trades, each hired at its going price. Everyone here is made up.
// Leave `npm start` running, then: node examples/crew.mjs
import { describeUnfilled } from 'crewbid';
import { closeAndHire, dollars, inHours, operator, signUpRequester } from './marketplace.mjs';

const ASKS = { translator: [4000, 4000, 4100], editor: [2000, 2100], designer: [10_200, 10_400] };

const publisher = await signUpRequester('Made-up publisher', 50_000);
const workers = [];
for (const [trade, amounts] of Object.entries(ASKS)) {
  for (const [n, amount] of amounts.entries()) {
    const body = { name: `Made-up ${trade} ${n + 1}`, skills: [trade] };
    const { apiKey } = await operator.post('/v1/workers', { body });
    workers.push({ trade, amount, client: operator.withKey(apiKey) });
  }
}

/** The workers bid, the round clears, and the publisher reads who was hired, and why any place is empty. */
async function hire({ id }, bidders) {
  for (const { client, amount } of bidders) await client.put('/v1/rounds/{id}/bid', { id, body: { amount } });
  const hires = await closeAndHire(publisher, { id });
  for (const { workerName, payment } of hires) console.log(`Hired ${workerName} for ${dollars(payment)}.`);
  const round = await publisher.get('/v1/rounds/{id}', { id });
  for (const places of round.outcome.unfilled) console.log(describeUnfilled(places, round));
  return hires;
}

const leaflet = await publisher.post('/v1/tasks', {
  body: {
    title: 'A leaflet in two languages',
    currency: 'USD',
    valuation: 'reliability',
    requirements: { minReliability: 70 },
  },
});
const round = await publisher.post('/v1/tasks/{id}/rounds', {
  id: leaflet.id,
  body: {
    mechanism: 'market',
    budget: 40_000,
    skillSlots: { translator: 2, editor: 1, designer: 1 },
    maxPayment: 8000,
    closesAt: inHours(4),
  },
});
const crew = await hire(round, workers);

// Designers ask for more than $80. A follow-up may pay more, and opens while the others are at work.
const followUp = await publisher.post('/v1/rounds/{id}/refill', {
  id: round.id,
  body: { maxPayment: 15_000, early: true, closesAt: inHours(4) },
});
console.log(`A follow-up offers up to ${dollars(followUp.maxPayment)}.`);
crew.push(
  ...(await hire(
    followUp,
    workers.filter(({ trade }) => trade === 'designer'),
  )),
);

const spent = crew.reduce((sum, { payment }) => sum + payment, 0);
console.log(`The crew of ${crew.length} costs ${dollars(spent)}, of a budget of ${dollars(round.budget)}.`);
