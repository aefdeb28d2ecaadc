import { spawnSync } from 'node:child_process';
import { describeWith } from '../support/tools';

describeWith('promtool', 'the example alerts', (promtool) => {
  test('fire on the series of alerts.yml beside this file, and only then', () => {
    const { status, stdout, stderr } = spawnSync(promtool, ['test', 'rules', 'test/operations/alerts.yml'], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('SUCCESS');
  });
});
