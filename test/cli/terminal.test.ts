import { progress } from '../../src/cli/progress.js';
import { formatTable } from '../../src/cli/table.js';

test('a table aligns wide characters and disarms control characters', () => {
  const rows = [
    ['翻訳🌍', '5'],
    ['\x1b[2J\n', '10'],
  ];
  expect(formatTable(['Worker', 'Pay'], rows, [1]).split('\n')).toEqual([
    'Worker           Pay',
    '---------------  ---',
    '翻訳🌍             5',
    '\\u001b[2J\\u000a   10',
  ]);
});

test.each([
  [true, ['Bidding…', 'Bidding: 2,000 of 2,000', '']],
  [false, []],
])('progress is shown only on a terminal (%s)', (isTTY, lines) => {
  const written: string[] = [];
  const line = progress('Bidding', 2000, { isTTY, write: (text) => written.push(text) });
  line.advance(2000);
  line.done();
  expect(written).toEqual(lines.map((text) => `\r\x1b[K${text}`));
});
