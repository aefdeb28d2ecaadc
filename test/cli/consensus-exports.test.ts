// The answers as other tools, and the service itself, export them.
import { cpSync } from 'node:fs';
import { writeCsv } from '../../src/formats/tables/csv-writer.js';
import { commandInScratchFolder } from './offline-command';

const { crewbid, save, folder } = commandInScratchFolder();
cpSync('test/fixtures/files', folder, { recursive: true });

/** Each of the `labels` is an item, its label and its count of answers. */
function consensusOf(line: string, input?: string) {
  const { stdout, stderr } = crewbid(`consensus ${line}`, input);
  const rows = stdout.split('\r\n').slice(1, -1);
  return { labels: rows.map((row) => row.replace(/,[\d.]+(,\d+)$/, '$1')), stderr };
}

test('CrowdFlower’s unit is the item, and items with one answer each get a warning', () => {
  expect(consensusOf('unit-id.csv --column label=colour')).toEqual({
    labels: ['501,red,3', '502,blue,3'],
    stderr: expect.not.stringContaining('warning'),
  });
  expect(consensusOf('unit-id.csv --column label=colour --column item=_id').stderr).toContain(
    'no item has answers from two workers',
  );
});

test('rejected work is left out and counted, unless the column is ignored', () => {
  expect(consensusOf('rejected.csv')).toEqual({
    labels: ['h1,red,1', 'h2,red,1'],
    stderr: expect.stringContaining('left out 4 rows, each of rejected work: row 3, 4, 6, 7'),
  });
  expect(consensusOf('rejected.csv --ignore-column AssignmentStatus').labels).toEqual([
    'h1,blue,3',
    'h2,blue,3',
  ]);
  const own = 'externalId,result,workerId,status\na,x,w1,submitted\na,y,w2,rejected\na,y,w3,appealed\n';
  expect(consensusOf('-', own).labels).toEqual(['a,x,1']);
  expect(consensusOf('-', own.replace('submitted', 'REJECTED.')).stderr).toContain(
    'no answer that was not rejected',
  );
});

test('our own guard against formulas is no part of an item or a label', () => {
  expect(consensusOf('own-export.csv --known own-export-known.csv --label +1 --label -1')).toEqual({
    labels: ["b,'+1,2"],
    stderr: expect.not.stringContaining('no known item'),
  });
  save(
    'guarded.csv',
    writeCsv(
      [
        ['item', 'worker', 'label'],
        ["'tis", '@w', 'a;=b'],
      ],
      { bom: true },
    ),
  );
  expect(consensusOf('guarded.csv --label a;=b').labels).toEqual([`'tis,"a;'=b",1`]);
});

test('a whole number is one label, with or without a decimal zero', () => {
  expect(consensusOf('float-labels.csv')).toEqual({
    labels: ['a,1,3', 'b,0,3'],
    stderr: expect.stringContaining('"1.0", "0.0" as "1", "0"'),
  });
  expect(consensusOf('float-labels.csv --label 0.0 --label 1.0').labels).toEqual(['a,1.0,3', 'b,0.0,3']);
  const { labels, stderr } = consensusOf('- --known float-gold.csv', 'item,worker,label\na,w,1\nb,w,0\n');
  expect([labels, stderr]).toEqual([['b,0,1'], expect.not.stringContaining('nobody gave')]);
});

test('numbers stay as they are written if they differ, have one spelling, or are each named', () => {
  const answers = (...labels: string[]) =>
    `item,worker,label\n${labels.map((label, n) => `i${n},w,${label}\n`).join('')}`;
  expect(consensusOf('-', answers('1.1', '1.10', '2.0', '1', '1.000')).labels.join(' ')).toBe(
    'i0,1.1,1 i1,1.10,1 i2,2.0,1 i3,1,1 i4,1.000,1',
  );
  expect(consensusOf('- --label 1 --label 1.0', answers('1', '1.0')).labels).toEqual(['i0,1,1', 'i1,1.0,1']);
});

test('NumPy’s exponent makes no other label, and labels that are nearly alike get a warning', () => {
  const answers = (a: string, b: string) => `item;worker;label\na;w1;${a}\na;w2;${b}\n`;
  expect(consensusOf('-', answers('1.000000000000000000e+01', '10')).labels).toEqual(['a,10,2']);
  expect(consensusOf('-', answers('red', 'Red.')).stderr).toContain('"red", "Red." count as different');
  expect(consensusOf('-', answers('1', '1,0')).stderr).toContain('"1", "1,0" count as different');
});

test('a bare NA among quoted labels is no answer', () => {
  expect(consensusOf('na-labels.csv')).toEqual({
    labels: ['a,fox,1', 'b,owl,2'],
    stderr: expect.stringContaining('NA without quotation marks was read as an empty cell in rows 3, 4, 7'),
  });
  const header = '"item","worker","label"\n';
  expect(consensusOf('-', `${header}"NA","w1",NA\n\n"NA","w2","NA"\n`).labels).toEqual(['NA,NA,1']);
  expect(consensusOf('-', `${header}1,1,NA\n1,2,NA\n1,3,7\n`).labels).toEqual(['1,7,1']);
  expect(consensusOf('-', `${header}"a",NA,"fox"\n`).stderr).toContain('row 2, column worker: is empty');
});

test('NA is a label, with a warning, where quotation marks do not set text apart', () => {
  expect(consensusOf('-', 'item,worker,label\na,w1,NA\nb,w1,"Asia, east"\n')).toEqual({
    labels: ['a,NA,1', 'b,"Asia, east",1'],
    stderr: expect.stringContaining('"NA" counts as a label'),
  });
});

test('the refusal of a guest names the column that every worker has', () => {
  expect(consensusOf('guest.csv --column label=val').stderr).toMatch(
    /row 3, column user_id: is empty[^]*--column worker=user_name/,
  );
  expect(consensusOf('guest.csv --column label=val --column worker=user_name').labels).toEqual(['700,yes,2']);
});
