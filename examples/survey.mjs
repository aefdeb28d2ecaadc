// A survey on an outside site: 60 places, 100 bidders, and a completion code. Everyone here is made up.
// Leave `npm start` running, then: node examples/survey.mjs
import { CrewbidError } from 'crewbid/client';
import {
  closeAndHire,
  dollars,
  inHours,
  nextFollowUp,
  signUpRequester,
  signUpWorkers,
} from './marketplace.mjs';

const BUDGET = 24_000;
const researcher = await signUpRequester('Made-up laboratory', 3 * BUDGET);
const workers = await signUpWorkers(100);

// The link and the codes are private. A matching code is paid at once, and vacant places are filled again.
const study = await researcher.post('/v1/tasks', {
  body: {
    title: 'A survey on sleep',
    currency: 'USD',
    estimatedMinutes: 12,
    workSeconds: 3600,
    workUrl: 'https://survey.example/sleep?participant={hireId}',
    completionCodes: ['C1AB7QX2'],
    screenOut: { codes: ['N0TF0RME'], payment: 25 },
    approveOnCode: true,
    minHourlyPay: 1100,
  },
});
const round = await researcher.post('/v1/tasks/{id}/rounds', {
  id: study.id,
  body: {
    mechanism: 'frugal',
    budget: BUDGET,
    hiringCap: 60,
    closesAt: inHours(24),
    refill: { rounds: 3, biddingSeconds: 3600 },
  },
});
for (const [n, worker] of [...workers.values()].entries()) {
  await worker.put('/v1/rounds/{id}/bid', {
    id: round.id,
    body: { amount: 200 + ((n * 37) % 150), carryOver: true },
  });
}

async function takePart({ id, workerId }, ...codes) {
  const worker = workers.get(workerId);
  const { workUrl } = await worker.get('/v1/hires/{id}', { id });
  if (!workUrl.endsWith(id)) throw new Error('The link does not name the hire.');
  for (const code of codes) await worker.post('/v1/hires/{id}/submit', { id, body: { code } });
}

const hires = await closeAndHire(researcher, round);
const [mistypers, screenedOut, decliners, vanished, late] = [3, 4, 2, 3, 1].map((count) =>
  hires.splice(0, count),
);
for (const hire of screenedOut) await takePart(hire, 'N0TF0RME');
for (const hire of hires) await takePart(hire, 'c1ab 7qx2');
for (const hire of mistypers) await takePart(hire, 'CIAB7QX2', 'C1AB7QX2');
for (const { id, workerId } of decliners) await workers.get(workerId).post('/v1/hires/{id}/decline', { id });

// No-shows can be left to expire, or released. One of them finishes after all, and is paid.
const release = ({ id }) =>
  researcher.post('/v1/hires/{id}/release', { id, body: { reason: 'No answer came.' } });
for (const hire of late) {
  await release(hire);
  await workers
    .get(hire.workerId)
    .post('/v1/hires/{id}/messages', { id: hire.id, body: { text: 'I finished a minute late.' } });
  await researcher.post('/v1/hires/{id}/approve', { id: hire.id, body: { late: true } });
}
for (const hire of vanished) await release(hire);

// The bids that lost were carried over, so nobody has to bid again.
const replacements = await closeAndHire(researcher, await nextFollowUp(researcher, round));
for (const hire of replacements) await takePart(hire, 'C1AB7QX2');

const paid = await researcher.all('/v1/hires', { query: { taskId: study.id, status: 'approved' } });
const approved = paid.filter((hire) => !hire.screenedOut);
const spent = paid.reduce((sum, { earned }) => sum + earned, 0);
console.log(`${approved.length} approved answers, ${replacements.length} of them from a follow-up.`);
console.log(
  `${paid.length - approved.length} were screened out, for ${dollars(round.screenOut.payment)} each.`,
);
console.log(
  `Spent ${dollars(spent)} of ${dollars(BUDGET)}, and at least ${dollars(round.minPayment)} an answer.`,
);

// The same people again. They have no rivals, so an auction would pay them its ceiling: post a price instead.
const wave = await researcher.post('/v1/tasks', {
  body: { title: 'Sleep, a month later', currency: 'USD', requirements: { approvedFor: [study.id] } },
});
const { recentPayment } = await researcher.post('/v1/tasks/{id}/rounds/preview', {
  id: wave.id,
  body: { mechanism: 'frugal', budget: BUDGET, hiringCap: 60 },
});
const again = await researcher.post('/v1/tasks/{id}/rounds', {
  id: wave.id,
  body: { price: recentPayment, hiringCap: 60, closesAt: inHours(72) },
});
for (const { workerId } of approved)
  await workers.get(workerId).put('/v1/rounds/{id}/bid', { id: again.id, body: {} });
const rehired = await closeAndHire(researcher, again);
console.log(
  `The second wave rehired ${rehired.length} at ${dollars(again.price)}, for ${dollars(rehired.reduce((sum, { payment }) => sum + payment, 0))}.`,
);

// Next week's study takes nobody from this one.
const next = await researcher.post('/v1/tasks', {
  body: { title: 'A second survey on sleep', currency: 'USD', requirements: { notHiredFor: [study.id] } },
});
const { id } = await researcher.post('/v1/tasks/{id}/rounds', {
  id: next.id,
  body: { mechanism: 'frugal', budget: 12_000, hiringCap: 30, closesAt: inHours(7 * 24) },
});
let barred = 0;
for (const worker of workers.values()) {
  await worker.put('/v1/rounds/{id}/bid', { id, body: { amount: 250 } }).catch((error) => {
    if (!(error instanceof CrewbidError) || error.code !== 'requirement_not_met') throw error;
    barred++;
  });
}
console.log(
  `Next week's round bars ${barred} people, and took bids from the other ${workers.size - barred}.`,
);
