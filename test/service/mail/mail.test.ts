import { randomUUID } from 'node:crypto';
import { jobsOn } from '../../support/jobs.js';
import { hurryMail, useMailbox } from '../../support/mailbox.js';
import { useService } from '../../support/service.js';
import { Visitor } from '../../support/visitor.mjs';
import { range, until } from '../../support/wait.mjs';

const mailbox = useMailbox();
const market = useService(() => ({ ...mailbox.env, PUBLIC_URL: 'https://work.example' }), {
  ownProcess: true,
});

afterEach(() => (mailbox.onRecipient = () => undefined));

async function reader() {
  const email = `${randomUUID()}@mail.example`;
  return Object.assign(await market.worker({ email }), { email });
}

/** The worker's next message, without the wait of a minute. */
async function next({ email }) {
  await hurryMail(market);
  return mailbox.take(email);
}

const waiting = ({ id }) => market.sql('SELECT * FROM mail WHERE account_id = $1', id);
const hasFailed = (worker) =>
  until('a try has failed', async () => (await waiting(worker))[0]?.failure_count > 0);

async function drained(worker) {
  await hurryMail(market);
  await until('nothing waits', async () => (await waiting(worker)).length === 0);
}

test('a worker is told of each step, in plain text with one link', async () => {
  const worker = await reader();
  const hire = await market.hire({ worker, task: { title: 'A leaflet', currency: 'EUR' } });
  const { requester, path } = hire;
  const told = async (subject, page = `hires/${hire.id}`) => {
    const message = await next(worker);
    expect(message).toMatchObject({ subject, html: false });
    expect(message.text.match(/https?:\S+/g)).toEqual([`https://work.example/crew/${page}`]);
    await drained(worker);
    return message.text;
  };
  expect(await told('You are hired for “A leaflet”, for €10.00')).toMatch(/It is due in \d+ days \(/);
  await worker.post(`${path}/messages`, { text: 'My own message' });
  await requester.post(`${path}/messages`, { text: 'Hello' });
  await told('You have a message about “A leaflet”');
  await worker.post(`${path}/submit`, { result: 'Done' });
  await requester.post(`${path}/revise`, { reason: 'Again' });
  await told('Your work on “A leaflet” was sent back for changes');
  await worker.post(`${path}/submit`, { result: 'Done' });
  await requester.post(`${path}/reject`, { reason: 'No' });
  expect(await told('Your work on “A leaflet” was rejected')).toContain('Your time to appeal ends');
  await worker.post(`${path}/appeal`);
  await market.operator.post(`${path}/ruling`, { decision: 'approve' });
  await told('Your work on “A leaflet” was approved, and you have earned €10.00');
  await market.operator.post(`${(await market.gather('EUR')).path}/settle`, { failed: [hire.payoutId] });
  await told('Your pay of €10.00 for “A leaflet” did not arrive', 'pay');
  // A transfer that is left out has not failed to arrive, so no message says that it has.
  const hold = (payoutHold) => market.operator.patch(`/v1/workers/${worker.id}`, { payoutHold });
  const batch = await market.gather('EUR');
  await hold(true);
  await market.operator.get(`${batch.path}/csv`);
  await hold(false);
  await market.operator.post(`${(await market.gather('EUR')).path}/settle`, { othersPaid: true });
  await told('You were paid €10.00 for “A leaflet”', 'pay');
  expect(mailbox.to(worker.email)).toHaveLength(7);
});

test('a worker hears of work that was submitted for them, and of their part of a split', async () => {
  const [worker, requester] = [await reader(), await market.requester()];
  const task = await market.task(requester);
  await requester.post(`/v1/tasks/${task.id}/items`, [{ input: 1 }, { input: 2 }]);
  const hire = await market.hire({ worker, requester, task, terms: { hiringCap: 1, itemsPerLot: 2 } });
  await jobsOn(market).answer(hire, 1);
  await requester.post(`${hire.path}/release`, { reason: 'Made up' });
  expect((await next(worker)).text).toContain(
    'You were released with 1 of 2 items answered, and what you had saved was submitted. You earn $5.00 of $10.00',
  );
  await drained(worker);
  await requester.post(`${hire.path}/reject`, { reason: 'Made up', amount: 200 });
  await market.lapse(hire);
  expect((await next(worker)).text).toContain(
    'is final. You were released with 1 of 2 items answered, and what you had saved was submitted. You earned $2.00 of $10.00',
  );
});

test('a message says what is so when it is sent', async () => {
  const worker = await reader();
  const hire = await market.hire({ worker, task: { currency: 'CHF' } });
  await hire.requester.post(`${hire.path}/release`, { reason: 'Made up' });
  const released = await next(worker);
  expect(released.subject).toBe('You were released from “Made-up task”');
  expect(released.text).not.toContain('hired');

  await hire.requester.post(`${hire.path}/approve`, { late: true });
  await drained(worker);
  await mailbox.take(worker.email, /was approved/);
  const batch = await market.gather('CHF');
  await market.operator.post(`${batch.path}/settle`, { othersPaid: true });
  await market.operator.post(`${batch.path}/settle`, { returned: [hire.payoutId] });
  expect((await next(worker)).subject).toMatch(/^Your pay of .* did not arrive$/);

  await drained(worker);
  const bonus = await hire.requester.post(`${hire.path}/bonuses`, { amount: 1000, reason: 'Made up' });
  const both = await market.gather('CHF');
  await market.operator.post(`${both.path}/settle`, { failed: [bonus.id] });
  await market.operator.post(`${both.path}/settle`, { othersPaid: true });
  expect((await next(worker)).text).toMatch(/did not arrive[^]*You were paid/);
});

test('word of a changed address leads to a page that its reader can use', async () => {
  const worker = await reader();
  await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'other@mail.example' });
  expect((await next(worker)).link).toBe('https://work.example/crew/profile#payoutEmail');
  await market.operator.patch(`/v1/workers/${worker.id}`, { email: `new-${worker.email}` });
  const { link, text } = await next(worker);
  expect([link, text]).toEqual([
    'https://work.example/crew/sign-in',
    expect.stringContaining('Sign in with the new one'),
  ]);
});

