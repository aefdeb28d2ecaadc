import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandInScratchFolder } from './offline-command';

const { crewbid, save, folder } = commandInScratchFolder();
const ANSWERS = 'item,worker,label\nk1,a,cat\nk1,b,dog\nk2,a,dog\nk2,b,cat\n=1+1,a,dog\n=1+1,b,cat\n';
save('answers.csv', ANSWERS);
save('known.csv', 'externalId,url,known\nk1,u,cat\nk2,u,dog\n=1+1,u,\n');

test('lets known items say whom to believe, and writes no formula', () => {
  expect(crewbid('consensus answers.csv').stdout).toContain("'=1+1,cat,0.5000,2");
  const { status, stdout } = crewbid('consensus answers.csv --known known.csv --workers workers.csv');
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^item,label,confidence,answerCount\r\n'=1\+1,dog,0\.[5-9]\d{3},2\r\n$/),
  ]);
  expect(readFileSync(join(folder, 'workers.csv'), 'utf8')).toMatch(
    /^\uFEFFworker,accuracy,answerCount\r\na,0\.6\d+,3\r\nb,0\.4\d+,3\r\n$/,
  );
});

test('reads a table as people save it, and says what it doubts', () => {
  const saved = `\uFEFFBatch 7\r\n\r\n${ANSWERS.replace('item,worker,label', 'External ID,WorkerId,Result').replaceAll(',', '; ').replaceAll('\n', '\r\n')}`;
  expect(crewbid('consensus -', saved).stdout).toBe(crewbid('consensus answers.csv').stdout);
  save('other.csv', 'item,label\nz,cow\n');
  expect(crewbid('consensus -', 'item,worker,label\n1,a,thé\n1,b,the\u0301\n').stdout).toContain(
    '1,thé,1.0000,2',
  );
  const { stderr } = crewbid('consensus - --known other.csv', `${ANSWERS}k1,c,\nk1,a,Cat\n`);
  for (const doubt of [
    'row 8, where the label is empty',
    '"cat", "Cat" count as different',
    'no known item has an answer',
    '1 left out',
    'nobody gave the known label "cow"',
  ])
    expect(stderr).toContain(doubt);
});

test.each([
  ['answers.csv --label cat', '', 'the item "k1" has the label "dog", which no --label names'],
  ['answers.csv --known known.csv --workers known.csv', '', 'it is the input file'],
  ['answers.csv --known bad.csv', 'item,label\nk1,cat\nk1,dog\n', '"k1" is known as "cat" further up'],
  ['answers.csv --known bad.csv', 'item,verdict\nk1,cat\n', '--known-column label=verdict'],
  ['bad.csv', 'item,worker,label\nk1,,cat\n', 'is empty'],
  ['answers.csv --known bad.csv', 'item,label\nk1,\n', 'the table has no known label'],
  ['bad.csv', 'item,worker,label\n', 'the table has no answer'],
])('refuses %s, and names the cause', (line, bad, cause) => {
  save('bad.csv', bad);
  expect(crewbid(`consensus ${line}`)).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
