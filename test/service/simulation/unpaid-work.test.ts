// What a requester could read is paid for, or can be appealed. The one exception is a worker who walks away, or runs
// out of time with part of a job whose round says that parts are not paid.
//
// The workers here do whatever they are told, and the requester takes any step in any order, and reads all that there
// is after each. The test knows nothing of a hire's lifecycle: it only compares what was read with what was paid.
// On the way, the pages and the mail are read in each state that a hire reaches.
import { seededRandom } from '../../../bench/random.mjs';
import { useMailbox } from '../../support/mailbox';
import { useService } from '../../support/service';
import { mapAtOnce } from '../../support/wait.mjs';
import { hirePagesOn, READS_PAGES } from './hire-pages';
import { hiresFor, ITEMS, JOBS, MOVES, PAY } from './moves';

const [HIRES_EACH, MOST_STEPS] = [50, 10];

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, RATE_LIMIT_PER_MINUTE: '0' }));
const pages = hirePagesOn(market, mailbox);
const { operator } = market;

/** Each piece of the worker's work that this reader can see, by name. */
async function workSeenBy(reader, { path, hasItems }) {
  const [items, files, submissions] = await Promise.all([
    hasItems ? reader.list(`${path}/items`) : [],
    reader.list(`${path}/files`),
    reader.list(`${path}/submissions`),
  ]);
  return new Map<string, unknown>([
    ...items.filter(({ result }) => result !== null).map(({ id, result }) => [`answer ${id}`, result]),
    ...files.map(({ id }) => [`file ${id}`, true]),
    ...submissions.filter(({ result }) => result !== null).map(({ number }) => [`result ${number}`, true]),
  ]);
}

/** Answers are worth their share. A file or a result may hold the whole job, unless it only came on top of it. */
function worthOf(names: Iterable<string>, hire) {
  const pieces = [...names].filter((name) => !hire.extras.has(name));
  const answerCount = pieces.filter((name) => name.startsWith('answer')).length;
  const isWhole = answerCount < pieces.length && !hire.hasLeftWithPart;
  return isWhole ? PAY : (PAY * answerCount) / ITEMS;
}

/** Takes a step. If the service accepts it, the requester reads what there is, and the test notes what that means. */
async function take(hire, name) {
  const before = hire.view;
  const { status } = await MOVES[name][2](hire);
  expect([name, status < 500]).toEqual([name, true]);
  if (status >= 300) return;
  hire.history.push(name);
  const [view, seen] = await Promise.all([operator.get(hire.path), workSeenBy(hire.requester, hire)]);
  Object.assign(hire, { view, seen });
  await pages.checkIfNew(hire);

  const ranOutWithPart =
    name === 'wait' && before.status === 'hired' && before.answeredCount < before.itemCount;
  const hasLeftWithPart =
    name === 'submit a part' || (ranOutWithPart && hire.paysParts && before.answeredCount > 0);
  hire.hasLeftWithPart ||= hasLeftWithPart && view.answeredCount < ITEMS && !before.cutShortBy;
  hire.isExcepted ||=
    view.status === 'declined' || (ranOutWithPart && !hire.paysParts && before.revisionCount === 0);
  // Evidence for an appeal is no new work, and neither is a note with answers whose price the worker already knows.
  const isExtra = (piece) =>
    before.status === 'appealed' || (before.cutShortBy && piece.startsWith('result'));
  const fresh = [...seen.keys()].filter((piece) => !hire.read.has(piece));
  for (const piece of fresh.filter((name) => name.startsWith('file')))
    await hire.requester.get(`${hire.path}/files/${piece.split(' ')[1]}`);
  for (const piece of fresh.filter(isExtra)) hire.extras.add(piece);
  // A worker who declines a revision asks for their earlier answers back.
  if (name === 'decline' || name.startsWith('answer')) for (const piece of seen) hire.read.set(...piece);
  for (const piece of fresh) hire.read.set(piece, seen.get(piece));

  if (view.status === 'rejected' && !view.final) hire.appealable = view.earned;
}

async function play(hire, seed) {
  const random = seededRandom(seed);
  await pages.checkIfNew(hire);
  Object.assign(hire, {
    read: new Map(),
    seen: new Map(),
    extras: new Set(),
    appealable: 0,
  });
  const names = Object.keys(MOVES).filter((name) => hire.hasItems || !/answer|part|item/.test(name));
  for (let left = random(1, MOST_STEPS); left > 0; left--) {
    const suited = names.flatMap((name) =>
      Array(MOVES[name][0].includes(hire.view.status) ? MOVES[name][1] : 0).fill(name),
    );
    const choices = suited.length > 0 && random(0, 5) > 0 ? suited : names;
    await take(hire, choices[random(0, choices.length - 1)]);
  }
  while (!hire.view.final) await take(hire, hire.view.dueAt ? 'wait' : 'uphold the rejection');
}

async function faultOf(hire) {
  const { view, read, seen, appealable, isExcepted } = hire;
  const kept = await workSeenBy(operator, hire);
  if ([...read].some(([piece, value]) => kept.get(piece) !== value)) return 'work that was read is gone';
  // The exception covers what was read while the work went on. It lets the requester keep nothing.
  const owed = worthOf((isExcepted ? seen : read).keys(), hire);
  return Math.max(view.earned, appealable) < owed && `work worth ${owed} was had for ${view.earned}`;
}

test('whatever a requester does, what they could read is paid for or could be appealed', async () => {
  const hires = [];
  for (const job of JOBS) hires.push(...(await hiresFor(market, job, HIRES_EACH)));
  await mapAtOnce(hires, 30, (hire, n) => play(hire, n + 1));

  const faults = await mapAtOnce(hires, 6, async (hire) => {
    const fault = await faultOf(hire);
    return fault
      ? [`${hire.hasItems ? 'With items' : 'With none'}, ${hire.history.join(', ')}: ${fault}`]
      : [];
  });
  expect(faults.flat().sort((a, b) => a.length - b.length)).toEqual([]);

  const taken = new Set(hires.flatMap(({ history }) => history));
  expect(Object.keys(MOVES).filter((name) => !taken.has(name))).toEqual([]);
  expect(hires.filter(({ read }) => read.size > 0).length).toBeGreaterThan(hires.length / 2);
}, 800_000);

(READS_PAGES ? test : test.skip)(
  'in each of those states, every button that a page offers is taken',
  async () => {
    expect(pages.states.size).toBeGreaterThan(60);
    expect([...(await pages.pressAll())].sort()).toEqual([
      'Add a file',
      'Appeal',
      'Approve A',
      'Decline',
      'Next',
      'Pay them',
      'Put the deadline off',
      'Rate the work',
      'Reject',
      'Release',
      'Remove',
      'Review the bonus',
      'Review the ruling',
      'Save a draft',
      'Save and go on',
      'Send',
      'Send it back',
      'Send the file',
      'Skip',
      'Stop for now',
      'Submit my work',
      'Submit the code',
      'Submit this part',
      'Try this code',
    ]);
  },
  800_000,
);
