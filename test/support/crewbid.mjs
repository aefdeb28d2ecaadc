import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { until } from './wait.mjs';

export const OPERATOR_KEY = 'made-up-operator-key';
export const PLATFORM_KEY = 'made-up-platform-key';

/** Runs the built command in a process of its own, with no settings but those given. */
export function spawnCrewbid(args, env = {}, stdout = 'pipe', main = 'dist/cli/main.js') {
  const child = spawn(process.execPath, [...(globalThis.NODE_FLAGS ?? []), resolve(main), ...args], {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', stdout, 'pipe'],
  });
  const run = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    hasEnded: false,
    /** Resolves with the exit status. */
    ended: once(child, 'close').then(([status]) => ((run.hasEnded = true), status)),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return run.ended;
    },
  };
  for (const stream of ['stdout', 'stderr']) {
    child[stream]?.setEncoding('utf8').on('data', (text) => (run[stream] += text));
  }
  return run;
}

/** Runs `crewbid serve` on a free port, and waits until it is up. */
export async function serve(env, { only, stdout, main } = {}) {
  const args = ['serve', ...(only ? ['--only', only] : [])];
  const run = spawnCrewbid(args, { PORT: '0', OPERATOR_KEY, ...env }, stdout, main);
  await until('the service is up', () => /^Crewbid is/m.test(run.stderr) || run.hasEnded).catch(
    async (error) => {
      await run.stop('SIGKILL');
      throw error;
    },
  );
  if (run.hasEnded) throw new Error(`The service did not start: ${run.stderr}`);
  return Object.assign(run, { url: /listening on (\S+)/.exec(run.stderr)?.[1] });
}
