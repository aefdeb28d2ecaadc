import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(__dirname, '../../examples');

const OUTPUTS = {
  'deadlines.mjs': ['Schedule: backup, indexing, archive', 'Value 21 for 999, at least 1/3 of the optimum'],
  'matching.mjs': ['Pairs: Ana+Ben, Cho+Dev, Eve+Fay', 'Value 20 for 1000, at least 1/3 of the optimum'],
  'spanning-forest.mjs': [
    'Links: Birch-Cedar, Ash-Cedar, Cedar-Elm, Elm-Fir',
    'Value 28 for 1198, at least 1/4 of the optimum',
  ],
  'transmission-rates.mjs': [
    'Units: north/1, north/2, south/1, south/2',
    'Value 26 for 798, at least 1/3 of the optimum',
  ],
};

test('every example is run, here or among the service tests', () => {
  const needAService = ['agency.mjs', 'crew.mjs', 'labelling.mjs', 'marketplace.mjs', 'survey.mjs'];
  expect(readdirSync(folder).filter((file) => file.endsWith('.mjs'))).toEqual(
    [...Object.keys(OUTPUTS), ...needAService].sort(),
  );
});

test.each(Object.entries(OUTPUTS))('%s prints its outcome through the built package', (file, lines) => {
  const output = execFileSync(process.execPath, [join(folder, file)], { encoding: 'utf8' });
  expect(output.trimEnd().split('\n')).toEqual(lines);
});
