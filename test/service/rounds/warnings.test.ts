import { useService } from '../../support/service';

const market = useService();
const preview = (requester, { id }, terms) => requester.post(`/v1/tasks/${id}/rounds/preview`, terms);

test.each([
  [{ hiringCap: 60 }, undefined, true],
  [{ budget: 18_000 }, undefined, true],
  [{ hiringCap: 60 }, { gender: ['woman', 'man', 'other'] }, true],
  [{ hiringCap: 60 }, { GENDER: ['Woman', 'man'] }, false],
  [{ hiringCap: 100 }, undefined, false],
])(
  'quotas of 30 and 30, with %j and the required attributes %j, warn: %s',
  async (terms, attributes, warns) => {
    const requester = await market.requester();
    const task = await market.task(requester, { requirements: { attributes } });
    const quotas = { Gender: { woman: 30, Man: 30 } };
    expect((await preview(requester, task, { price: 300, quotas, ...terms })).warnings).toEqual(
      warns ? [expect.stringMatching(/"Gender".*without limit.*requirements\.attributes/)] : [],
    );
  },
);

test.each(['{hireID}', '{pid}', '{hire-id}', '{{hireId}}', '{{%PID%}}', '%7BhireId%7D'])(
  'a workUrl with %s gets a warning wherever it is set',
  async (stray) => {
    const requester = await market.requester();
    const workUrl = `https://survey.example/?round={roundId}&p=${stray}`;
    const task = await market.task(requester);
    const round = await market.round(requester, {}, task);
    for (const { warnings } of [
      await market.task(requester, { workUrl }),
      await requester.patch(`/v1/tasks/${task.id}`, { workUrl }),
      await requester.patch(round.path, { workUrl }),
      await preview(requester, task, { price: 300, hiringCap: 1 }),
    ]) {
      expect(warnings).toEqual([expect.stringContaining(stray)]);
      expect(warnings[0]).toContain('{hireId}, {workerId} or {roundId}');
    }
  },
);

test('a workUrl with the placeholders, or with JSON, gets no warning', async () => {
  const workUrl = 'https://survey.example/{roundId}/{workerId}?p={hireId}&q={"a":1}';
  expect((await market.task(await market.requester(), { workUrl })).warnings).toBeUndefined();
});

test('a round with a price gets no advice to set one, and shows no thrift and no guarantee', async () => {
  const { requester, round: first } = await market.hire({ payment: 100 });
  const [task, terms] = [{ id: first.taskId }, { price: 500, hiringCap: 1 }];
  const previewed = await preview(requester, task, terms);
  expect(previewed).toMatchObject({ recentPayment: 100, warnings: [] });
  const round = await market.round(requester, terms, task);
  await market.bid(await market.worker(), round);
  const cleared = await market.close(requester, round);
  expect(JSON.stringify([previewed, round, cleared])).not.toMatch(/thrift|guarantee/);
  expect(await requester.get(`${round.path}/report`)).not.toMatch(/low bid counts|of the best value/);
});

test.each([
  [{}, expect.stringMatching(/bid of 0.*paid nothing/)],
  [{ minPayment: 150 }, expect.stringMatching(/bid of 0.*only 1\.50 USD/)],
  [{ price: 150, hiringCap: 1 }, null],
])('a bid of 0 under %j is told what it may be paid', async (terms, warning) => {
  const round = await market.round(await market.requester(), terms);
  expect((await market.bid(await market.worker(), round, 0)).warning).toEqual(warning);
});

test('the limit on invitations counts those who qualify, and a roster that can pass it gets a warning', async () => {
  const requester = await market.requester();
  const ids = await market.seedWorkers(12_000);
  const task = await market.task(requester, { requirements: { rosterOnly: true, minApprovedHires: 1 } });
  const enrol = (some) =>
    market.sql(
      'INSERT INTO roster_entries (task_id, worker_id) SELECT $1, unnest($2::uuid[])',
      task.id,
      some,
    );
  const terms = { price: 100, hiringCap: 1 };
  async function invitedWhenQualified(some) {
    await market.sql('UPDATE workers SET approved_hires = 1 WHERE id = ANY ($1)', some);
    const { id } = await market.round(requester, terms, task);
    const invited = `SELECT account_id FROM events WHERE type = 'round.invited' AND data ->> 'roundId' = $1`;
    return (await market.sql(invited, id)).map((row) => row.account_id).sort();
  }
  await enrol(ids.slice(0, 10_000));
  expect((await preview(requester, task, terms)).warnings).toEqual([]);
  await enrol(ids.slice(10_000));
  const few = ids.filter((_, n) => n % 100 === 0);
  expect(await invitedWhenQualified(few)).toEqual(few.sort());
  expect(await invitedWhenQualified(ids)).toHaveLength(10_000);
  expect((await preview(requester, task, terms)).warnings).toEqual([
    expect.stringMatching(/^More than 10,000 are on the roster.*10,000 of those who qualify/),
  ]);
});
