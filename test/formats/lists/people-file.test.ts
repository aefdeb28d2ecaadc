import { readPeopleTable } from '../../../src/formats/lists/people-file.js';
import { refusalOf } from '../refusal.js';

const QUESTIONS = [
  { key: 'country', question: 'Where do you live?' },
  { key: 'first_language', question: 'Your language (at home)*' },
];
const [email, other] = ['ada@mail.example', 'bo@mail.example'];
const read = (file: string | Buffer, options = {}) =>
  readPeopleTable(Buffer.from(file), 10, QUESTIONS, options);

test('reads every field, leaves empty cells out, and reports the columns that it did not use', () => {
  const { rows, report } = read(
    `Our panel\n\nFull name;E-mail address;External ID;PayPal;Skills;Country;Notes\nZoë;${email};007;${other};"French, audio|Law;";France;x\n;;8;;;;\n`,
  );
  expect(rows).toEqual([
    {
      row: 4,
      name: 'Zoë',
      email,
      externalId: '007',
      payoutEmail: other,
      skills: ['French', 'audio', 'Law'],
      attributes: { country: 'France' },
    },
    { row: 5, externalId: '8' },
  ]);
  expect(report.usedColumns.at(-1)).toEqual({ heading: 'Country', usedAs: 'answer' });
  expect(report.ignoredColumns).toEqual(['Notes']);
});

test.each(['first_language', 'First Language', 'firstLanguage', 'Your language (at home)*'])(
  'finds the answers under the heading %s',
  (heading) => {
    expect(read(`email,${heading}\n${email},Welsh`).rows[0].attributes).toEqual({ first_language: 'Welsh' });
  },
);

test('takes the fence around a table that was copied from a chat for no row', () => {
  expect(read(`\`\`\`csv\nemail,name\n${email},Ada\n\`\`\`\n`).rows).toEqual([
    { row: 3, email, name: 'Ada' },
  ]);
});

test('joins a first and a last name', () => {
  const { rows } = read(`Surname,First name,Mail\nMade-up,Ada,${email}\n,Bo,${other}\n`);
  expect(rows.map(({ name }) => name)).toEqual(['Ada Made-up', 'Bo']);
});

test.each([`mailto:${email}`, `Ada Made-up <${email}>`, ` ${email} `])('finds the address in %j', (cell) => {
  expect(read(`email\n${cell}\n`).rows).toEqual([{ row: 2, email }]);
});

test('reads a list that has only ids, and a bare list of addresses', () => {
  expect(read('Participant ID,Name\np-1,Ada\n').rows).toEqual([{ row: 2, externalId: 'p-1', name: 'Ada' }]);
  expect(read(`${email}\n${other}\n`).rows).toEqual([
    { row: 1, email },
    { row: 2, email: other },
  ]);
});

test('reads the columns that are named', () => {
  const { rows } = read(`Who,Contact\nAda,${email}\n`, { column: ['name=Who', 'email=2'] });
  expect(rows).toEqual([{ row: 2, name: 'Ada', email }]);
});

test('leaves out the further headings of a Qualtrics export', () => {
  const ids = ['_recordId', 'QID1_TEXT', 'QID2_TEXT', 'QID3'].map((id) => `"{""ImportId"":""${id}""}"`);
  const { rows, report } = read(
    `ResponseId,name,email,country\nResponse ID,What is your name?,What is your address?,Where do you live?\n${ids.join()}\nR_1,Ada,${email},France\n`,
  );
  expect(rows).toEqual([{ row: 4, name: 'Ada', email, attributes: { country: 'France' } }]);
  expect(report.rowsLeftOut).toEqual([{ reason: 'heading', count: 2, firstRows: [2, 3] }]);
});

test('takes no first row for a heading because its address is wrong', () => {
  expect(read(`name,email\nAda,none\nBo,${other}\n`).rows.map(({ row }) => row)).toEqual([2, 3]);
});

test('reads no skills, answers or address for pay from a list of requesters', () => {
  const file = Buffer.from(`email,skills,paypal,country\n${email},law,${other},France\n`);
  const { rows, report } = readPeopleTable(file, 10, undefined);
  expect([rows, report.ignoredColumns]).toEqual([[{ row: 2, email }], ['skills', 'paypal', 'country']]);
});

test.each([
  ['neither addresses nor ids', 'name,skills\nAda,law\n', 'email'],
  ['only addresses for pay', `name,paypal email\nAda,${email}\n`, 'email'],
  ['two columns of addresses', `id,email,E-mail\n1,${email},${other}\n`, 'E-mail'],
  ['too many rows', `email\n${`${email}\n`.repeat(11)}`, 'limit of 10 rows'],
])('refuses a list with %s', (_, file, part) => {
  expect(refusalOf(() => read(file)).message).toContain(part);
});
