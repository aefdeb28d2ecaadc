import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, Zip, ZipPassThrough, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { plainWorkbookOf, workbookOf } from '../../formats/saving';
import { useService } from '../../support/service';

const market = useService({}, { only: 'api' });
let requester;
beforeAll(async () => (requester = await market.requester(10 ** 6)));

const TYPES = {
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  jsonl: 'application/x-ndjson',
  json: 'application/json',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** Imports into a new task. `said` is the refusal, or the warnings. */
async function imported(body, type, query = '', task?) {
  const path = `/v1/tasks/${(task ?? (await market.task(requester))).id}/items`;
  const answer = await requester.send('POST', `${path}?${query}`, body, {
    'content-type': TYPES[type] ?? type,
  });
  const items = await requester.list(path);
  const said = answer.body.detail ?? (answer.body.warnings ?? answer.body.table?.warnings ?? []).join('\n');
  return {
    ...answer.body,
    status: answer.status,
    path,
    items,
    inputs: items.map(({ input }) => input),
    said,
  };
}
const fromFile = (name, query?, type = name.split('.')[1]) =>
  imported(readFileSync(`test/fixtures/files/${name}`), type, query);
const texts = (...all) => all.map((text) => ({ text }));

test.each<[string, string, unknown[]]>([
  ['whitespace.csv', 'column=externalId=id', texts('    return x\n', '  Ada lives in Oslo')],
  [
    'one-column-all-commas.tsv',
    '',
    texts('It rained, so we stayed in', 'The bus was late, again', 'Well, that is all'),
  ],
  ['blank-headerless.csv', 'header=false&column=input=1', ['first', 'second', 'third']],
  [
    'one-column.tsv',
    '',
    [{ 'INPUT:text': 'It rained, so we stayed in.' }, { 'INPUT:text': 'The bus was late.' }],
  ],
  ['quote.tsv', 'column=externalId=id', texts('She said "no" twice', 'A 5" nail')],
  ['quote2.tsv', 'column=externalId=id&quotes=false', texts('"Stop', 'middle', 'now"', '"Whole"')],
  ['flat.jsonl', '', [{ id: 1, text: 'hello' }]],
  ['alpaca.jsonl', '', [{ instruction: 'Translate', input: 'hello', output: 'bonjour' }]],
  ['alpaca.jsonl', 'ignoreColumn=output', [{ instruction: 'Translate', input: 'hello' }]],
])('%s with “%s” is read exactly', async (name, query, inputs) => {
  expect(await fromFile(name, query)).toMatchObject({ status: 201, inputs });
});

test.each([
  ['one-column-all-commas.tsv', 'csv', '', 'separator=none'],
  ['r-rownames.tsv', 'tsv', '', 'a title or the header'],
  ['r-rownames.tsv', 'tsv', 'header=true', 'more cells than the header'],
  ['short-header.csv', 'csv', '', 'a title or the header'],
  ['short-header.csv', 'csv', 'header=true', 'which has no heading'],
])('%s as %s with “%s” loses no row: it is refused, with the cause', async (name, type, query, words) => {
  expect(await fromFile(name, query, type)).toMatchObject({
    status: 400,
    said: expect.stringContaining(words),
  });
});

test.each([
  ['headerless-urls.csv', '', 'header=false'],
  ['quote2.tsv', '', /spans lines in row 2.*quotes=false/],
  ['dup-id.csv', 'column=externalId=id', /row 3: .*another input/],
  ['flat.jsonl', '', 'workers see "id", "text"'],
  ['types.xlsx', '', 'cell I2'],
])('%s with “%s” gets a warning', async (name, query, words) => {
  expect((await fromFile(name, query)).said).toMatch(words);
});

test.each<[string, string | Buffer, string | RegExp]>([
  ['csv', 'The bus was late.\nIt rained.', 'header=false'],
  ['csv', 'img1,pos\nimg2,neg', 'header=false'],
  ['csv', 'Spring study\nurl,note\na,b', 'for a title'],
  ['csv', 'id, text\n1, "a, b"', 'spaces before every cell'],
  ['csv', 'a,b\n1,2\n3', 'cells are missing in row 3'],
  ['csv', 'externalId,a\n1,x\n2,', 'blank in row 3'],
  ['csv', Buffer.from('text\ncaf\xe9', 'latin1'), 'Windows-1252'],
  ['csv', 'externalId,a\n1.29403E+18,x\n1.29403E+18,y', /rows 2, 3 looks like a number[^]*skipped row 3/],
  ['csv', 'a,b\n1,A 5" nail', 'quotes=false'],
  ['csv', 'externalId,size\na,1\nTotal,1', 'row 3 was read as an item, though it looks like a row of totals'],
  ['csv', 'externalId,size\n,cm\na,1', 'externalId is empty in row 2'],
  ['csv', 'Details,Values\nexternalId,size\na,1', 'second row of headings'],
  ['text/plain', '// Exported today\n{"input": 1}', 'looks like a comment'],
  ['tsv', 'a\tb\n1\t"Whole"', 'quotes around a cell were removed in row 2'],
  ['jsonl', '{"input": 0.12345678901234567890123}', 'line 1 was rounded'],
  ['jsonl', '{"input": 1294030472427835393}', 'put it in quotes'],
])('nothing is guessed in silence: %s, case %#', async (type, body, words) => {
  expect((await imported(body, type)).said).toMatch(words);
});

test('a repeated heading gets a suffix, by which its column can be named', async () => {
  expect(await fromFile('same-heading.csv')).toMatchObject({
    inputs: [{ Q1: 'red', Q1_2: 'blue' }],
    said: expect.stringContaining('read as "Q1_2"'),
  });
  expect((await imported('a,a,a_2,a\n1,2,3,4', 'csv')).inputs).toEqual([
    { a: '1', a_3: '2', a_2: '3', a_4: '4' },
  ]);
  expect((await fromFile('same-heading.csv', 'ignoreColumn=Q1_2')).inputs).toEqual([{ Q1: 'red' }]);
  expect((await fromFile('same-heading.csv', 'ignoreColumn=1')).inputs).toEqual([{ Q1: 'blue' }]);
  expect((await fromFile('same-heading.csv', 'column=input=Q1')).status).toBe(400);
});

test('an object that wraps the list of items is named as such', async () => {
  const wrapped = { count: 2, items: [{ input: 'a' }, { input: 'b' }] };
  expect(await imported(wrapped, 'json')).toMatchObject({
    addedCount: 1,
    said: expect.stringContaining('If "items" holds the items, send that list alone'),
  });
  for (const body of [JSON.stringify(wrapped, null, 2), '{"items": [\n{"input": "a"}\n]}'])
    expect(await imported(body, 'json')).toMatchObject({
      status: 400,
      said: expect.stringContaining('that list alone'),
    });
  for (const body of ['{"tags":["a"]}\n{"tags":["b"]}', '[{"tags":["a"]}]', '{"input":["a","b"]}'])
    expect((await imported(body, 'jsonl')).said).not.toContain('that list alone');
});

test('the guard against formulas is dropped from our own exports, and from no other items', async () => {
  const { items, said } = await fromFile('own-export.csv', 'column=input=result');
  expect([items[0], said]).toMatchObject([
    { externalId: '-k3x', input: '+1' },
    expect.stringContaining('apostrophe'),
  ]);
  expect((await imported("externalId,input\n'-k3x,'+1", 'csv')).items).toMatchObject([
    { externalId: "'-k3x", input: "'+1" },
  ]);
});

describe('known labels as other tools write them', () => {
  async function withLabels(labels, body, type, query = '') {
    const answer = await imported(body, type, query, await market.task(requester, { labels }));
    return { ...answer, known: answer.items.map(({ known }) => known) };
  }
  const fileWithLabels = (labels, name, query?) =>
    withLabels(labels, readFileSync(`test/fixtures/files/${name}`), name.split('.')[1], query);
  const PETS = ['cat', 'dog'];

  test('a decimal zero makes no other label', async () => {
    expect((await fileWithLabels(['0', '1'], 'float-gold.csv', 'column=known=gold')).known).toEqual([
      '1',
      null,
      '0',
    ]);
    expect((await fileWithLabels(['0', '1'], 'float-gold.csv')).said).toContain('"gold" holds only labels');
    expect((await withLabels(['1.0', '2.0'], '{"input":1,"known":2.0}', 'jsonl')).known).toEqual(['2.0']);
  });

  test('NA is unknown, unless it is written as one of the labels', async () => {
    const quoted = '"text","known"\nNA,"NA"\n"b",NA\n"c","EU"\n';
    expect(await withLabels(['NA', 'EU'], quoted, 'csv')).toMatchObject({
      known: ['NA', null, 'EU'],
      inputs: texts('NA', 'b', 'c'),
    });
    expect((await withLabels(['NA', 'EU'], 'text,known\na,NA', 'csv')).known).toEqual(['NA']);
    const bare = 'text,gold\na,cat\nb,NA';
    expect(await withLabels(PETS, bare, 'csv', 'column=known=gold')).toMatchObject({
      known: ['cat', null],
      said: expect.stringContaining('"NA" is not one of the labels'),
    });
    expect((await withLabels(PETS, bare, 'csv')).said).toContain('"gold" holds only labels');
  });

  test('a label that is guarded against formulas is that label', async () => {
    expect((await withLabels(['+1', '-1'], "text,known\na,'+1", 'csv')).known).toEqual(['+1']);
  });

  test('a column that only known items fill gets a warning', async () => {
    expect((await fileWithLabels(PETS, 'hint.tsv', 'column=known=GOLDEN:kind')).said).toMatch(
      /"HINT:text" is filled only where the label is known.*ignoreColumn=HINT%3Atext/,
    );
    for (const body of ['text,note,known\na,x,cat\nb,y,', 'text,note,known\na,x,cat\nb,y,dog'])
      expect((await withLabels(PETS, body, 'csv')).said).not.toContain('filled only');
  });

  test('a key that no object has is refused for known, and gets a warning if it is to be ignored', async () => {
    expect(await fileWithLabels(PETS, 'known-key.jsonl', 'column=known=gold')).toMatchObject({
      status: 400,
      said: expect.stringMatching(/no object has the key "gold".*"text", "answer"/),
      items: [],
    });
    expect((await fileWithLabels(PETS, 'known-key.jsonl', 'ignoreColumn=gold')).said).toContain(
      'no object has the key "gold"',
    );
  });

  test('a list of one is that label, an empty one is unknown, and a longer one is refused', async () => {
    expect((await fileWithLabels(PETS, 'known-list.jsonl', 'column=known=label')).known).toEqual([
      'cat',
      null,
    ]);
    expect((await fileWithLabels(PETS, 'known-list.jsonl')).said).toContain('"label" holds only labels');
    expect((await withLabels(PETS, '{"input":1,"known":["cat","dog"]}', 'jsonl')).status).toBe(400);
  });
});

test('a separator can be named, or given as itself', async () => {
  for (const [query, body] of [
    ['separator=pipe', 'a|b\n1,2|3'],
    ['separator=%3B', 'a;b\n1,2;3'],
    ['', 'sep=;\na;b\n1,2;3'],
  ])
    expect((await imported(body, 'csv', query)).inputs).toEqual([{ a: '1,2', b: '3' }]);
});

test('the further headings of Qualtrics are left out and counted', async () => {
  expect(await fromFile('qualtrics.csv')).toMatchObject({
    inputs: [{ ResponseId: 'R_1', Q1: 'Well' }],
    table: { rowsLeftOut: [{ reason: 'heading', count: 2, firstRows: [2, 3] }] },
  });
});

test('a workbook’s cells keep what they mean', async () => {
  const { inputs } = await fromFile('types.xlsx');
  expect(inputs).toMatchObject([
    {
      zip: '01234',
      day: '2024-03-04',
      dt: '2024-03-04 13:45:30',
      time: '00:01:24.5',
      dur: '36:00:00',
      txt: '  two\nlines ',
    },
  ]);
});

test('a streamed workbook with an archive inside is read', async () => {
  function streamed(parts: Record<string, Uint8Array>) {
    const pieces = [];
    const archive = new Zip((_, piece) => pieces.push(piece));
    for (const [name, bytes] of Object.entries(parts)) {
      const part = new ZipPassThrough(name);
      archive.add(part);
      part.push(bytes, true);
    }
    archive.end();
    return Buffer.concat(pieces);
  }
  const embedded = streamed(unzipSync(workbookOf([['other'], ['table']])));
  const file = streamed({
    ...unzipSync(workbookOf([['text'], ['hello']])),
    'xl/embeddings/made-up.xlsx': embedded,
  });
  expect((await imported(file, 'xlsx')).inputs).toEqual(texts('hello'));
});

test.each(['<f>1+1</f>', '<f>1+1</f><v></v>', '<f>1+1</f><v/>'])(
  'a formula saved as %s is refused, unless its column is ignored',
  async (formula) => {
    const parts = unzipSync(
      workbookOf([
        ['text', 'sum'],
        ['a', 77],
      ]),
    );
    const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']).replace('<v>77</v>', formula);
    const file = Buffer.from(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(sheet) }));
    expect((await imported(file, 'xlsx')).said).toContain('B2 was never calculated');
    expect((await imported(file, 'xlsx', 'ignoreColumn=sum')).inputs).toEqual(texts('a'));
  },
);

