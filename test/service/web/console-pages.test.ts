import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  accessibilityFaults,
  describeInBrowser,
  keepPicture,
  launchBrowser,
  VIEWPORTS,
} from '../../support/browser';
import { Client } from '../../support/client.mjs';
import { spawnCrewbid } from '../../support/crewbid.mjs';
import { useService } from '../../support/service';
import { Visitor } from '../../support/visitor.mjs';
import { until } from '../../support/wait.mjs';

const empty = useService();
const folder = mkdtempSync(join(tmpdir(), 'crewbid-keep-'));
let demo;
let operator;

beforeAll(async () => {
  // Under root, PostgreSQL runs as another user.
  chmodSync(folder, 0o755);
  demo = spawnCrewbid(['demo', '--keep'], { TMPDIR: folder });
  await until('the demo is ready', () => demo.stdout.includes('Ctrl-C') || demo.hasEnded, 240_000);
  if (demo.hasEnded) throw new Error(demo.stderr);
  const [, url, key] = /Console +(\S+)\/admin\s+Key +(\S+)/.exec(demo.stdout);
  operator = new Client({ url }, key);
}, 250_000);

afterAll(async () => {
  await demo.stop();
  rmSync(folder, { recursive: true, force: true });
});

test('demo --keep leaves rounds in each state, an appeal and a batch, on books that balance', async () => {
  const statuses = async (list) =>
    [...new Set((await operator.list(list)).map(({ status }) => status))].sort();
  expect(await statuses('/v1/rounds')).toEqual(['cancelled', 'cleared', 'closed', 'open', 'scheduled']);
  expect(await statuses('/v1/hires')).toContain('appealed');
  expect(await statuses('/v1/payout-batches')).toEqual(['open', 'settled']);
  expect(await operator.get('/admin')).toContain('The ledger balances');
});

