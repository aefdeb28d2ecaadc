import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const MAIN = resolve('dist/cli/main.js');

/** Runs the built command in a folder of its own, which goes when the test file ends. */
export function commandInScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'crewbid-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    folder,
    save(name: string, content: string | Buffer): void {
      writeFileSync(join(folder, name), content);
    },
    /** The line is split at spaces. */
    crewbid(line: string, input?: string) {
      const options = { cwd: folder, input, encoding: 'utf8' } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...line.split(' ')], options);
      return { status, stdout, stderr };
    },
  };
}
