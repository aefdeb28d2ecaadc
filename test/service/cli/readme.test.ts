import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandInScratchFolder } from '../../cli/offline-command';
import { serve, spawnCrewbid } from '../../support/crewbid.mjs';

const README = readFileSync('README.md', 'utf8');
const { folder, save } = commandInScratchFolder();

test('the demo prints what the README shows', async () => {
  const demo = spawnCrewbid(['demo']);
  expect([await demo.ended, demo.stderr]).toEqual([0, '']);
  expect(README).toContain(`$ npm run demo\n${demo.stdout}\`\`\``);
});

test('the demo plays a file of bids, with the terms as flags', async () => {
  save('bids.csv', 'Worker;Price;Value;Skills\r\nworker-1;$2.63;5;french\r\nworker-2;4,00;5;German\r\n');
  const flags = '--budget 10 --slot french=1 --slot german=1 --mechanism competitive'.split(' ');
  const demo = spawnCrewbid(['demo', '--bids', join(folder, 'bids.csv'), ...flags]);
  expect(await demo.ended).toBe(0);
  expect(demo.stdout).toMatch(/worker-1 +french +5 +2\.63 +5\.00 +pending/);
  expect(demo.stdout).toContain('2 of 2 payouts paid, 10.00 USD');
});

test('the walk-through in curl runs as written, and ends in a payment', async () => {
  const script = [...readFileSync('docs/curl.md', 'utf8').matchAll(/```bash\n(.*?)```/gs)]
    .map(([, block]) => block)
    .join('');
  const service = await serve({ DATA_DIR: join(folder, '.crewbid'), OPERATOR_KEY: '', LOG_LEVEL: 'error' });
  const { status, stdout, stderr } = spawnSync('bash', ['--norc', '-euo', 'pipefail', '-c', script], {
    cwd: folder,
    env: { PATH: process.env.PATH, CREWBID_URL: service.url },
    encoding: 'utf8',
    timeout: 100_000,
  });
  await service.stop();
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).not.toMatch(/"code"|undefined/);
  expect(stdout.match(/"payment":2500/g)).toHaveLength(2);
  expect(JSON.parse(stdout.trim().split('\n').at(-1)).data).toMatchObject([{ amount: 2500, status: 'paid' }]);
});