test('a reminder comes when a quarter of the time is left, and not once the work is in', async () => {
  const [slow, quick] = [await reader(), await reader()];
  const task = { workSeconds: 4000 };
  const hires = [
    await market.hire({ worker: slow, task }),
    await market.submittedHire({ worker: quick, task }),
  ];
  for (const worker of [slow, quick]) await drained(worker);
  const ids = hires.map(({ id }) => id);
  const [{ left }] = await market.sql(
    'SELECT extract(epoch FROM h.due_at - r.due_at)::int AS left FROM reminders r JOIN hires h ON h.id = hire_id WHERE h.id = $1',
    ids[0],
  );
  expect(left).toBe(1000);
  await market.sql(`UPDATE hires SET due_at = now() + interval '999 seconds' WHERE id = ANY ($1)`, ids);
  await market.sql('UPDATE reminders SET due_at = now() WHERE hire_id = ANY ($1)', ids);
  await until(
    'the reminders are taken',
    async () => (await market.sql('SELECT FROM reminders WHERE hire_id = ANY ($1)', ids)).length === 0,
  );
  for (const worker of [slow, quick]) await drained(worker);
  expect(mailbox.to(slow.email)[1].text).toMatch(/Time is running out.*It is due in 16 minutes/);
  expect(mailbox.to(quick.email)).toHaveLength(1);
});

test('what happens within a minute goes in one message, which holds no bid, code or header of a requester’s', async () => {
  const worker = await reader();
  const title = '<b>Hi</b>\r\nBcc: other@mail.example\r\n\r\nhttps://other.example/x';
  const requester = await market.requester();
  for (const amount of [317, 90_173]) {
    const round = await market.round(requester, {}, { title, completionCodes: ['MADE-UP-CODE'] });
    await market.bid(worker, round, amount);
    await market.close(requester, round);
  }
  const [{ seconds }] = await until('a message waits', async () => {
    const rows = await market.sql(
      'SELECT round(extract(epoch FROM due_at - created_at))::int AS seconds FROM mail WHERE account_id = $1',
      worker.id,
    );
    return rows.length > 0 && rows;
  });
  expect(seconds).toBe(60);
  const message = await next(worker);
  expect(message.text).toMatch(/You are hired for “<b>Hi<\/b> Bcc[^]*You were not hired/);
  expect(message.text).not.toMatch(/3\.17|901\.73|MADE-UP-CODE/);
  expect(message.text.match(/https?:\/\/[^/]*/g)).toEqual(Array(2).fill('https://work.example'));
  expect([message.recipients, message.headers.has('bcc'), message.html]).toEqual([
    [worker.email],
    false,
    false,
  ]);
});