test('a formula that was calculated gives its result', async () => {
  const file = workbookOf([
    ['sum', 'text'],
    [
      { t: 'n', v: 0, f: '1-1' },
      { t: 's', v: '', f: '""' },
    ],
  ]);
  expect((await imported(file, 'xlsx')).inputs).toEqual([{ sum: '0', text: '' }]);
});

test('JSON is read as other tools write it', async () => {
  const exported = [{ id: 7, annotations: [], data: { image: 'a.jpg' }, meta: {} }];
  expect((await imported(exported, 'json')).inputs).toEqual(exported);
  expect((await imported(exported, 'json', 'column=input=data&column=externalId=id')).items).toMatchObject([
    { externalId: '7', input: { image: 'a.jpg' } },
  ]);
  expect((await imported('{"externalId": 17, "input": 6.02e23}', 'jsonl')).items).toMatchObject([
    { externalId: '17', input: 6.02e23 },
  ]);
  expect((await imported('{"text": "a"}', 'jsonl', 'column=input=body')).errors).toMatchObject([
    { pointer: '/lines/1', detail: expect.stringContaining('has no key "body"') },
  ]);
});

test.each([
  '[{"input": 1},,{"input": 2},}',
  '[{"input": 1},,{"input": 2}]',
  '[{"input": 1}}',
  '[,{"input": 1}]',
])('%s is refused', async (body) => {
  expect(await imported(body, 'json')).toMatchObject({ status: 400, items: [] });
});

