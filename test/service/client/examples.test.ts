import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { PLATFORM_KEY } from '../../support/crewbid.mjs';
import { useService } from '../../support/service';

const market = useService({
  FEE_BASIS_POINTS: '0',
  PLATFORM_KEY,
  PLATFORM_DEPOSITS: 'true',
  WEBHOOK_ALLOW_PRIVATE: 'true',
});

async function run(example, ...flags) {
  const env = { CREWBID_URL: market.url, OPERATOR_KEY: market.operator.key, PLATFORM_KEY };
  return (await promisify(execFile)(process.execPath, [`examples/${example}.mjs`, ...flags], { env })).stdout;
}

test('the survey ends with 60 approved answers inside its budget, and the next bars everyone who was hired', async () => {
  expect((await run('survey')).trim().split('\n')).toEqual([
    '60 approved answers, 9 of them in places that others left.',
    '4 were screened out, for $0.25 each.',
    'Spent $151.00 of $152.50.',
    'The second wave rehired 60.',
    'Another study has 60 places, and hired the 31 who are new to it.',
  ]);
});

test('the labelling catches its spammer, pays its leaver, and ends with one label an image', async () => {
  const output = await run('labelling');
  expect(output).toContain('caught 1 spammer, who was not let into the second round');
  const [earned, payment] = /paid \$([\d.]+) of \$([\d.]+)\./.exec(output).slice(1).map(Number);
  expect(earned / payment).toBeCloseTo(0.5);
  expect(
    Number(/5000 of 5000 images have one label, and ([\d.]+)% are right/.exec(output)[1]),
  ).toBeGreaterThan(97);
});

test('the agency hires and pays its own users, prints a statement that adds up, and erases one', async () => {
  const output = await run('agency');
  expect(output).toContain('Hired and paid 2 of 3');
  expect(output).toContain('Received leaflet-fr.docx, then leaflet-fr-2.docx, of 3000000 bytes');
  const amounts = [...output.matchAll(/(-?)\$(\d+)\.(\d\d)/g)].map((match) =>
    Number(match.slice(1).join('')),
  );
  expect(amounts).toEqual([0, 100_000, -52_000, 48_000]);
  expect(output).toContain('is now "Erased account"');
});

test('the crew is told why its designer’s place is empty, and a follow-up fills it at the going price', async () => {
  expect((await run('crew')).trim().split('\n')).toEqual([
    'Hired Made-up translator 1 for $41.00.',
    'Hired Made-up translator 2 for $41.00.',
    'Hired Made-up editor 1 for $21.00.',
    expect.stringMatching(/^1 place for designer stayed empty\..*asked for more than the round may pay/),
    'A follow-up offers up to $150.00.',
    'Hired Made-up designer 1 for $104.00.',
    'The crew of 4 costs $207.00, of a budget of $400.00.',
  ]);
});

test('from rates, the crew’s place that is declined is offered to the next translator', async () => {
  expect((await run('crew', '--rates')).trim().split('\n')).toEqual([
    'Made-up translator 1 accepts $41.00.',
    'Made-up translator 2 declines $41.00.',
    'Made-up editor 1 accepts $21.00.',
    'Made-up designer 1 accepts $104.00.',
    'Made-up translator 3 accepts $43.00.',
    'The crew of 4 costs $209.00, of a budget of $400.00.',
  ]);
});

test.each(['survey', 'labelling', 'crew', 'platforms', 'tools'])(
  'the code in the guide for %s is taken from the examples',
  (guide) => {
    const examples = ['survey', 'labelling', 'crew', 'agency', 'tool/hire']
      .map((name) => readFileSync(`examples/${name}.mjs`, 'utf8'))
      .concat(readFileSync('examples/tool/page.js', 'utf8'))
      .join('');
    const blocks = [...readFileSync(`docs/${guide}.md`, 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
      ([, block]) => block,
    );
    expect(blocks.length).toBeGreaterThan(1);
    expect(blocks.filter((block) => !examples.includes(block))).toEqual([]);
  },
);
