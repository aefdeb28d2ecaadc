import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { useService } from '../support/service';

const market = useService({ FEE_BASIS_POINTS: '0' });

async function run(example) {
  const env = { CREWBID_URL: market.url, OPERATOR_KEY: market.operator.key };
  return (await promisify(execFile)(process.execPath, [`examples/${example}.mjs`], { env })).stdout;
}

test('the survey ends with 60 approved answers inside its budget, and the next bars everyone who was hired', async () => {
  const output = await run('survey');
  expect(output).toContain('60 approved answers, 5 of them from a follow-up');
  expect(Number(/Spent \$([\d.]+) of \$240\.00/.exec(output)[1])).toBeLessThan(240);
  expect(output).toContain('bars 65 people, and took bids from the other 35');
});

test('the labelling ends with each of its 5,000 items exported once', async () => {
  expect(await run('labelling')).toContain('The export has 5000 of 5000 images, each once and unchanged');
});
