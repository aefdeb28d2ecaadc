import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { freePort } from '../../../dist/infrastructure/embedded/postgres.js';
import { describeInBrowser, launchBrowser } from '../../support/browser.js';
import { groupsOn } from '../../support/groups.mjs';
import { useService } from '../../support/service.js';
import { describeWith } from '../../support/tools.js';

let port;
const closers = [];
beforeAll(async () => (port = await freePort()));
afterAll(async () => {
  for (const close of closers.toReversed()) await close();
});
const site = () => `https://127.0.0.1:${port}`;
const market = useService(() => ({ PUBLIC_URL: site(), TRUSTED_PROXIES: '127.0.0.1' }));

/** With the manual's own block. */
async function startNginx(program) {
  const { newFolder, launch, certificate } = groupsOn((close) => closers.push(close));
  const [folder, tls] = [newFolder(), certificate()];
  const block = /```nginx\n([^]*?)```/
    .exec(readFileSync('docs/operations.md', 'utf8'))[1]
    .replace('8443', `127.0.0.1:${port}`)
    .replace(/\S+\.pem/, tls.file)
    .replace(/\S+\.key/, tls.key)
    .replace('http://127.0.0.1:3000', market.url);
  const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const main = 'daemon off; pid pid; error_log stderr notice; events {}';
  writeFileSync(join(folder, 'nginx.conf'), `${main} http { access_log off; ${paths.join(' ')} ${block} }`);
  await launch(
    program,
    ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'],
    folder,
    /start worker process/,
    'SIGTERM',
  );
}

/** A made-up survey, on another site, that knows only the one fixed address. */
async function startSurvey() {
  const server = createServer((_, response) =>
    response
      .setHeader('content-type', 'text/html')
      .end(`<a href="${site()}/crew/return?code=MADE-UP">Finish</a>`),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => server.close().closeAllConnections());
  return `http://localhost:${(server.address() as any).port}/?p={hireId}`;
}

test('a link is built from the proxy’s address', async () => {
  const worker = await market.worker();
  expect((await worker.post(`/v1/accounts/${worker.id}/login-link`)).url).toContain(`${site()}/crew/link/`);
});

describeWith('nginx', 'behind nginx, with TLS on a port of its own,', (program) =>
  describeInBrowser('in Chromium', () => {
    test('a worker signs in, accepts a job, sends a file, and comes back from its survey', async () => {
      await startNginx(program);
      const task = {
        title: 'A survey',
        workUrl: await startSurvey(),
        completionCodes: ['MADE-UP'],
        approveOnCode: true,
      };
      const [requester, worker] = [await market.requester(), await market.worker()];
      const round = await market.round(requester, { budget: undefined, price: 260, hiringCap: 1 }, task);
      const browser = await launchBrowser();
      closers.push(() => browser.close());
      const context = await browser.newContext({ ignoreHTTPSErrors: true });
      let page = await context.newPage();
      const click = (name) =>
        page.getByRole('button', { name }).or(page.getByRole('link', { name })).first().click();
      const sees = (text) => page.getByText(text).first().waitFor();

      await page.goto((await worker.post(`/v1/accounts/${worker.id}/login-link`)).url);
      for (const name of ['Sign in', 'A survey', 'Accept $2.60']) await click(name);
      await sees('You have accepted the price');
      await market.close(requester, round);
      for (const name of ['My work', 'A survey', 'Files']) await click(name);
      const file = { name: 'consent.txt', mimeType: 'text/plain', buffer: Buffer.alloc(2_000_000, 'x') };
      await page.getByLabel('Send a file').setInputFiles(file);
      await click('Send the file');
      await sees('Your file is sent');
      await page.getByRole('link', { name: 'Work', exact: true }).click();

      [page] = await Promise.all([context.waitForEvent('page'), click('Open the survey')]);
      await click('Finish');
      await sees('Welcome back');
      await click('Submit my work');
      await sees('You earned $2.60');
      expect(page.url()).toContain(`${site()}/crew/hires/`);
      expect(await context.cookies()).toMatchObject([{ name: 'crewbid_session', secure: true }]);
    });
  }),
);
