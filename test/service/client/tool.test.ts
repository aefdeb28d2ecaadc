import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessibilityFaults, describeInBrowser, keepPicture, launchBrowser } from '../../support/browser';
import { useService } from '../../support/service';
import { until } from '../../support/wait.mjs';

const market = useService({ FEE_BASIS_POINTS: '0' });

const children = [];
afterAll(() => children.forEach((child) => child.kill()));

async function startExample() {
  const env = { CREWBID_URL: market.url, OPERATOR_KEY: market.operator.key };
  const child = spawn(process.execPath, ['examples/tool/hire.mjs'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  children.push(child);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(() => output);
  return { link: await until('it prints the link', () => /http:\S+(?=\n)/.exec(output)?.[0]), ended };
}

test('the tool is of another origin, and its link keeps the token from its server', async () => {
  const { origin, search, hash } = new URL((await startExample()).link);
  expect([origin === market.url, search, hash]).toEqual([
    false,
    '',
    expect.stringContaining('crewbid_hire_'),
  ]);
});

describeInBrowser('in Chromium', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  test('a worker does the job in the tool, through a reload and a lost connection', async () => {
    const { link, ended } = await startExample();
    const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
    const press = (name) => page.getByRole('button', { name }).click();
    const sees = (text) => page.getByText(text).waitFor();
    const firstItems = page
      .waitForResponse((answer) => answer.url().endsWith('/items') && answer.request().method() === 'GET')
      .then((response) => response.text());
    await page.goto(link);
    expect(await firstItems).toMatch(/^(?!.*Made-up diary).*Porto/);
    for (const word of ['Porto', 'drove', 'drove', 'Braga']) await press(word);
    await keepPicture(page, 'tool');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press('Save');
    await sees('1 of 2 sentences');

    await page.reload();
    await press('Bergen');
    await page.context().setOffline(true);
    await press('Save');
    await sees('That did not work');
    await page.context().setOffline(false);
    for (const name of ['Save', 'Submit my work']) await press(name);
    await sees('Your work is submitted');
    expect((await ended).split('\n').slice(1, -1)).toEqual([
      'We drove from Porto to Braga: Porto, Braga',
      'It rained all week in Bergen: Bergen',
      'Paid $0.50.',
    ]);
  });
});
