import { parse } from 'csv-parse/sync';
import { jsonCell, plainNote, writeCsv } from '../../src/formats/tables/csv-writer.js';
import { html } from '../../src/formats/html.js';

describe('writeCsv', () => {
  test('ends rows with CRLF and quotes only what needs it', () => {
    const rows = [
      ['worker-1@example.com', '2.50', ''],
      ['a,b', 'say "hi"', 'two\nlines'],
    ];
    expect(writeCsv(rows, { bom: false })).toBe(
      'worker-1@example.com,2.50,\r\n"a,b","say ""hi""","two\nlines"\r\n',
    );
  });

  test('marks UTF-8 so that a spreadsheet keeps accents and emoji', () => {
    const bytes = Buffer.from(writeCsv([['wörker 👩‍🔬']], { bom: true }));
    expect(bytes.toString('hex', 0, 3)).toBe('efbbbf');
    expect(parse(bytes, { bom: true })).toEqual([['wörker 👩‍🔬']]);
  });

  test.each(['=1+1', '+1', '-1+1', '@SUM(A1)', '\tx', '\rx', '  =1+1', '＝1+1'])(
    'makes text of %j',
    (cell) => {
      expect(parse(writeCsv([[cell]], { bom: false }))).toEqual([[`'${cell}`]]);
    },
  );

  test('gives numbers, JSON values and plain lists back unchanged', () => {
    const values = [-3, -1.5e-7, { note: 'low; -2 at night', list: ['a;=1+1'] }];
    const text = writeCsv(
      [[...values, 'Seen:\n- blur\n- glare, at 2'].map((value) => jsonCell(JSON.stringify(value)))],
      { bom: false },
    );
    const [cells] = parse(text) as string[][];
    expect(cells.pop()).toBe('Seen:\n- blur\n- glare, at 2');
    expect(cells.map((cell) => JSON.parse(cell))).toEqual(values);
    expect(text).not.toMatch(/; *[-=]/);
  });

  test.each(['a\n- cmd|x', 'a\n- SUM(A1)', 'a\n-A1', 'a;- b'])('takes %j for no plain list', (cell) => {
    expect(writeCsv([[cell]], { bom: false })).toContain("'-");
  });

  test.each(['=1+1', ' -x', 'a;=1+1', 'a\n@b', 'Leaflets - part 2'])(
    'a note of %j needs no apostrophe',
    (note) => {
      expect(writeCsv([[plainNote(note)]], { bom: false })).not.toContain("'");
    },
  );

  test('leaves no formula for a spreadsheet that splits at semicolons', () => {
    expect(writeCsv([['a', 'b;=1+1', 'c\n=2']], { bom: false })).toBe(`a,"b;'=1+1","c\n'=2"\r\n`);
  });
});

describe('html', () => {
  test('escapes text and attribute values', () => {
    expect(html`<p title="${`"'`}">${'<b>&'}</p>`.toString()).toBe(
      '<p title="&quot;&#39;">&lt;b&gt;&amp;</p>',
    );
  });

  test('escapes nested results and arrays just once', () => {
    const items = [html`<i>${'&'}</i>`, ['<', 1, 2n]];
    expect(html`<b>${items}</b>`.toString()).toBe('<b><i>&amp;</i>&lt;12</b>');
  });

  test('leaves out false, null and undefined, but not zero', () => {
    expect(html`${false}${null}${undefined}${0}`.toString()).toBe('0');
  });
});
