import { LABELS, labellingOn, linesOf, truthOf, wrongly } from '../../support/labelling';
import { inSeconds } from '../../support/market.mjs';
import { useService } from '../../support/service';
import { range } from '../../support/wait.mjs';

const market = useService();
const { post, save, work, takeTest, hiresOf } = labellingOn(market);
const reason = 'Made up';
const isKnown = ({ input }) => input.n >= 1000;
const detailOf = async (client, ...request) => {
  const { status, body } = await client.send(...request);
  return `${status} ${body.detail}`;
};

describe('labels', () => {
  test.each([
    [{ labels: ['cat'] }, '/labels'],
    [{ labels: ['cat', 'cat'] }, '/labels'],
    [{ labels: ['cat', 'cat '] }, '/labels/1'],
    [{ labels: ['a', 'caf\u00e9', 'cafe\u0301'] }, '/labels/2'],
    [{ labels: ['big cat', 'big\u00a0 cat'] }, '/labels/1'],
    [{ labels: [1, '1'] }, '/labels'],
    [{ testItems: 5 }, '/testItems'],
    [{ labels: LABELS, testItems: 4 }, '/testItems'],
    [{ valuation: 'accuracy' }, '/valuation'],
    [{ approveAtAccuracy: 90 }, '/approveAtAccuracy'],
    [{ labels: LABELS, requirements: { minAccuracy: 80 } }, '/requirements/minAccuracy'],
  ])('refuses a task with %j', async (fields, pointer) => {
    const { body } = await (
      await market.requester(0)
    ).send('POST', '/v1/tasks', { title: 'Made up', currency: 'USD', ...fields });
    expect(body.errors).toMatchObject([{ pointer }]);
  });

  test('are all that an item takes, and can be mended until the first answer', async () => {
    const { requester, path, open, hire } = await post();
    const round = await open({ lots: 1 });
    const [hired] = await hire(round, [1]);
    const labels = ['cat', 'dog', 'both'];
    await requester.patch(path, { labels });
    expect([await hired.worker.get(hired.path), await hired.worker.get(round.path)]).toMatchObject([
      { labels },
      { labels },
    ]);
    const [{ id }] = await hired.worker.list(`${hired.path}/items`);
    for (const result of ['banana', 'Cat', null, ['cat']])
      expect(await detailOf(hired.worker, 'PUT', `${hired.path}/items`, { results: [{ id, result }] })).toBe(
        '400 results/0/result: must be one of the labels: "cat", "dog", "both"',
      );
    expect(await requester.get(hired.path)).toMatchObject({ answeredCount: 0 });
    await save(hired, () => 'both', 1);
    for (const changed of [LABELS, null])
      expect(await requester.verdict('PATCH', path, { labels: changed })).toBe('409 wrong_state');
    await requester.patch(path, { labels });
  });

  test('numbers are taken as their text, and case tells labels apart', async () => {
    const requester = await market.requester(0);
    const { id, labels } = await market.task(requester, { labels: [0, 1] });
    const path = `/v1/tasks/${id}`;
    expect(labels).toEqual(['0', '1']);
    expect((await requester.patch(path, { labels: [0.5, 'a', 'A'] })).labels).toEqual(['0.5', 'a', 'A']);
    await requester.post(`${path}/items`, [{ input: 'x', known: 0.5 }]);
    await requester.patch(path, { labels: [0.5, 'a', 'A'] });
  });

  test('a task that is stored with twins keeps working, and no change makes new ones', async () => {
    const { requester, path, open, hire } = await post({ items: 2 });
    const labels = ['cat', 'cat '];
    expect(await detailOf(requester, 'PATCH', path, { labels })).toMatch(/^400 labels\/1: looks the same/);
    await market.sql('UPDATE tasks SET labels = $1 WHERE id = $2', labels, path.split('/').at(-1));
    expect(await requester.patch(path, { title: 'Twins', labels })).toMatchObject({ labels });
    const [hired] = await hire(await open({ lots: 1, itemsPerLot: 2 }), [1]);
    await save(hired, ({ n }) => labels[n]);
    await requester.post(`${path}/items`, [{ input: 'x', known: 'cat ' }]);
    expect((await requester.list(`${path}/items`)).at(-1).known).toBe('cat ');
  });
});