test('the limit on a row counts characters, not bytes', async () => {
  const long = '文'.repeat(25_000);
  expect((await imported(`text\n${long}`, 'csv')).inputs).toEqual(texts(long));
  expect((await imported(`text\n${'x'.repeat(65_537)}`, 'csv')).said).toContain('65,536 characters');
});

test('a later import warns of a known id with another input, and not of a plain repeat', async () => {
  const task = await market.task(requester);
  await imported('externalId,text\na,1\nb,2', 'csv', '', task);
  const again = await imported('externalId,text\na,1\nb,3', 'csv', '', task);
  expect(again).toMatchObject({ skippedCount: 2, warnings: [expect.stringMatching(/^skipped row 3:/)] });
});

test('a free item can be mended or removed, and its id is never used again', async () => {
  const task = await market.task(requester);
  const { path, items } = await imported('externalId,input\na,1\nb,2\nc,3', 'csv', '', task);
  const [a, b, c] = items.map(({ id }) => `${path}/${id}`);
  expect(await requester.patch(b, { input: { text: '2' } })).toMatchObject({
    externalId: 'b',
    input: { text: '2' },
  });
  expect(await requester.verdict('PATCH', b, { externalId: 'c' })).toBe('409 external_id_taken');
  for (const item of [a, c]) await requester.delete(item);
  expect(await requester.post(path, [{ input: 4, externalId: 'c' }])).toMatchObject({
    addedCount: 1,
    itemCount: 2,
  });
  expect(await requester.verdict('DELETE', c)).toBe('404 not_found');
  await market.round(requester, { lots: 1, itemsPerLot: 2 }, task);
  expect((await requester.list(path)).map(({ state }) => state)).toEqual(['reserved', 'reserved']);
  for (const method of ['PATCH', 'DELETE'])
    expect(await requester.verdict(method, b, {})).toBe('409 wrong_state');
});

