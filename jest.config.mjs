import { buildArgv } from 'jest';
import { readdirSync, readFileSync } from 'node:fs';

/**
 * The quick suite has the tests of each area's rules. It leaves out the tests in a browser, the projects `simulations`
 * and `faults`, and these files of `test`, whose time goes to something else.
 */
const LONG = {
  'they start the command, or a server, again and again': [
    'cli/{clear,consensus-exports,lists}',
    'service/app/{processes,releases,serve,upgraded-holds}',
    'service/cli/readme',
    'service/client/{examples,generated/openapi,tool}',
    'service/infrastructure/embedded',
    'service/mail/exim',
    'service/web/{at-once-pages,browser-drafts,console-pages,item-pages,nginx,requester-browser,worker-browser}',
  ],
  'they wait for retries or clean-ups on the real clock': [
    'service/events/retention',
    'service/mail/server',
    'service/payouts/{alerts,paid-once,paypal}',
    'service/web/console-batches',
  ],
  'they race requests, or bring a crowd': [
    'service/app/{deadlocks,slow-peers}',
    'service/hires/bulk-bonuses',
    'service/items/rows-read',
    'service/rounds/{closing,groups,peaks,rushes}',
  ],
  'they go through every route, kind of file, stored record or false bid': [
    'auction/promises',
    'formats/tables/fuzz',
    'service/app/{access,mid-job-1.2.0,secrets}',
    'service/items/reading',
    'service/rounds/sealed',
    'service/tasks/brief',
    'service/web/{requester,worker}-access',
  ],
};

// Whoever names a path gets all the tests that it matches.
const { _: paths } = await buildArgv();
const isQuick = process.env.TEST_SUITE === 'quick' && paths.length === 0;
const leftOut = isQuick ? Object.values(LONG).flat() : [];

// TEST_SUITE=rest runs only the files of which the quick suite leaves something out, for a run that follows it.
const rest = process.env.TEST_SUITE === 'rest' && [
  ...Object.values(LONG)
    .flat()
    .map((files) => `${files}.test.ts`),
  'service/simulation/*.test.ts',
  'faults/**/*.test.ts',
  ...readdirSync('test', { recursive: true }).filter(
    (file) => file.endsWith('.test.ts') && readFileSync(`test/${file}`, 'utf8').includes('describeInBrowser'),
  ),
];

const project = (displayName, folders, options) => ({
  displayName,
  roots: folders.map((folder) => `<rootDir>/test/${folder}`),
  testMatch: [
    ...(rest || ['**/*.test.ts']).map((files) => `<rootDir>/test/${files}`),
    ...leftOut.map((files) => `!**/test/${files}.test.ts`),
  ],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.(ts|m?js)$': '<rootDir>/test/support/transform.cjs' },
  transformIgnorePatterns: [],
  // Looking a global up through Jest's sandbox is slow.
  sandboxInjectedGlobals: [
    'Math',
    'BigInt',
    'Number',
    'Infinity',
    'Int32Array',
    'Float64Array',
    'Uint8Array',
  ],
  ...options,
});

const globals = {
  IS_QUICK_SUITE: isQuick,
  // The processes that these tests start live for seconds, in which optimizing their code and growing their heap
  // by steps cost more than they save.
  NODE_FLAGS: ['--no-opt', '--sparkplug', '--liftoff-only', '--min-semi-space-size=16'],
};

const SHARED_SERVERS = {
  globalSetup: '<rootDir>/test/support/shared-servers.mjs',
  globalTeardown: '<rootDir>/test/support/stop-shared-servers.mjs',
};

const LONG_PROJECTS = [
  project('simulations', ['service/simulation'], {
    ...SHARED_SERVERS,
    globals: { ...globals, FORBIDS_DEADLOCKS: true },
  }),
  project('faults', ['faults']),
];

export default {
  testTimeout: 120_000,
  watchman: false,
  // A service test spends about a third of its time waiting for a timer, so three of them keep two cores busy.
  maxWorkers: 3,
  projects: [
    project(
      'offline',
      'auction consensus items formats cli records infrastructure operations hires'.split(' '),
      {
        globals,
      },
    ),
    project('service', ['service'], {
      ...SHARED_SERVERS,
      globals,
      testPathIgnorePatterns: ['/test/service/simulation/'],
    }),
    ...(isQuick ? [] : LONG_PROJECTS),
  ],
};
