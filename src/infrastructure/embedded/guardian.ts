// A process of its own that keeps PostgreSQL running for exactly as long as its standard input is open.
// That pipe closes however the service ends, even by SIGKILL, so no server is left behind.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { inCluster } from './installation.js';

export interface GuardianOrders {
  program: string;
  flags: string[];
  cluster: string;
  scratch: string;
}

const { program, flags, cluster, scratch } = JSON.parse(process.argv[2]) as GuardianOrders;
const { args, options } = inCluster(cluster, openSync(cluster, 'r'), 2);
let server: ChildProcess | undefined;
let stopping = false;

function stop(): void {
  stopping = true;
  server?.kill('SIGINT');
}
process.stdin.on('close', stop).resume();
process.stdout.on('error', stop);
process.on('SIGTERM', stop);

while (!stopping) {
  server = spawn(program, [...args, ...flags], options);
  await once(server, 'exit').catch(console.error);
  if (stopping) break;
  // The service counts these, and gives up on a server that never starts.
  process.stdout.write('x');
  await setTimeout(200);
}
rmSync(scratch, { recursive: true, force: true });
process.exit();
