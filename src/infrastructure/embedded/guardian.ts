// A process of its own that keeps PostgreSQL running for exactly as long as its standard input is open.
// That pipe closes however the service ends, even by SIGKILL, so no server is left behind.
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

export interface GuardianOrders {
  program: string;
  args: string[];
  options: SpawnOptions;
  scratch: string;
}

const { program, args, options, scratch } = JSON.parse(process.argv[2]) as GuardianOrders;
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
  server = spawn(program, args, { ...options, stdio: ['ignore', 2, 2] });
  await once(server, 'exit').catch(console.error);
  if (stopping) break;
  // The service counts these, and gives up on a server that never starts.
  process.stdout.write('x');
  await setTimeout(200);
}
rmSync(scratch, { recursive: true, force: true });
process.exit();