describe('known items', () => {
  const csv = { 'content-type': 'text/csv' };
  async function imported(body, query = '', headers = {}, fields: any = { labels: LABELS }) {
    const requester = await market.requester(0);
    const path = `/v1/tasks/${(await market.task(requester, fields)).id}/items`;
    const { body: answer } = await requester.send('POST', path + query, body, headers);
    return {
      ...answer,
      items: (await requester.list(path)).map(({ input, known, state }) => [input, known, state]),
    };
  }

  test.each([
    ['externalId,url,Known\na,u, Cat \nb,v,\n', '', csv],
    ['externalId,url,gold\na,u,cat\nb,v, \n', '?column=known=gold', csv],
    ['{"url":"u","known":"cat"}\n{"url":"v","known":null}', '', {}],
    ['{"url":"u","gold":"cat"}\n{"url":"v"}', '?column=known=gold', {}],
    [
      [
        { input: { url: 'u' }, known: 'cat' },
        { input: { url: 'v' }, known: '' },
      ],
      '',
      {},
    ],
  ])('are read from %j, and never left in the input', async (body, query, headers) => {
    expect(await imported(body, query, headers)).toMatchObject({
      knownCount: 1,
      items: [
        [{ url: 'u' }, 'cat', 'known'],
        [{ url: 'v' }, null, 'free'],
      ],
    });
  });

  test('an import says what would give a label away, and refuses one that is none', async () => {
    const warningsOf = async (...given: [any, any?, any?, any?]) =>
      (await imported(...given)).warnings.join();
    expect(await warningsOf('externalId,url,gold\na,u,cat\nb,cat,\n', '', csv)).toMatch(
      /^"gold" holds only labels/,
    );
    expect(await warningsOf('externalId,url,known\na,u,cat\n', '', csv, {})).toContain(
      'workers would see "known"',
    );
    expect(await warningsOf('externalId,url,known\na,u,\na,u,cat\n', '', csv)).toContain(
      'another input or known label',
    );
    expect(await imported('externalId,url,known\na,u,cat\nb,v,banana\n', '', csv)).toMatchObject({
      detail: 'rows/3: has the known label "banana", which is not one of "cat", "dog"',
      items: [],
    });
    expect((await imported('url,gold\nu,cat\n', '?column=known=gold', csv, {})).detail).toContain(
      'needs labels on the task',
    );
  });

  test('can be made and mended, but not taken back once a worker has met them', async () => {
    const { requester, path, open, hire } = await post({ items: 2 });
    const [first, second] = (await requester.list(`${path}/items`)).map(({ id }) => `${path}/items/${id}`);
    expect(await requester.verdict('PATCH', first, { known: 'banana' })).toBe('400 invalid_request');
    expect(await requester.patch(first, { known: 'dog' })).toMatchObject({ state: 'known' });
    const [hired] = await hire(await open({ lots: 1 }), [1]);
    await save(hired);
    await hired.worker.post(`${hired.path}/decline`);
    for (const change of [{ known: null }, { input: 5 }])
      expect(await requester.verdict('PATCH', first, change)).toBe('409 wrong_state');
    expect(await requester.verdict('DELETE', first)).toBe('409 wrong_state');
    expect(await requester.verdict('PATCH', second, { known: 'dog' })).toBe('409 wrong_state');
    await requester.patch(first, { known: 'cat' });
    expect((await requester.get(hired.path)).checks).toEqual({ asked: 1, right: 0 });
  });

  test('a round is refused with too few for its test, and warns of what they cannot do', async () => {
    const warningsOf = async (task, terms) => {
      const { requester, path } = await post(task);
      const { body } = await requester.send('POST', `${path}/rounds/preview`, {
        budget: 6000,
        itemsPerLot: 10,
        ...terms,
      });
      return body.warnings?.join() ?? body.detail;
    };
    expect(await warningsOf({ known: 4, testItems: 5 }, { lots: 1 })).toMatch(
      /^The test needs 5 known items, and the task has 4/,
    );
    expect(await warningsOf({ known: 1 }, { lots: 1 })).toContain('No known item has the label "dog"');
    expect(await warningsOf({ known: 7, testItems: 5 }, { lots: 3 })).toContain(
      'would get 3 checks, and only 2',
    );
    expect(await warningsOf({}, { overlap: 2 })).toContain('which of two workers is right');
    const refill = { rounds: 1, biddingSeconds: 60 };
    expect(await warningsOf({ known: 9 }, { overlap: 2, maxOverlap: 5, refill })).toContain(
      'refill.rounds must be 3',
    );
    expect(await warningsOf({ known: 9 }, { overlap: 2 })).not.toMatch(/known/);
  });
});

