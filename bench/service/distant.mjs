// A database on another machine, as far as time goes: a proxy, in a process of its own, holds back all that is sent to it.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { startProxy } from '../../test/support/proxy.mjs';

export const DISTANCES_MS = [0, 2];

/** The address by which both Crewbid and the baseline reach the database. It ends with the stage. */
export async function atDistance({ database, later }, delayMs) {
  if (delayMs === 0) return database.url;
  const proxy = fork(fileURLToPath(import.meta.url), [database.url, String(delayMs)]);
  later(() => proxy.kill());
  return (await once(proxy, 'message'))[0];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const proxy = await startProxy(process.argv[2]);
  proxy.delayMs = Number(process.argv[3]);
  process.send(proxy.url);
}
