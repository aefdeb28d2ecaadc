import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { accessibilityFaults, describeInBrowser, keepPicture, launchBrowser } from '../../support/browser.js';
import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { range, sleep } from '../../support/wait.mjs';

const market = useService();
const { hiredFor } = pagesOn(market);

const PICTURE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="300"><circle cx="450" cy="150" r="140" fill="teal"/></svg>';
const media = createServer(({ url }, response) =>
  /^\/(my%20cat|cat|1|2)\.png$/.test(url)
    ? response.setHeader('content-type', 'image/svg+xml').end(PICTURE)
    : response.writeHead(404).end(),
);
beforeAll(() => once(media.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => media.close().closeAllConnections());

test('users’ text stays text at any depth, and an item of many parts stays small', async () => {
  const markup = '"><i>&</pre>';
  const inputs = [
    {
      [markup]: [{ role: markup, content: markup }],
      code: markup,
      image: `https://media.example/${markup}.png?${markup}`,
      link: `https://media.example/?${markup}`,
    },
    range(45_000).map(() => 1),
  ];
  const { visitor, page } = await hiredFor(inputs);
  const [nested, long] = [await visitor.get(`${page}/items/1`), await visitor.get(`${page}/items/2`)];
  expect([nested.status, nested.markup.includes('<i>'), nested.text.includes(markup)]).toEqual([
    200,
    false,
    true,
  ]);
  expect(long.markup.length).toBeLessThan(110_000);
});

describeInBrowser('in Chromium, on a phone', () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  async function pageOf({ visitor }, options = {}) {
    const page = await browser.newPage({ viewport: { width: 360, height: 740 }, ...options });
    const [name, value] = visitor.cookie.split('=');
    await page.context().addCookies([{ name, value, url: market.url }]);
    return page;
  }

  /** What a reader gets of each part of the item. */
  const PARTS = `[...document.querySelectorAll('.item :is(img, audio, video, p, pre, a, .cause, .under)')]
    .filter((part) => part.checkVisibility() || part.localName === 'video')
    .map((part) => {
      const { direction, fontFamily } = getComputedStyle(part);
      if (part.localName === 'img') return part.naturalWidth > 0 ? 'picture' : 'broken picture';
      if (part.localName === 'a') return 'link ' + part.pathname;
      if (/audio|video/.test(part.localName)) return part.localName;
      return (/monospace/.test(fontFamily) ? 'code ' : direction === 'rtl' ? 'rtl ' : '') + part.innerText.trim();
    })`;

  test('each item is shown as what it is, fits, and is accessible', async () => {
    const file = readFileSync('test/fixtures/files/pages.jsonl', 'utf8').replaceAll(
      'MEDIA',
      `http://127.0.0.1:${(media.address() as any).port}`,
    );
    const items = file
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const hire = await hiredFor(
      items.map(({ input }) => input),
      { labels: ['0', '1', '2', '3'] },
    );
    const [page, shown, faults] = [await pageOf(hire), {}, []];
    for (const [place, { externalId }] of items.entries()) {
      await page.goto(`${market.url}${hire.page}/items/${place + 1}`);
      if (/broken|video/.test(externalId)) await page.getByText('could not be loaded').waitFor();
      shown[externalId] = await page.evaluate(PARTS);
      if ((await page.evaluate('document.documentElement.scrollWidth')) > 360)
        faults.push(`${externalId} overflows`);
      faults.push(...(await accessibilityFaults(page)));
      await keepPicture(page, `item-${externalId}`);
    }
    const inputOf = (name) => items.find(({ externalId }) => externalId === name).input;
    expect(faults).toEqual([]);
    expect(shown).toEqual({
      keys: ['Press 1 here'],
      space: ['picture', 'link /my%20cat.png'],
      'trailing-space': ['picture', 'link /cat.png'],
      list: ['picture', 'link /1.png', 'picture', 'link /2.png'],
      nested: ['image', 'picture', 'link /1.png'],
      chat: ['user', 'Say "hi"\nthen stop'],
      'link-as-picture': ['link /about.html'],
      // The tests' server has no video.
      'video-as-sound': ['video', 'This video could not be loaded.', 'link /clip.mp4'],
      broken: ['This picture could not be loaded.', 'link /gone.png'],
      rtl: [`rtl ${inputOf('rtl')}`],
      'rtl-after-handle': [`rtl ${inputOf('rtl-after-handle')}`],
      code: [`code ${inputOf('code').code}`],
    });
  });

  test.each([
    ['key', true],
    ['tap', false],
  ])('the key 1 saves 1, and a second %s after 400 ms labels nothing', async (how, javaScriptEnabled) => {
    const hire = await hiredFor(range(3), { labels: ['0', '1', '2', '3'] });
    const page = await pageOf(hire, { javaScriptEnabled });
    await page.goto(`${market.url}${hire.page}/items`);
    const choose = (name) =>
      how === 'key' ? page.keyboard.press(name) : page.getByRole('button', { name }).click({ force: true });
    // The page's animations are stopped and set by hand, so that the test does not depend on the machine's speed.
    const session = await page.context().newCDPSession(page);
    await session.send('Animation.setPlaybackRate', { playbackRate: 0 });
    async function chooseAfter(ms, name) {
      await page.evaluate(`document.getAnimations().forEach((animation) => (animation.currentTime = ${ms}))`);
      await choose(name);
    }
    const reaches = (number) => page.waitForURL(`**/items/${number}?last=*`);
    await choose('1').then(() => reaches(2));
    await chooseAfter(400, '2');
    await sleep(300);
    await chooseAfter(600, '3').then(() => reaches(3));
    expect((await hire.worker.list(`${hire.path}/items`)).map(({ result }) => result)).toEqual([
      '1',
      '3',
      null,
    ]);
  });
});
