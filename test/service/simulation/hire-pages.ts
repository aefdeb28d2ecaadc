// Holds what the pages and the mail say of a hire against what the API says. It shares no code with them.
import { formsOf, Visitor } from '../../support/visitor.mjs';
import { mapAtOnce } from '../../support/wait.mjs';
import { hiresFor, MOVES } from './moves';

/** The pages do not depend on where the queues are, so one pass reads them. */
export const READS_PAGES = process.env.TEST_QUEUE !== 'redis';

const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;

/** Each state's badge, and the words of its mail. */
function stateOf({ status, final, revisionCount, screenedOut }) {
  return {
    hired: revisionCount > 0 ? ['Sent back', 'was sent back'] : ['To do', 'You are hired'],
    submitted: screenedOut ? ['Screened out', 'were screened out'] : ['In review', 'waits for review'],
    rejected: ['Rejected', final ? 'is final' : 'was rejected'],
    appealed: ['On appeal', 'is being heard'],
    approved: ['Approved', 'was approved'],
    declined: ['Declined', 'You declined'],
    expired: ['Time ran out', 'has run out'],
    released: ['Released', 'You were released'],
  }[status];
}

function figureOf({ status, final, earned, payment, offeredAmount }) {
  if (!final && /rejected|appealed/.test(status))
    return `Offered ${dollars(offeredAmount ?? 0)} of ${dollars(earned)}`;
  const whole = earned < payment && (earned > 0 || !final) ? ` of ${dollars(payment)}` : '';
  return `${final ? 'Earned' : 'Pays'} ${dollars(earned)}${whole}`;
}

const CAUSES = {
  stopped: 'stopped early',
  deadline: 'time ran out',
  release: 'were released',
  screenOut: 'gave a screen-out code',
};
const part = (some, all) => (some ? (some < all ? 'some' : 'all') : 'none');

/** What decides which buttons there are, and then what else decides the words. */
function keysOf({ view }) {
  const { status, final, revisionCount, cutShortBy, screenedOut, codeMatches, earned, payment } = view;
  const answered = view.itemCount && part(view.answeredCount, view.itemCount);
  const forButtons = final
    ? [status, cutShortBy, screenedOut, part(earned, payment)]
    : [status, revisionCount > 0, cutShortBy, screenedOut, status === 'submitted' && codeMatches, answered];
  return [
    forButtons,
    [...forButtons, final, view.cutShortCause, part(earned, payment), view.offeredAmount > 0, answered],
  ].map(String);
}