describe('any text comes back exactly', () => {
  const TRICKY = [
    '"',
    '""',
    ',',
    ';',
    '\t',
    '\n',
    '\r',
    '\r\n',
    ' ',
    '\\',
    '=1',
    '007',
    '1e5',
    'input',
    'external id',
    'sep=;',
    '_x000D_',
    '_x005F_',
    '&amp;',
    '<![CDATA[',
    '</t>',
    '\uFEFF',
    '\u00A0',
    '\u2028',
    '\x01',
    '😀',
    'é',
    '{',
    '[',
  ];
  const character = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((text) => text !== '\0');
  const cell = fc
    .array(fc.oneof(fc.constantFrom(...TRICKY), fc.lorem({ maxCount: 1 }), character), { maxLength: 5 })
    .map((pieces) => pieces.join(''));
  const tables = fc.constantFrom(['text'], ['text', 'note'], ['url', 'text', 'note']).chain((headings) => {
    const row = fc.tuple(...headings.map(() => cell)).filter((cells) => cells.some(Boolean));
    return fc.array(row, { minLength: 1, maxLength: 12 }).map((rows) => [headings, ...rows]);
  });
  const objectsOf = ([headings, ...rows]) =>
    rows.map((row) => Object.fromEntries(row.map((text, n) => [headings[n], text])));
  const delimited = (options) => (rows) => stringify(rows, { quoted_match: /[\r\n]/, ...options });

  test.each<[string, string, (rows: string[][]) => string | Buffer]>([
    ['CSV', 'csv', delimited({})],
    [
      'CSV with semicolons, all in quotes',
      'csv',
      delimited({ delimiter: ';', quoted: true, bom: true, record_delimiter: 'windows' }),
    ],
    ['TSV', 'tsv', delimited({ delimiter: '\t' })],
    ['a workbook with shared strings', 'xlsx', (rows) => plainWorkbookOf(rows, true)],
    ['a workbook with inline strings', 'xlsx', (rows) => plainWorkbookOf(rows, false)],
    [
      'JSON Lines',
      'jsonl',
      (rows) =>
        objectsOf(rows)
          .map((object) => `${JSON.stringify(object)}\n`)
          .join(''),
    ],
  ])('from %s', (_, type, write) =>
    fc.assert(
      fc.asyncProperty(tables, async (rows) => {
        const { status, inputs, said } = await imported(write(rows), type);
        expect(status === 201 ? inputs : said).toEqual(objectsOf(rows));
      }),
      { seed: 19, numRuns: 25 * Number(process.env.FUZZ_SCALE ?? 1) },
    ),
  );
});
