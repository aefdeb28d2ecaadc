import { seededRandom } from '../../bench/random.mjs';
import { operationsOf } from '../support/openapi';
import { requestFor } from '../support/requests';
import { useService } from '../support/service';
import { mapAtOnce, range } from '../support/wait.mjs';

const market = useService({}, { ownProcess: true });
const random = seededRandom(2024);
const pick = (items) => items[random(0, items.length - 1)];

/** As JSON text, since much of it has no JavaScript value. */
const VALUES = [
  ...[
    'null',
    'true',
    '""',
    '" "',
    '[]',
    '{}',
    '[[]]',
    '[null]',
    '[{}]',
    '{"a":null}',
    '{"a":{"b":[1]}}',
    '"7"',
  ],
  ...['0', '-0', '-1', '1.5', '1e400', '2147483648', '9007199254740991', '9007199254740993', '1e-400'],
  ...['"\\u0000"', '"a\\ud800"', '{"\\u0000":1}', '["\\udc00"]', `"${'x'.repeat(20_000)}"`, `"'; --%_\\\\"`],
  ...[
    '"2030-02-30T00:00:00Z"',
    '"0000-01-01T00:00:00Z"',
    '"9999-12-31T23:59:59-23:59"',
    '"2030-06-30T23:59:60Z"',
  ],
  ...['{"__proto__":{"a":1}}', '{"constructor":1}', '{"toJSON":"x"}', '{"toString":1}', '{"increment":1}'],
  ...['{"$type":"Raw"}', '{"a":9007199254740991}', '{"a":{"b":9007199254740991}}', '[["a","a"]]', '{" ":1}'],
  '['.repeat(31) + ']'.repeat(31),
  '['.repeat(100_000) + ']'.repeat(100_000),
];

const cursor = (key) => Buffer.from(key).toString('base64url');
const PARAMETERS = [
  ...[
    '',
    '0',
    '-1',
    '1.5',
    '1e9',
    '99999999999999999999',
    '%00',
    '%ED%A0%80',
    '%',
    '%FF',
    'null',
    "'",
    'a&limit=1',
  ],
  ...['\0', '9'.repeat(19), 'USD', '00000000-0000-0000-0000-000000000000', '-1'].map(cursor),
  'x'.repeat(3000),
];

const resolve = (schema) => market.document.components.schemas[schema.$ref?.split('/').at(-1)] ?? schema;

function* malformed(route, path, body) {
  for (const { name, in: place } of route.parameters ?? []) {
    for (const text of PARAMETERS) {
      if (place === 'query') yield [`${path}${path.includes('?') ? '&' : '?'}${name}=${text}`, body()];
      if (place === 'header') yield [path, body(), { [name]: text }];
    }
  }
  for (const [id] of path.matchAll(/[\da-f-]{36}/g)) {
    for (const text of PARAMETERS) yield [path.replace(id, text), body()];
  }
  if (route.method === 'GET') return;

  const schema = resolve(route.requestBody?.content['application/json']?.schema ?? {});
  const withField = (name, json) => JSON.stringify({ ...body(), [name]: '@@' }).replace('"@@"', () => json);
  for (const [name, field] of Object.entries<any>(schema.properties ?? {})) {
    for (const json of VALUES) yield [path, withField(name, json)];
    for (const inner of Object.keys(resolve(field.allOf?.[0] ?? field).properties ?? {})) {
      for (const json of VALUES) if (random(0, 1)) yield [path, withField(name, `{"${inner}":${json}}`)];
    }
  }
  for (let count = 0; count < 10; count++) {
    yield [path, pick(VALUES)];
    yield [
      path,
      Buffer.from(range(random(1, 60)).map(() => random(0, 255))),
      { 'content-type': pick(TYPES) },
    ];
  }
}

const TYPES = [
  'application/json',
  'application/json; charset=utf-16',
  'text/csv',
  'multipart/form-data',
  ';',
  '',
];

test('no malformed request to any route gets a 5xx, or anything but a problem document', async () => {
  const faults = [];
  let refusals = 0;
  for (const route of operationsOf(market.document)) {
    const owners = { requester: await market.requester(10 ** 13), worker: await market.worker() };
    const callers = { ...owners, operator: market.operator };
    const keys = /Keys: (.*?)\./.exec(route.description)?.[1] ?? 'operator';
    const caller = callers[keys.includes('operator') ? 'operator' : keys.split(',')[0]];
    const { path, body } = await requestFor(market, route, owners);

    await mapAtOnce([...malformed(route, path, body)], 6, async (request) => {
      const sent = `${route.method} ${JSON.stringify(request).slice(0, 200)}`;
      const answer = await caller
        .send(route.method, ...request)
        .catch((error) => ({ status: 599, body: `${error}` }));
      if (answer.status >= 500 || (answer.status >= 400 && !answer.body.code))
        faults.push([sent, answer.body]);
      if (answer.status === 400) refusals++;
    });
  }
  expect(faults).toEqual([]);
  expect(refusals).toBeGreaterThan(2000);
  expect(market.process.stdout).not.toContain('"level":"error"');
}, 300_000);