describe('the test', () => {
  test('comes before a bid, is the same on a repeat, is taken once, and sets the value', async () => {
    const { requester, path, open } = await post({
      known: 24,
      testItems: 20,
      valuation: 'accuracy',
      visibility: 'eligible',
      instructions: 'Look',
    });
    const [worker, guesser] = [await market.worker(), await market.worker()];
    expect(await worker.verdict('POST', `${path}/test`)).toBe('404 not_found');
    const round = await open({ lots: 1, publicAudit: true });
    expect(await worker.get(round.path)).toMatchObject({ testItems: 20, checksPerLot: 1 });
    expect(await detailOf(worker, 'PUT', `${round.path}/bid`, { amount: 5 })).toMatch(/^403 test: /);

    const [given, again] = await Promise.all(range(2).map(() => worker.post(`${path}/test`)));
    expect([again, given.labels, given.instructions]).toEqual([given, LABELS, 'Look']);
    const results = given.items.map(({ id, input }) => ({ id, result: truthOf(input) }));
    const others = (await guesser.post(`${path}/test`)).items;
    for (const bad of [
      results.slice(1),
      [...results.slice(1), results[1]],
      [...results.slice(1), { ...results[0], id: others[0].id }],
    ])
      expect(await worker.verdict('PUT', `${path}/test`, { results: bad })).toBe('400 invalid_request');
    for (const sent of [results, results.toReversed()])
      expect(await worker.put(`${path}/test`, { results: sent })).toEqual({ asked: 20, right: 20 });
    expect(await takeTest(guesser, path, () => 'cat')).toEqual({ asked: 20, right: 10 });
    await expect(takeTest(guesser, path)).rejects.toThrow('409');
    expect(await requester.verdict('PATCH', path, { testItems: 10 })).toBe('409 wrong_state');

    expect([
      (await market.bid(worker, round, 500)).value,
      (await market.bid(guesser, round, 1)).value,
    ]).toEqual([84, 1]);
    await market.close(requester, round);
    const [hire] = await hiresOf(requester, round, [worker]);
    const checks = (await worker.list(`${hire.path}/items`)).filter(isKnown);
    expect([checks.length, given.items.some(({ input }) => input.n === checks[0].input.n)]).toEqual([
      1,
      false,
    ]);
    expect(await guesser.verdict('POST', `${path}/test`)).toBe('409 round_not_open');
  });

  test('that is added later takes no item that was a check', async () => {
    const { requester, path, open, hire } = await post({ items: 20, known: 12 });
    const [hired] = await hire(await open({ lots: 1, checksPerLot: 6 }), [1]);
    await requester.patch(path, { testItems: 7 });
    await expect(open({ lots: 1 })).rejects.toThrow('has 6 that were never checks');
    await requester.patch(path, { testItems: 6 });
    await open({ lots: 1 });
    const seen = [
      ...(await hired.worker.post(`${path}/test`)).items,
      ...(await hired.worker.list(`${hired.path}/items`)),
    ];
    expect(new Set(seen.filter(isKnown).map(({ input }) => input.n)).size).toBe(12);
  });

  test('and the checks together make minAccuracy and the value, which a roster replaces', async () => {
    const requirements = { minAccuracy: 60 };
    const { requester, path, open } = await post({
      items: 20,
      known: 16,
      testItems: 6,
      valuation: 'accuracy',
      requirements,
    });
    const [slacker, failed, blocked, listed] = await Promise.all(range(4).map(() => market.worker()));
    const round = await open({ lots: 1, checksPerLot: 6 });
    await requester.put(`/v1/blocks/${blocked.id}`);
    expect(await blocked.verdict('POST', `${path}/test`)).toBe('403 requirement_not_met');
    await takeTest(failed, path, wrongly);
    expect(await detailOf(failed, 'PUT', `${round.path}/bid`, { amount: 5 })).toMatch(
      /^403 minAccuracy: .* 0 of 6/,
    );
    await takeTest(slacker, path);
    expect((await market.bid(slacker, round, 1)).value).toBe(64);
    await market.close(requester, round);
    await work((await hiresOf(requester, round, [slacker]))[0], wrongly);

    const second = await open({ lots: 1 });
    expect(await detailOf(slacker, 'PUT', `${second.path}/bid`, { amount: 5 })).toMatch(
      /^403 minAccuracy: .* 6 of 12/,
    );
    await requester.put(`${path}/roster`, [{ workerId: listed.id, value: 7 }]);
    await takeTest(listed, path);
    expect((await market.bid(listed, second, 1)).value).toBe(7);
  });
});

