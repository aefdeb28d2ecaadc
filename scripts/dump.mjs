import { execFileSync } from 'node:child_process';

const FLAGS = ['--exclude-schema=bullmq', '--no-owner', '--no-privileges', '--rows-per-insert=1000'];

/** Returns the database as SQL. It has no comments and none of psql's own commands, so any client can load it. */
export function dumpOf(url) {
  const dump = execFileSync('pg_dump', [...FLAGS, url], { encoding: 'utf8', maxBuffer: Infinity });
  return dump.replace(/^(--|\\).*\n/gm, '').replace(/\n{3,}/g, '\n\n');
}
