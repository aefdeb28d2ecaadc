import { pagesOn } from '../../support/pages.js';
import { useService } from '../../support/service.js';
import { describeInBoth } from '../../support/two-browsers.js';
import { range, until } from '../../support/wait.mjs';

const market = useService();
const { hired, hiredFor } = pagesOn(market);
const TEXT = '  An hour of <typing>\nAnother line';

test('a page runs its own script and no other', async () => {
  const { visitor, page } = await hired();
  expect((await visitor.get(page)).headers.get('content-security-policy')).toMatch(
    /script-src 'sha256-[^' ]+'$/,
  );
});

describeInBoth((newTab) => {
  /** A person at a tab. Each step waits for the page that it leads to. */
  async function open(worker, path) {
    const tab = await newTab();
    const person = {
      tab,
      visit: (to) => tab.goto(market.url + to),
      /** For a moment, some pages ignore what may be a second tap. */
      async press(name) {
        const control = await tab.$(`xpath///*[self::a or self::button][normalize-space() = "${name}"]`);
        const takesTaps = (element) => globalThis.getComputedStyle(element).pointerEvents !== 'none';
        await until(`“${name}” takes a tap`, () => control.evaluate(takesTaps));
        await Promise.all([tab.waitForNavigation(), control.click()]);
      },
      /** A page that Back takes from the browser's memory loads itself again. */
      async back() {
        await tab.evaluate('history.back()');
        const isLoaded = `/reload|back/.test(performance.getEntriesByType('navigation')[0].type) && document.readyState === 'complete'`;
        await until('the page is back', () => tab.evaluate(isLoaded).catch(() => false));
      },
      text: () => tab.evaluate('document.body.innerText'),
      valueOf: (name) => tab.evaluate(`document.getElementById('${name}').value`),
      stored: () => tab.evaluate('JSON.stringify([localStorage, sessionStorage])'),
      async signIn({ key }) {
        await tab.type('#key', key);
        await person.press('Sign in');
      },
    };
    if (worker === market.operator) await tab.setExtraHTTPHeaders({ authorization: `Bearer ${worker.key}` });
    await person.visit(path);
    if (worker !== market.operator) await person.signIn(worker);
    return person;
  }

  test('typed text survives a reload, another page, Back, a refusal and an ended session, and goes once it is sent', async () => {
    const { worker, requester, page, path } = await hired({
      task: { screenOut: { codes: ['OUT'], payment: 1 } },
    });
    const person = await open(worker, page);
    let typed = '';
    async function survives(more, steps) {
      await person.tab.focus('#result');
      await person.tab.evaluate(`document.activeElement.setSelectionRange(1e6, 1e6)`);
      await person.tab.keyboard.type(more);
      typed += more;
      await steps();
      expect(await person.valueOf('result')).toBe(typed);
    }
    await survives(TEXT, () => person.tab.reload());
    await survives(' 1', () => person.press('Files').then(() => person.press('Work')));
    await survives(' 2', () => person.press('Brief').then(person.back));
    await survives(' 3', async () => {
      await person.tab.type('#code', 'x'.repeat(201));
      await person.press('Submit my work');
      expect(await person.text()).toContain('Nothing was changed');
    });
    await survives(' 4', async () => {
      await market.sql('DELETE FROM sessions WHERE account_id = $1', worker.id);
      await person.press('Submit my work');
      expect(await person.text()).toContain('nothing was sent');
      await person.signIn(worker);
    });
    await survives(' 5', async () => {
      await market.sql('DELETE FROM sessions WHERE account_id = $1', worker.id);
      await person.tab.reload();
      expect(await person.text()).not.toContain('typing');
      await person.signIn(worker);
    });

    await person.tab.evaluate(`document.getElementById('code').value = ''`);
    await person.press('Submit my work');
    expect((await requester.get(path)).result).toBe(typed);
    expect(await person.stored()).not.toContain('typing');
  });

  test('drafts are bounded, go with a sign-out, and are never shown to the next person', async () => {
    const [one, other] = [await hired(), await market.worker()];
    const person = await open(one.worker, one.page);
    const draftAt = (n, days) =>
      `localStorage['crewbid /crew ${one.worker.id} /${n}'] = '${JSON.stringify({ at: Date.now() - days * 864e5, fields: { text: `aged ${days}` } })}';`;
    await person.tab.type('#result', TEXT);
    await person.tab.evaluate(draftAt('old', 31));
    await person.tab.reload();
    expect(await person.stored()).not.toContain('aged');
    await person.tab.evaluate(
      range(60)
        .map((n) => draftAt(n, 1))
        .join(''),
    );
    await person.tab.reload();
    expect([await person.tab.evaluate('localStorage.length'), await person.valueOf('result')]).toEqual([
      50,
      TEXT,
    ]);
    await person.press('Profile');
    await person.press('Sign out');
    expect(await person.stored()).toBe('[{},{}]');

    await person.signIn(one.worker);
    await person.press('Profile');
    await person.tab.type('#skills', 'private');
    await market.sql('DELETE FROM sessions WHERE account_id = $1', one.worker.id);
    await person.tab.reload();
    await person.signIn(other);
    expect([await person.valueOf('skills'), await person.stored()]).toEqual(['', '[{},{}]']);
  });

  test('text that is too long stays in its box, and an answer whose time has run out can still be read', async () => {
    const hire = await hiredFor([1, 2]);
    const person = await open(hire.worker, `${hire.page}/items/1`);
    await person.tab.type('#answer', TEXT);
    await person.tab.evaluate(`document.getElementById('answer').value = '翻'.repeat(120000)`);
    await person.tab.click('button.primary');
    await until('it says so', async () => (await person.text()).includes('too long to send'));
    await market.lapse(hire);
    await person.tab.reload();
    expect(await person.text()).toMatch(/which was not sent\s+An hour of <typing>/);
  });

  test('a draft is only offered where its field has been changed since, and can be discarded', async () => {
    const worker = await market.worker({ payoutEmail: undefined });
    const person = await open(worker, '/crew/profile');
    const choose = (name) => person.tab.click(`xpath///button[. = "${name}"]`);
    await person.tab.type('#payoutEmail', 'abandoned@mail.example');
    await worker.patch(`/v1/workers/${worker.id}`, { payoutEmail: 'newer@mail.example' });
    await person.visit('/crew/profile');
    expect(await person.valueOf('payoutEmail')).toBe('newer@mail.example');
    await choose('Put what I typed back');
    expect(await person.valueOf('payoutEmail')).toBe('abandoned@mail.example');
    await choose('Discard it');
    expect([await person.valueOf('payoutEmail'), await person.stored()]).toEqual([
      'newer@mail.example',
      '[{},{}]',
    ]);
  });

  test('a mark on one page of a batch counts on another, however that was reached', async () => {
    await market.owe(await market.worker(), 'CAD', 100, ...range(26).map((n) => n + 1));
    const { id } = await market.gather('CAD');
    const person = await open(market.operator, `/admin/batches/${id}`);
    await person.press('Next page');
    const second = person.tab.url();
    await person.press('First page');
    await person.tab.select('select', 'failed');
    await person.tab.goto(second);
    await person.tab.click('#othersPaid');
    await person.press('Review the settlement');
    expect(await person.text()).toMatch(/Failed\s+1.00 CAD in 1 transfer/);
    await person.press('Record the settlement');
    expect(await person.stored()).toBe('[{},{}]');
  });
});
