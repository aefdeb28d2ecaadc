// Installs and builds whatever is missing or stale, so that any npm script can be the first in a fresh clone.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.mjs';

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.error('Installing dependencies…');
  // No dependency needs its install script, and npm 10 would run those that download and report.
  run('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}

const sources = readdirSync(join(root, 'src'), { recursive: true }).map((file) => join('src', file));
const builtAt = changedAt('dist/.built');
if ([...sources, 'prisma/schema.prisma', 'tsconfig.json'].some((file) => changedAt(file) > builtAt)) {
  console.error('Building…');
  run(process.execPath, ['scripts/build.mjs', '--unchecked']);
}