test('its link signs a guest in, who takes the test, is hired, labels the pictures and sees their pay', async () => {
  const guest = new Visitor(operator.server);
  await guest.post(/Sign in +(\S+\/crew\S+)/.exec(demo.stdout)[1]);
  const linkIn = async (path, pattern) => pattern.exec((await guest.get(path)).markup)?.[1];
  const round = await linkIn('/crew', /href="([^"]+)"><bdi>Name the shape/);
  expect(await guest.submit(`${round}/test`, { answers: '0.0.0.0.0' })).toContain('of 5 right');
  await guest.post(`${round}/bid`, { amount: '$1.50' });
  const hire = await until('the guest is hired', () => linkIn(round, /href="([^"]+)">Go to the work/));
  expect(await linkIn(`${hire}/items/1`, /<img src="([^,]+)/)).toBe('data:image/svg+xml;base64');
  for (const position of [1, 2, 3, 4, 5]) await guest.post(`${hire}/items/${position}`, { label: 'circle' });
  await guest.post(`${hire}/submit`, { partial: 'yes' });
  await until('it is approved', async () => (await guest.read('/crew/pay')).includes('To be sent $1.50'));
});

test('its other link signs a requester in, whose three kinds of job the crowd does and is paid for', async () => {
  const guest = new Visitor(operator.server);
  await guest.post(/Sign in +(\S+\/hire\S+)/.exec(demo.stdout)[1]);
  await guest.upload(
    '/hire/new/labelling/file',
    'a.csv',
    readFileSync(/Items +([^,]+)/.exec(demo.stdout)[1]),
  );
  const jobs = {
    survey: { link: /Survey +(\S+)/.exec(demo.stdout)[1], count: '3', pay: '2' },
    labelling: { budget: '30' },
    crew: { 'role-0': 'design', 'places-0': '3', budget: '30' },
  };
  const run = async ([kind, typed]) => {
    const form = await guest.open(`/hire/new/${kind}`);
    const review = await guest.press(form, 'Review the job', { title: kind, minutes: '10', ...typed });
    const job = new URL((await guest.press(review, 'Start the job')).url).pathname;
    await until(
      `the ${kind} is done`,
      async () => {
        const page = await guest.open(`${job}/submissions`);
        if (page.text.includes('Approve all'))
          await guest.press(await guest.press(page, 'Approve all on this page'), 'Approve');
        return /done 3 of 3.*Spent \$[1-9]/.test(await guest.read(job));
      },
      60_000,
    );
  };
  await Promise.all(Object.entries(jobs).map(run));
});

describeInBrowser('every page', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  /** Each visit is a path, and what to do there. Only colours differ in the dark, and only layout on a phone. */
  async function faultsOf(label, { server, key }, visits) {
    const page = await browser.newPage({ httpCredentials: { username: 'operator', password: key } });
    const faults = [];
    for (const [name, [path, act]] of Object.entries<any>(visits)) {
      await page.goto(`${server.url}/admin${path}`);
      await act?.(page);
      if (name.endsWith('-review')) await page.getByText('Nothing has happened yet').waitFor();
      if (name.endsWith('-refused')) await page.getByText('Nothing was changed').waitFor();
      await page.waitForLoadState();
      if (!(await page.title()).includes('Crewbid console')) faults.push(`${name} is no page`);
      for (const { name: width, ...size } of VIEWPORTS) {
        await page.setViewportSize(size);
        if ((await page.evaluate('document.documentElement.scrollWidth')) > size.width)
          faults.push(`${name} overflows a ${width}`);
        for (const colorScheme of ['light', 'dark']) {
          await page.emulateMedia({ colorScheme });
          await keepPicture(page, `${label}-${name}-${width}-${colorScheme}`);
          if ((width === 'phone') !== (colorScheme === 'dark')) continue;
          faults.push(...(await accessibilityFaults(page)).map((fault) => `${name}, ${width}: ${fault}`));
        }
      }
    }
    return faults;
  }

  const LISTS = Object.fromEntries(
    [
      '',
      'accounts',
      'rounds',
      'appeals',
      'batches',
      'books',
      'log',
      'stuck-rounds',
      'unsettled-batches',
      'questions',
      'invitations/workers',
    ].map((name) => [name || 'overview', [name && `/${name}`]]),
  );
  const submit = (fields) => async (page) => {
    for (const [label, value] of Object.entries(fields))
      await (value === true ? page.getByLabel(label).check() : page.getByLabel(label).fill(value));
    await page.getByRole('button', { name: /^Review/ }).click();
  };

  test('is accessible and fits, when empty', async () => {
    expect(await faultsOf('empty', empty.operator, { ...LISTS, webhooks: ['/failing-webhooks'] })).toEqual(
      [],
    );
    const [requester, worker] = [await empty.requester(0), await empty.worker({ name: 'W'.repeat(200) })];
    const visits = {
      requester: [`/accounts/${requester.id}`],
      worker: [`/accounts/${worker.id}`],
      'gather-refused': ['/gather?currency=USD', submit({})],
      key: [`/accounts/${worker.id}/rotate-key`],
      'key-shown': [
        `/accounts/${worker.id}/rotate-key`,
        (page) =>
          page
            .getByRole('button', { name: 'Replace' })
            .click()
            .then(() => page.getByText('shown only now').waitFor()),
      ],
      missing: [`/hires/${worker.id}`],
    };
    expect(await faultsOf('empty', empty.operator, visits)).toEqual([]);
  }, 180_000);

  test('is accessible and fits, when full', async () => {
    const [hire] = await operator.list('/v1/hires?status=appealed');
    const [{ id }] = await operator.list('/v1/requesters');
    const open = (await operator.list('/v1/rounds?status=open')).find(({ firstCome }) => !firstCome);
    const [batch, settled] = await operator.list('/v1/payout-batches');
    const visits = {
      ...LISTS,
      requester: [`/accounts/${id}`],
      worker: [`/accounts/${hire.workerId}`],
      hires: [`/accounts/${id}?tab=hires`],
      ledger: [`/accounts/${id}?tab=ledger`],
      round: [`/rounds/${hire.roundId}`],
      'cancel-review': [`/rounds/${open.id}`, (page) => page.getByRole('button', { name: 'Cancel' }).click()],
      questions: ['/questions'],
      'found-rounds': ['/accounts?q=translate'],
      'found-deposit': ['/accounts?q=made-up-wire-1'],
      'withdrawal-refused': [
        `/accounts/${id}/withdrawals`,
        submit({ Amount: '1,000,000', Reference: 'wire-1' }),
      ],
      'deposit-review': [
        `/accounts/${id}/deposits`,
        submit({ Amount: '$1,250', Reference: 'MADE-UP-WIRE-1' }),
      ],
      appeal: [`/hires/${hire.id}`],
      'ruling-review': [`/hires/${hire.id}`, submit({ 'Pay the worker': true })],
      'gather-review': ['/gather?currency=USD', submit({})],
      batch: [`/batches/${batch.id}`],
      'settled-batch': [`/batches/${settled.id}?done=settled`],
      'settle-review': [`/batches/${batch.id}`, submit({ 'Every other': true })],
    };
    expect(await faultsOf('full', operator, visits)).toEqual([]);
  }, 180_000);
});

test('the demo’s late round clears on Retry, and Ctrl-C removes its data', async () => {
  const [{ id }] = await operator.list('/v1/rounds?status=closed');
  await operator.send('POST', `/admin/rounds/${id}/retry`);
  await until('it has cleared', async () => (await operator.get(`/v1/rounds/${id}`)).status === 'cleared');
  const data = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('crewbid-demo-')),
  );
  expect(await demo.stop('SIGINT')).toBe(0);
  expect(existsSync(data)).toBe(false);
});
