import { Command, Option } from 'commander';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { clear } from '../auction/index.js';
import { createClient, type CrewbidClient } from '../client/index.js';
import { Settings } from '../infrastructure/settings.js';
import { compareMechanisms, describeClearing, describePayment, describeScene } from './demo/narration.js';
import { gatherCast, payHires, playRound, type Scene } from './demo/play.js';
import { sampleRound } from './demo/sample.js';
import { progress } from './progress.js';
import { stopSignal } from './signals.js';
import { addTermFlags, readBidsFile, type TermFlags, termsFromFlags } from './term-flags.js';
import { warn, warningsOf } from './warnings.js';

type DemoFlags = TermFlags & { bids?: string; keep?: boolean };

const HELP = `
It ignores DATABASE_URL and every other setting but EMBEDDED_POSTGRES, and keeps nothing once it ends.

Examples:
  crewbid demo
  crewbid demo --keep
  crewbid demo --thrift 50 --max-payment 40
  crewbid demo --lots 300
  crewbid demo --bids bids.csv --budget 500 --cap 20 --slot french=10 --mechanism frugal`;

export function demoCommand(): Command {
  const command = new Command('demo')
    .description(
      'Start a throw-away service and play one round through its HTTP API, from bids to a paid batch.',
    )
    .option(
      '--bids <file>',
      'a CSV file as for `crewbid clear`, in place of the made-up sample; needs --budget',
    );
  const roundFlags = addTermFlags(command).options.map((option) => option.attributeName());
  const keep = new Option(
    '--keep',
    'instead, run a made-up marketplace until Ctrl-C, to try as a requester, a worker and its operator',
  );
  return command.addOption(keep.conflicts(roundFlags)).addHelpText('after', HELP).action(demo);
}

async function demo(flags: DemoFlags): Promise<void> {
  if (flags.keep) {
    await (await import('./demo/keep.js')).keepMarketplace();
    // A request that an interruption cut short would go on being tried.
    process.exit();
  }
  const scene = sceneOf(flags);
  console.log(`${describeScene(scene, flags.bids ? basename(flags.bids) : 'a made-up sample')}\n`);
  warn(warningsOf({ ...scene.terms, bids: scene.bids }, scene.currency));

  const { embeddedPostgres } = new Settings({ EMBEDDED_POSTGRES: process.env.EMBEDDED_POSTGRES });
  const interrupted = stopSignal();
  const starting = progress('Starting PostgreSQL and the service');
  const { startService } = await import('../app/service.js');
  const operatorKey = randomUUID();
  const dataDir = mkdtempSync(join(tmpdir(), 'crewbid-demo-'));
  let signal: NodeJS.Signals | void;
  try {
    const settings = new Settings({
      PORT: '0',
      DATA_DIR: dataDir,
      EMBEDDED_POSTGRES: embeddedPostgres,
      OPERATOR_KEY: operatorKey,
      RATE_LIMIT_PER_MINUTE: '0',
      LOG_LEVEL: 'error',
    });
    const service = await startService(settings).finally(() => starting.done());
    const playing = play(createClient({ baseUrl: service.api!.url, key: operatorKey }), scene);
    signal = await Promise.race([playing, interrupted]).finally(() => service.stop());
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
  if (signal) process.exit(130);
}

function sceneOf(flags: DemoFlags): Scene {
  const { currency, terms: given } = termsFromFlags(flags);
  if (flags.bids && given.budget === undefined)
    throw new Error('--bids needs --budget, such as --budget 500.');
  const { terms, bids } = flags.bids
    ? { terms: { ...given, budget: given.budget! }, bids: readBidsFile(flags.bids, flags) }
    : sampleRound(given);
  const stranger = terms.conflicts?.flat().find((name) => !bids.some(({ worker }) => worker === name));
  if (stranger) throw new Error(`--conflict names ${stranger}, who has no bid.`);
  // Finds a fault in the terms or the bids before anything is started.
  clear({ ...terms, bids });
  return { currency, terms, bids };
}

async function play(operator: CrewbidClient, scene: Scene): Promise<void> {
  const cast = await gatherCast(operator, scene);
  const played = await playRound(cast, scene.terms);
  console.log(`${describeClearing(cast, played)}\n\n${compareMechanisms(scene)}\n`);
  const batches = await payHires(operator, cast, played);
  console.log(describePayment(scene, batches.length, await operator.all('/v1/payouts')));
}
