// 5,000 images, shared among workers who can each do more or fewer. Everyone here is made up.
// Leave `npm start` running, then: node examples/labelling.mjs
import {
  closeAndHire,
  dollars,
  inHours,
  nextFollowUp,
  signUpRequester,
  signUpWorkers,
} from './marketplace.mjs';

const BUDGET = 40_000;
const team = await signUpRequester('Made-up vision team', BUDGET);
const workers = await signUpWorkers(8);

const task = await team.post('/v1/tasks', {
  body: {
    title: 'Cat or dog?',
    currency: 'USD',
    estimatedMinutes: 10,
    workSeconds: 86_400,
    instructions: 'Answer cat or dog. If there are both, name the nearer.',
  },
});
const images = Array.from({ length: 5000 }, (_, n) => ({
  externalId: `image-${n}`,
  input: { url: `https://images.example/${n}.jpg`, note: 'été; -1' },
}));
await team.post('/v1/tasks/{id}/items', { id: task.id, body: images });

// 50 lots of 100 images. Each worker names a price for one lot, and how many they can do.
const round = await team.post('/v1/tasks/{id}/rounds', {
  id: task.id,
  body: {
    budget: BUDGET,
    lots: 50,
    itemsPerLot: 100,
    closesAt: inHours(24),
    refill: { rounds: 2, biddingSeconds: 3600 },
  },
});
const CAPACITIES = [3, 20, 8, 12, 10, 25, 15, 30];
for (const [n, worker] of [...workers.values()].entries()) {
  await worker.put('/v1/rounds/{id}/bid', {
    id: round.id,
    body: { amount: 400 + 30 * n, lots: CAPACITIES[n], carryOver: true },
  });
}

const truth = ({ url }) => (url.endsWith('0.jpg') ? 'cat' : 'dog');

async function label({ id, workerId }, answer) {
  const worker = workers.get(workerId);
  const items = await worker.all('/v1/hires/{id}/items', { id });
  for (let start = 0; start < items.length; start += 500) {
    const results = items
      .slice(start, start + 500)
      .map((item) => ({ id: item.id, result: answer(item.input) }));
    await worker.put('/v1/hires/{id}/items', { id, body: { results } });
  }
  await worker.post('/v1/hires/{id}/submit', { id });
}

const [careless, leaver, ...others] = await closeAndHire(team, round);
for (const hire of others) await label(hire, truth);
await label(careless, () => 'dog');
await team.post('/v1/hires/{id}/revise', { id: careless.id, body: { reason: 'Some of these are cats.' } });
await label(careless, truth);

// The images of someone who walks away are free again, and a follow-up deals them to others.
await workers.get(leaver.workerId).post('/v1/hires/{id}/decline', { id: leaver.id });
for (const hire of await closeAndHire(team, await nextFollowUp(team, round))) await label(hire, truth);

const submitted = await team.all('/v1/hires', { query: { taskId: task.id, status: 'submitted' } });
const reviews = submitted.map(({ id }) => ({ hireId: id, decision: 'approve', rating: 5 }));
const { hires } = await team.post('/v1/hire-reviews', { body: { reviews } });

const waiting = new Map(images.map(({ externalId, input }) => [externalId, JSON.stringify(input)]));
for await (const { externalId, input, result } of team.results({
  id: task.id,
  query: { status: 'approved' },
})) {
  if (waiting.get(externalId) !== JSON.stringify(input) || result !== truth(input))
    throw new Error(`${externalId} is changed, wrong or there twice.`);
  waiting.delete(externalId);
}
console.log(`${hires.length} workers did ${hires.map(({ itemCount }) => itemCount).join(', ')} images.`);
console.log(
  `The export has ${images.length - waiting.size} of ${images.length} images, each once and unchanged.`,
);
console.log(`Spent ${dollars(hires.reduce((sum, { payment }) => sum + payment, 0))} of ${dollars(BUDGET)}.`);
