// A crew of three trades, each hired at its going price. Everyone here is made up.
// Leave `npm start` running, then: node examples/crew.mjs, with --rates to hire from standing rates and not from bids.
import { describeUnfilled } from 'crewbid';
import { closeAndHire, dollars, inHours, operator, signUpRequester, waitFor } from './marketplace.mjs';

const ASKS = { translator: [4000, 4000, 4100, 4300], editor: [2000, 2100], designer: [10_200, 10_400] };

const publisher = await signUpRequester('Made-up publisher', 50_000);
const workers = [];
for (const [trade, amounts] of Object.entries(ASKS)) {
  for (const [n, amount] of amounts.entries()) {
    const name = `Made-up ${trade} ${n + 1}`;
    const { apiKey } = await operator.post('/v1/workers', { body: { name, skills: [trade] } });
    workers.push({ name, trade, amount, client: operator.withKey(apiKey) });
  }
}

const leaflet = await publisher.post('/v1/tasks', {
  body: {
    title: 'A leaflet in two languages',
    currency: 'USD',
    estimatedMinutes: 60,
    valuation: 'reliability',
    requirements: { minReliability: 70 },
  },
});
const terms = { budget: 40_000, skillSlots: { translator: 2, editor: 1, designer: 1 } };

/** The workers bid, the round clears, and the publisher reads who was hired, and why any place is empty. */
async function hire({ id }, bidders) {
  for (const { client, amount } of bidders) await client.put('/v1/rounds/{id}/bid', { id, body: { amount } });
  const hires = await closeAndHire(publisher, { id });
  for (const { workerName, payment } of hires) console.log(`Hired ${workerName} for ${dollars(payment)}.`);
  const round = await publisher.get('/v1/rounds/{id}', { id });
  for (const places of round.outcome.unfilled) console.log(describeUnfilled(places, round));
}

async function hireFromBids() {
  const round = await publisher.post('/v1/tasks/{id}/rounds', {
    id: leaflet.id,
    body: { ...terms, mechanism: 'market', maxPayment: 8000, closesAt: inHours(4) },
  });
  await hire(round, workers);

  // Designers ask for more than $80. A follow-up may pay more, and opens while the others are at work.
  const followUp = await publisher.post('/v1/rounds/{id}/refill', {
    id: round.id,
    body: { maxPayment: 15_000, early: true, closesAt: inHours(4) },
  });
  console.log(`A follow-up offers up to ${dollars(followUp.maxPayment)}.`);
  const designers = workers.filter(({ trade }) => trade === 'designer');
  await hire(followUp, designers);
}

async function hireFromRates() {
  for (const { client, amount } of workers)
    await client.put('/v1/rates/{currency}', { currency: 'USD', body: { hourly: amount } });

  const round = await publisher.post('/v1/tasks/{id}/rounds', {
    id: leaflet.id,
    body: { ...terms, offers: { seconds: 1800 }, maxPayment: 15_000 },
  });
  await waitFor(async () => (await publisher.get('/v1/rounds/{id}', { id: round.id })).outcome);

  // One translator declines, and a follow-up offers that place to the next.
  await waitFor(async () => {
    for (const { name, client } of workers) {
      for (const { id, payment } of await client.all('/v1/offers', { query: { status: 'open' } })) {
        const answer = name.endsWith('translator 2') ? 'decline' : 'accept';
        await client.post(`/v1/offers/{id}/${answer}`, { id });
        console.log(`${name} ${answer}s ${dollars(payment)}.`);
      }
    }
    return (await crewSoFar()).length === 4;
  });

  // Made-up workers would miss the offers of every later job.
  for (const { client } of workers) await client.delete('/v1/rates/{currency}', { currency: 'USD' });
}

const crewSoFar = () => publisher.all('/v1/hires', { query: { taskId: leaflet.id } });

await (process.argv.includes('--rates') ? hireFromRates() : hireFromBids());
const crew = await crewSoFar();
const spent = crew.reduce((sum, { payment }) => sum + payment, 0);
console.log(`The crew of ${crew.length} costs ${dollars(spent)}, of a budget of ${dollars(terms.budget)}.`);