export function hirePagesOn(market, mailbox) {
  const operator = Visitor.operator(market);
  const states = new Set();
  /** For each state and set of buttons, the steps that led to it. */
  const ways = new Map();

  async function checkIfNew(hire) {
    if (!READS_PAGES) return;
    const [forButtons, forWords] = keysOf(hire);
    const kind = [
      forButtons,
      hire.view.status === 'hired' && [
        hire.paysParts,
        !hire.job.task.completionCodes,
        hire.history.includes('send a file'),
      ],
      hire.view.codeMatches === false && !hire.job.task.completionCodes && hire.history.length,
    ].join();
    if (!ways.has(kind)) ways.set(kind, { job: hire.job, history: [...hire.history] });
    if (states.has(forWords)) return;
    states.add(forWords);
    const faults = await faultsOf(hire);
    // Another hire's step can mend the round's codes, and so approve this one meanwhile.
    if ((await market.operator.get(hire.path)).status !== hire.view.status) states.delete(forWords);
    else expect([hire.history, faults]).toEqual([hire.history, []]);
  }

  async function faultsOf({ view, worker, requester, id, roundId, job }) {
    const visitor = await Visitor.signedIn(market, worker);
    const [[badge, news], figure] = [stateOf(view), figureOf(view)];
    const payouts = await worker.list('/v1/payouts');
    const isEarned = payouts.every(({ status }) => status === 'approved');
    const isDue = view.status === 'hired' || (view.status === 'rejected' && !view.final);
    const reasons = ['revision', 'release', 'rejection'].flatMap((name) => view[`${name}Reason`] ?? []);
    const cause =
      view.cutShortCause &&
      `${CAUSES[view.cutShortCause]} with ${view.itemCount ? `${view.answeredCount} of ${view.itemCount} items` : 'the work'}`;
    const hirePage = await visitor.get(`/crew/hires/${id}`);
    const consolePage = await operator.get(`/admin/hires/${id}`);
    const hirer = await Visitor.signedIn(market, requester, '/hire');
    const hirerPage = await hirer.get(`/hire/submissions/${id}`);
    const shown = {
      requester: [hirerPage.text.replace(/From \$\S+ to/, ''), cause, ...reasons],
      hire: [hirePage.text, `${badge} ${figure}`, cause, ...reasons],
      all: [await visitor.read('/crew/work/all'), badge, figure],
      due: [await visitor.read('/crew/work'), ...(isDue ? [badge, figure] : ['Nothing is due'])],
      // Whoever took a place has made no bid, and so has no result of one.
      bids: [
        await visitor.read('/crew/work/bids'),
        ...(job.isFirstCome ? [] : [badge, figure, 'You accepted']),
      ],
      round: [
        await visitor.read(`/crew/rounds/${roundId}`),
        ...(job.isFirstCome
          ? []
          : [cause, view.earned > 0 && view.revisionCount === 0 && dollars(view.earned)]),
      ],
      pay: [
        await visitor.read('/crew/pay'),
        ...(isEarned ? [`To be sent ${dollars(view.earned)}`] : [badge, figure]),
      ],
      console: [consolePage.text, `${badge} ${figure}`, cause, ...reasons],
      account: [await operator.read(`/admin/accounts/${worker.id}?tab=hires`), `${badge} ${figure}`],
      mail: [
        await mailAbout(view),
        news,
        cause,
        view.earned > 0 && view.status !== 'hired' && dollars(view.earned),
      ],
    };
    const amounts = [
      0,
      view.payment,
      view.earned,
      view.offeredAmount,
      ...payouts.map(({ amount }) => amount),
    ].map(dollars);
    const faults = Object.entries<any>(shown).flatMap(([name, [text, ...wanted]]) => [
      ...wanted
        .filter((words) => words && !text.includes(words))
        .map((words) => `${name} lacks “${words}”: ${text}`),
      ...(text.replace(/If you are screened out You get \S+/, '').match(/\$\d+\.\d\d/g) ?? [])
        .filter((amount) => !amounts.includes(amount))
        .map((amount) => `${name} has ${amount}: ${text}`),
      ...(badge !== 'To do' && /(You|They) are hired/.test(text) ? [`${name} says hired: ${text}`] : []),
    ]);
    const offered = [
      hirePage.text.includes('I cannot finish'),
      formsOf(hirePage.markup).some(({ buttons }) => 'Appeal' in buttons),
      consolePage.markup.includes('/ruling"'),
      hirerPage.markup.includes('/release"'),
    ];
    const allowed = [
      view.status === 'hired',
      view.status === 'rejected' && !view.final,
      view.status === 'appealed',
      view.status === 'hired' && view.revisionCount === 0,
    ];
    return String(offered) === String(allowed) ? faults : [...faults, `offers ${offered}, not ${allowed}`];
  }

  /** The message that goes out now, if word of the hiring itself had been held up until now. */
  async function mailAbout({ id, roundId, workerId }) {
    const email = `${workerId}@mail.example`;
    await market.sql('UPDATE accounts SET email = $2 WHERE id = $1', workerId, email);
    await market.sql(
      `WITH message AS (
         INSERT INTO mail (id, kind, account_id) VALUES (gen_random_uuid(), 'notices', $1)
         ON CONFLICT (account_id) WHERE kind = 'notices' DO UPDATE SET due_at = now() RETURNING id)
       INSERT INTO notices (mail_id, kind, round_id, hire_id, amount)
       SELECT message.id, 'hire.created', $2, $3, payment FROM message, hires WHERE hires.id = $3`,
      workerId,
      roundId,
      id,
    );
    const { text } = await mailbox.take(email);
    await market.sql('UPDATE accounts SET email = NULL WHERE id = $1', workerId);
    return text;
  }

  /** Every button on the hire's pages. Those that change its status come last. */
  async function buttonsOf(hire) {
    const visitor = await Visitor.signedIn(market, hire.worker);
    const pages = [
      ...['/messages', '/files', '/items/1', '', '/stop'].map((end) => [
        visitor,
        `/crew/hires/${hire.id}${end}`,
      ]),
      [operator, `/admin/hires/${hire.id}`],
      // A requester's step is tried out by its review, and so leaves the status alone.
      [await Visitor.signedIn(market, hire.requester, '/hire'), `/hire/submissions/${hire.id}`],
    ];
    const buttons = [];
    for (const [by, path] of pages) {
      const page = await (path.includes('/items/') ? by.open(path) : by.get(path));
      for (const { action, buttons: named } of formsOf(page.markup).filter(
        ({ action }) => !action.includes('/people/'),
      ))
        for (const [name, { leave }] of Object.entries<any>(named))
          buttons.push({ by, page, action, name, isLast: !leave && /submit|decline|appeal$/.test(action) });
    }
    return buttons;
  }

  /** Fills the form in as it asks, and presses. */
  async function press({ by, page, action, name }) {
    const { fields } = formsOf(page.markup).find(({ buttons }) => name in buttons);
    const isOut =
      name === 'Submit the code' || (name === 'Try this code' && page.text.includes('Screen-out code'));
    const typed = Object.fromEntries(
      ['result', 'answer', 'text', 'reason', 'revision', 'rejection', 'release']
        .filter((field) => field in fields)
        .map((field) => [field, 'Typed']),
    );
    if ('bonus' in fields) typed.bonus = '0.01';
    if (isOut || page.text.includes('Completion code')) typed.code = isOut ? 'OUT' : 'DONE';
    const answer =
      name === 'Send the file'
        ? await by.upload(action, 'a.txt', 'Made up')
        : await by.press(page, name, { ...typed, decision: 'approve' });
    return answer.status < 400 ? [] : [`“${name}” is refused: ${answer.text}`];
  }

  /** Takes new hires along the way to each state, one for each button that ends it. Returns the buttons' names. */
  async function pressAll() {
    const [pressed, faults] = [new Set(), []];
    for (let [turn, left] = [0, [...ways.values()]]; left.length > 0; turn++) {
      const hires = [];
      // Adding a code changes the whole round, so such a way has one to itself.
      const roundOf = (way) => (way.history.includes('add the code') ? way : way.job);
      await mapAtOnce([...new Set(left.map(roundOf))], 2, async (round) => {
        const some = left.filter((way) => roundOf(way) === round);
        const made = await hiresFor(market, some[0].job, some.length);
        hires.push(...made.map((hire, n) => ({ ...hire, way: some[n] })));
      });
      left = [];
      await mapAtOnce(hires, 30, async (hire) => {
        for (const name of hire.way.history) {
          await MOVES[name][2](hire);
          hire.view = await market.operator.get(hire.path);
        }
        const all = await buttonsOf(hire);
        const last = all.filter(({ isLast }) => isLast);
        if (last.length > turn) left.push(hire.way);
        // The first turn has the buttons that leave the status alone.
        for (const button of turn === 0
          ? all.filter(({ isLast }) => !isLast).toReversed()
          : last.slice(turn - 1, turn)) {
          faults.push(...(await press(button)).map((fault) => `${hire.way.history}: ${fault}`));
          pressed.add(button.name);
        }
      });
    }
    expect(faults).toEqual([]);
    return pressed;
  }

  return { states, checkIfNew, pressAll };
}
