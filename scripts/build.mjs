import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.mjs';

// Generating the client needs no native engine, yet Prisma downloads one unless this names an existing file.
const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };

run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], offline);
if (process.argv.includes('--unchecked')) {
  // The same JavaScript in half the time, for somebody who is waiting to run it.
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
} else run(process.execPath, ['node_modules/@nestjs/cli/bin/nest.js', 'build']);
// The pages' script is for browsers, whose globals the rest of the source must not see.
run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck', '-p', 'src/web/kit/browser']);
chmodSync(join(root, 'dist/cli/main.js'), 0o755);
writeFileSync(join(root, 'dist/.built'), '');