test('invitations end with one click, and word of a hire goes on', async () => {
  const [worker, requester] = [await reader(), await market.requester()];
  const task = await market.task(requester, { requirements: { rosterOnly: true } });
  await requester.put(`/v1/tasks/${task.id}/roster/${worker.id}`, {});
  await market.round(requester, {}, task);
  const { subject, headerLines, text } = await next(worker);
  expect(subject).toBe('You are invited to “Made-up task”');
  const header = (name) => headerLines.find(({ key }) => key === name).line;
  expect(header('list-unsubscribe-post')).toBe('List-Unsubscribe-Post: List-Unsubscribe=One-Click');
  const [, url] = /<(https:.*)>/.exec(header('list-unsubscribe'));
  expect(text).toContain(`To get no more mail like this: ${url}`);
  const muted = async () => (await worker.get(`/v1/workers/${worker.id}`)).mutedMail;
  await new Visitor(market).get(url);
  expect(await muted()).toEqual([]);
  const body = new FormData();
  body.set('List-Unsubscribe', 'One-Click');
  expect((await new Visitor(market).send('POST', url, body, { origin: 'https://mail.example' })).status).toBe(
    200,
  );
  expect(await muted()).toEqual(['invitations']);

  await drained(worker);
  await market.round(requester, {}, task);
  await market.hire({ worker });
  const hired = await next(worker);
  expect([hired.subject, hired.headers.has('list')]).toEqual([
    'You are hired for “Made-up task”, for $10.00',
    false,
  ]);
});

describe('no notice is lost, and nothing else waits,', () => {
  test('while the mail server is dead', async () => {
    const worker = await reader();
    await mailbox.stop();
    const hire = await market.hire({ worker });
    await hurryMail(market);
    await hasFailed(worker);
    await hire.requester.post(`${hire.path}/messages`, { text: 'Hello' });
    await market.approvedHire();
    await mailbox.start();
    expect((await next(worker)).text).toMatch(/You are hired[^]*You have a message/);
    expect(market.process.stdout).toContain('The mail server (SMTP_URL) took no message');
  });

  test.each(['451 4.3.0 Try later', '550 5.7.1 Relaying denied', '552 5.2.2 Mailbox full'])(
    'while it answers %s',
    async (refusal) => {
      const worker = await reader();
      mailbox.onRecipient = (address) => `${refusal} for ${address}`;
      await market.hire({ worker });
      await hurryMail(market);
      await hasFailed(worker);
      mailbox.onRecipient = () => undefined;
      expect((await next(worker)).subject).toContain('You are hired');
      expect(market.process.stdout).not.toContain(worker.email);
    },
  );

  test('while it holds every sender, and the process is then killed', async () => {
    const workers = await Promise.all(range(10).map(reader));
    let held = 0;
    mailbox.onRecipient = () => new Promise(() => held++);
    const requester = await market.requester();
    const round = await market.round(requester);
    for (const worker of workers) await market.bid(worker, round, 1);
    await requester.post(`${round.path}/cancel`);
    await hurryMail(market);
    await until('every sender waits', () => held === 3);
    await market.approvedHire();
    expect((await market.anyone.send('GET', '/health/ready')).status).toBe(200);

    // This one's event is not yet followed when the process dies.
    const late = await reader();
    const lock = await market.servers.database.pool.connect();
    await lock.query('BEGIN; SELECT FROM mail_cursor FOR UPDATE');
    await market.hire({ worker: late });
    await market.process.stop('SIGKILL');
    await lock.query('ROLLBACK').finally(() => lock.release());
    mailbox.onRecipient = () => undefined;
    market.process = await market.serve();
    market.url = market.process.url;
    await hurryMail(market);
    for (const { email } of workers) await mailbox.take(email, /was cancelled/);
    await mailbox.take(late.email, /You are hired/);
  });
});

test('an address that is refused for good gets only the links that are asked for, and the profile says so', async () => {
  const worker = await reader();
  const visitor = await Visitor.signedIn(market, worker);
  mailbox.onRecipient = () => '550 5.1.1 No such user';
  await market.hire({ worker });
  await drained(worker);
  expect(await visitor.read('/crew/profile')).toContain('Mail to your address is being refused');
  mailbox.onRecipient = () => undefined;
  await market.hire({ worker });
  await drained(worker);
  expect(mailbox.to(worker.email)).toEqual([]);
  await visitor.post('/crew/sign-in', { email: worker.email });
  await visitor.post((await mailbox.take(worker.email, /Sign in/)).link);
  expect(await visitor.read('/crew/profile')).not.toContain('being refused');
});

test('with its queue for mail, the service starts without a warning', () => {
  expect(market.process.stderr).not.toMatch(/warning/i);
});
