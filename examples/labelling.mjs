// 5,000 images, each labelled by two workers or more, who are chosen by their measured accuracy. Everyone here is made up.
// Leave `npm start` running, then: node examples/labelling.mjs [REPORT.html]
import { writeFileSync } from 'node:fs';
import {
  closeAndHire,
  dollars,
  inHours,
  nextFollowUp,
  signUpRequester,
  signUpWorkers,
} from './marketplace.mjs';

const team = await signUpRequester('Made-up vision team', 100_000);
const workers = await signUpWorkers(16);

const truth = ({ url }) => (/[0-3]\.jpg$/.test(url) ? 'cat' : 'dog');
const imagesFrom = (first, count) =>
  Array.from({ length: count }, (_, n) => ({
    externalId: `image-${first + n}`,
    input: { url: `https://images.example/${first + n}.jpg` },
  }));
const images = imagesFrom(0, 4000);
const solved = imagesFrom(5000, 200).map((image) => ({ ...image, known: truth(image.input) }));

const task = await team.post('/v1/tasks', {
  body: {
    title: 'Cat or dog?',
    currency: 'USD',
    estimatedMinutes: 10,
    instructions: 'Answer cat or dog. If there are both, name the nearer.',
    labels: ['cat', 'dog'],
    testItems: 20,
    valuation: 'accuracy',
    approveAtAccuracy: 85,
    partialPay: true,
  },
});
await team.post('/v1/tasks/{id}/items', { id: task.id, body: [...images, ...solved] });

// Lots of 100 images. Each image goes to two workers, and to up to four while its label is in doubt.
const round = await team.post('/v1/tasks/{id}/rounds', {
  id: task.id,
  body: {
    budget: 72_000,
    maxPayment: 600,
    itemsPerLot: 100,
    maxLotsEach: 12,
    overlap: 2,
    maxOverlap: 4,
    closesAt: inHours(24),
    refill: { rounds: 2, biddingSeconds: 3600 },
  },
});

// Every worker errs now and then. The spammer takes care in the test, and afterwards always answers dog.
const [spammer, leaver] = workers.keys();
const slipRates = new Map([...workers.keys()].map((id, n) => [id, n < 2 ? 0 : 0.01 * (1 + (n % 5))]));
const opposite = { cat: 'dog', dog: 'cat' };
const resultsOf = (workerId, items, isTest) =>
  items.map(({ id, input }) => {
    if (workerId === spammer && !isTest) return { id, result: 'dog' };
    return { id, result: Math.random() < slipRates.get(workerId) ? opposite[truth(input)] : truth(input) };
  });

// Each takes the test, and names a price for one lot and how many they can do.
for (const [n, [workerId, worker]] of [...workers].entries()) {
  const test = await worker.post('/v1/tasks/{id}/test', { id: task.id });
  await worker.put('/v1/tasks/{id}/test', {
    id: task.id,
    body: { results: resultsOf(workerId, test.items, true) },
  });
  await worker.put('/v1/rounds/{id}/bid', {
    id: round.id,
    body: { amount: 300 + 15 * n, lots: 12, carryOver: true },
  });
}

// The leaver stops half-way, and is paid for that half.
async function work(openRound) {
  for (const { id, workerId } of await closeAndHire(team, openRound)) {
    const worker = workers.get(workerId);
    const items = await worker.all('/v1/hires/{id}/items', { id, query: { limit: 1000 } });
    const leaves = workerId === leaver && openRound === round;
    const done = leaves ? items.slice(0, items.length / 2) : items;
    await worker.put('/v1/hires/{id}/items', { id, body: { results: resultsOf(workerId, done) } });
    await worker.post('/v1/hires/{id}/submit', { id, body: { partial: leaves } });
  }
}
await work(round);

// Good work was approved at once. The checks show whose was not.
const poor = await team.all('/v1/hires', { query: { taskId: task.id, maxAccuracy: 70 } });
for (const { id, checks } of poor) {
  const reason = `Only ${checks.right} of ${checks.asked} checks were right.`;
  await team.post('/v1/hires/{id}/reject', { id, body: { reason } });
}

// A follow-up sells the answers that the leaver did not give, and one more wherever a label is in doubt.
await work(await nextFollowUp(team, round));

// More images arrive. Only those who have been accurate may bid for them, and they need no second test.
const late = imagesFrom(4000, 1000);
await team.post('/v1/tasks/{id}/items', { id: task.id, body: late });
await team.patch('/v1/tasks/{id}', { id: task.id, body: { requirements: { minAccuracy: 90 } } });
const second = await team.post('/v1/tasks/{id}/rounds', {
  id: task.id,
  body: { price: 450, itemsPerLot: 100, overlap: 3, closesAt: inHours(24) },
});

const hiredBefore = await team.all('/v1/tasks/{id}/workers', { id: task.id });
const refused = [];
for (const { workerId } of hiredBefore) {
  const bid = workers.get(workerId).put('/v1/rounds/{id}/bid', { id: second.id, body: { lots: 8 } });
  await bid.catch((error) =>
    error.code === 'requirement_not_met' ? refused.push(workerId) : Promise.reject(error),
  );
}
await work(second);

const labels = new Map();
for await (const { externalId, label } of team.labels({ id: task.id })) labels.set(externalId, label);

const all = [...images, ...late];
const right = all.filter(({ externalId, input }) => labels.get(externalId) === truth(input)).length;
const crew = await team.all('/v1/tasks/{id}/workers', { id: task.id });
const left = await team.all('/v1/hires', { query: { taskId: task.id, workerId: leaver } });
console.log(
  `The checks caught ${poor.length} spammer, who was ${refused.includes(spammer) ? 'not ' : ''}let into the second round.`,
);
console.log(`The leaver was paid ${dollars(left.at(-1).earned)} of ${dollars(left.at(-1).payment)}.`);
console.log(
  `${labels.size} of ${all.length} images have one label, and ${((100 * right) / all.length).toFixed(1)}% are right.`,
);
console.log(
  `${crew.length} workers have earned ${dollars(crew.reduce((sum, { earned }) => sum + earned, 0))} so far.`,
);
if (process.argv[2]) writeFileSync(process.argv[2], await team.get('/v1/tasks/{id}/report', { id: task.id }));