describe('checks', () => {
  test('cannot be told from work by any byte that a worker can get', async () => {
    const { requester, path, open, hire } = await post({ items: 40, known: 40, partialPay: true });
    const round = await open({ overlap: 2, itemsPerLot: 40, checksPerLot: 40, publicAudit: true });
    const [hired, other] = await hire(round, [1, 1]);
    const { worker } = hired;
    const items = await worker.list(`${hired.path}/items`);

    // Ids only count the places, which are drawn anew for each hire.
    expect(
      items.map(({ id, input, ...rest }) => [
        id.slice(0, -6),
        parseInt(id.slice(-6), 16),
        Object.keys(input),
        rest,
      ]),
    ).toEqual(range(80).map((n) => [hired.id.slice(0, -6), n + 1, ['n'], { result: null }]));
    const theirs = await other.worker.list(`${other.path}/items`);
    expect(theirs.filter(({ id }) => items.some((item) => item.id === id))).toEqual([]);
    expect(theirs.filter(({ input }, n) => input.n === items[n].input.n).length).toBeLessThan(12);
    expect(Math.abs(items.slice(0, 40).filter(isKnown).length - 20)).toBeLessThan(14);
    for (const kind of [items.filter(isKnown), items.filter((item) => !isKnown(item))])
      expect(
        Math.abs(kind.filter(({ input }, n) => input.n > kind[n + 1]?.input.n).length - 20),
      ).toBeLessThan(12);

    const readable = Object.keys(market.document.paths)
      .filter((route) => market.document.paths[route].get && route.startsWith('/v1'))
      .flatMap((route) =>
        [path, round.path, hired.path, `/v1/workers/${worker.id}`].map((own) =>
          route.replace('{id}', own.split('/')[3]),
        ),
      )
      .filter((route) => !route.includes('{'));
    const seen = async (method, route, body?) => {
      const { status, headers, body: answer } = await worker.send(method, route, body);
      return JSON.stringify([
        route,
        status,
        [...headers].filter(([name]) => !/^(date|x-request-id|x-ratelimit|ratelimit)/.test(name)),
        answer,
      ]);
    };
    const everything = async () => {
      const all = [];
      for (const route of new Set(readable)) all.push(await seen('GET', route));
      return all;
    };
    const put = (item, result) => seen('PUT', `${hired.path}/items`, { results: [{ id: item.id, result }] });
    const [check, job] = [items.find(isKnown), items.find((item) => !isKnown(item))];
    expect(await put(check, 'banana')).toBe(await put(job, 'banana'));

    // With one of each answered, swapping which of them is wrong changes nothing but the worker's own answers.
    async function viewWith(checkAnswer, jobAnswer) {
      const saved = [await put(check, checkAnswer(check.input)), await put(job, jobAnswer(job.input))];
      return [saved[1], ...(await everything()).map((text) => text.replace(/"result":"(cat|dog)"/g, ''))];
    }
    const before = await viewWith(truthOf, wrongly);
    expect(await viewWith(wrongly, truthOf)).toEqual(before);
    expect(before.filter((text) => /"known"|"k\d+"|externalId":"/.test(text))).toEqual([]);
    expect(before.filter((text) => text.includes(',200,')).length).toBeGreaterThan(12);

    // The same once they have been scored and sent back, and for items that the hire has given up.
    await worker.post(`${hired.path}/submit`, { partial: true });
    await requester.post(`${hired.path}/revise`, { reason });
    expect(await viewWith(truthOf, wrongly)).toEqual(await viewWith(wrongly, truthOf));
    expect(await put(items.findLast(isKnown), 'cat')).toBe(
      await put(
        items.findLast((item) => !isKnown(item)),
        'cat',
      ),
    );
    await save(hired);
    expect((await worker.post(`${hired.path}/submit`)).checks).toEqual({ asked: 1, right: 0 });
    expect((await requester.list(`${hired.path}/items`)).filter((item) => 'known' in item)).toMatchObject([
      { id: check.id, known: truthOf(check.input) },
    ]);
  });

  test('are met once each, answered or not, are no results, and leave a refill its true size', async () => {
    const { requester, path, open } = await post({ items: 20, known: 6 });
    const worker = await market.worker();
    const hireFor = async (terms) => {
      const round = await open({ hiringCap: 1, mechanism: 'frugal', checksPerLot: 4, ...terms });
      await market.bid(worker, round, 1);
      await market.close(requester, round);
      const [hire] = await hiresOf(requester, round, [worker]);
      return {
        ...hire,
        round,
        checks: (await worker.list(`${hire.path}/items`)).filter(isKnown).map(({ input }) => input.n),
      };
    };
    const first = await hireFor({});
    expect(await worker.post(`${first.path}/decline`)).toMatchObject({
      itemCount: 14,
      checks: { asked: 0, right: 0 },
    });
    const second = await hireFor({ hiringCap: 2, maxPayment: 1000 });
    expect([...first.checks, ...second.checks].sort()).toEqual(range(6).map((n) => 1000 + n));
    expect(await work(second)).toMatchObject({ itemCount: 12, checks: { asked: 2, right: 2 } });
    expect(linesOf(await requester.get(`${path}/results`)).map(isKnown)).toEqual(Array(10).fill(false));
    expect(await requester.post(`${second.round.path}/refill`, { closesAt: inSeconds(60) })).toMatchObject({
      hiringCap: 1,
      checksPerLot: 4,
    });
  });

  test('approve a whole submission that reaches the mark on five or more, and reject none', async () => {
    const { requester, open, hire } = await post({
      items: 60,
      known: 5,
      approveAtAccuracy: 80,
      partialPay: true,
    });
    const hires = await hire(await open({ lots: 5, checksPerLot: 5 }), [1, 1, 1, 1, 1]);
    const missing = (count) => (input) => (input.n >= 1005 - count ? wrongly : truthOf)(input);
    expect([(await work(hires[0], missing(1))).status, (await work(hires[1], missing(2))).status]).toEqual([
      'approved',
      'submitted',
    ]);
    await requester.post(`${hires[1].path}/revise`, { reason });
    expect(await work(hires[1])).toMatchObject({ status: 'submitted', checks: { asked: 5, right: 3 } });
    await save(hires[2]);
    await market.lapse(hires[2]);
    expect((await requester.get(hires[2].path)).status).toBe('approved');
    const checks = (await hires[3].worker.list(`${hires[3].path}/items`)).filter(isKnown);
    await hires[3].worker.put(`${hires[3].path}/items`, {
      results: checks.map(({ id, input }) => ({ id, result: truthOf(input) })),
    });
    expect(await hires[3].worker.post(`${hires[3].path}/submit`, { partial: true })).toMatchObject({
      status: 'submitted',
      checks: { right: 5 },
    });
    const [few] = await hire(await open({ lots: 1, checksPerLot: 4 }), [1]);
    expect((await work(few)).status).toBe('submitted');
    expect((await requester.list('/v1/hires?maxAccuracy=80')).map(({ id }) => id)).toEqual([
      hires[1].id,
      hires[0].id,
    ]);
  });
});
