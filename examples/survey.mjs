// A survey on an outside site: 60 places at a posted price, first come, and a completion code. Everyone here is made up.
// Leave `npm start` running, then: node examples/survey.mjs
import { dollars, inHours, signUpRequester, signUpWorkers } from './marketplace.mjs';

const researcher = await signUpRequester('Made-up laboratory', 60_000);
const workers = await signUpWorkers(100);

// The link and the codes are private, and a matching code is paid at once. The budget covers ten screen-outs too.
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
  body: { firstCome: true, price: 250, hiringCap: 60, budget: 60 * 250 + 10 * 25, closesAt: inHours(24) },
});

/** All of them try at once. Returns the hires of those who get a place. */
async function rush({ id }) {
  const takes = [...workers.values()].map((worker) =>
    worker.post('/v1/rounds/{id}/take', { id }).catch((error) => {
      if (!['round_full', 'requirement_not_met'].includes(error.code)) throw error;
    }),
  );
  return (await Promise.all(takes)).filter((hire) => hire?.status === 'hired');
}

async function takePart({ id, workerId, workUrl }, ...codes) {
  const worker = workers.get(workerId);
  if (!workUrl.endsWith(id)) throw new Error('The link does not name the hire.');
  for (const code of codes) await worker.post('/v1/hires/{id}/submit', { id, body: { code } });
}

const hires = await rush(round);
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

// Their places are open again, to those who came too late.
const replacements = await rush(round);
for (const hire of replacements) await takePart(hire, 'C1AB7QX2');
await researcher.post('/v1/rounds/{id}/close', { id: round.id });

const paid = await researcher.all('/v1/hires', { query: { taskId: study.id, status: 'approved' } });
const approved = paid.filter((hire) => !hire.screenedOut);
const spent = paid.reduce((sum, { earned }) => sum + earned, 0);
console.log(
  `${approved.length} approved answers, ${replacements.length} of them in places that others left.`,
);
console.log(
  `${paid.length - approved.length} were screened out, for ${dollars(round.screenOut.payment)} each.`,
);
console.log(`Spent ${dollars(spent)} of ${dollars(round.budget)}.`);

// A month later, the same people are invited again.
const wave = await researcher.post('/v1/tasks', {
  body: { title: 'Sleep, a month later', currency: 'USD', requirements: { approvedFor: [study.id] } },
});
const again = await researcher.post('/v1/tasks/{id}/rounds', {
  id: wave.id,
  body: { firstCome: true, price: 250, hiringCap: 60, closesAt: inHours(72) },
});
console.log(`The second wave rehired ${(await rush(again)).length}.`);

// Another study takes nobody from this one.
const other = await researcher.post('/v1/tasks', {
  body: { title: 'A second survey on sleep', currency: 'USD', requirements: { notHiredFor: [study.id] } },
});
const fresh = await researcher.post('/v1/tasks/{id}/rounds', {
  id: other.id,
  body: { firstCome: true, price: 250, hiringCap: 60, closesAt: inHours(72) },
});
console.log(`Another study has 60 places, and hired the ${(await rush(fresh)).length} who are new to it.`);
