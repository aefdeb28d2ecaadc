import { type SpawnOptions, spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. */
export const SERVER_USER = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

const VERSION_MS = 20_000;

/** A folder with PostgreSQL's server programs. */
export interface Installation {
  bin: string;
  /** The major version. A cluster opens only with the one that made it. */
  version: number;
  isFromNpm?: boolean;
}

/** Undefined unless the server's user can run a `postgres` and an `initdb` of one version in this folder. */
export function installationIn(bin: string): Installation | undefined {
  const version = versionOf(join(bin, 'postgres'));
  return version && version === versionOf(join(bin, 'initdb')) ? { bin, version } : undefined;
}

/**
 * How to run a program on a cluster's folder, which the caller has opened as `descriptor`. On Linux, a child that has
 * given up root can name the folder through /proc, even below one that is closed to it such as root's home.
 * It cannot start there, as PostgreSQL 15 leaves its working folder and must find the way back.
 */
export function inCluster(
  folder: string,
  descriptor: number,
  output: 'pipe' | number,
): { args: string[]; options: SpawnOptions } {
  const path = SERVER_USER && process.platform === 'linux' ? '/proc/self/fd/3' : folder;
  return {
    args: ['-D', path],
    options: { cwd: '/', stdio: ['ignore', output, output, descriptor], ...SERVER_USER },
  };
}

function versionOf(program: string): number | undefined {
  const { status, stdout } = spawnSync(program, ['--version'], {
    cwd: '/',
    timeout: VERSION_MS,
    ...SERVER_USER,
  });
  const version = status === 0 && /\(PostgreSQL\) (\d+)/.exec(stdout.toString());
  return version ? Number(version[1]) : undefined;
}
