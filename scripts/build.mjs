import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.mjs';

// Generating the client needs no native engine, yet Prisma downloads one unless this names an existing file.
const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };

run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints'], offline);
run(process.execPath, ['node_modules/@nestjs/cli/bin/nest.js', 'build']);
chmodSync(join(root, 'dist/cli/main.js'), 0o755);
writeFileSync(join(root, 'dist/.built'), '');
