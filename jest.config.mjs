const project = (displayName, folders, options) => ({
  displayName,
  testMatch: [`<rootDir>/test/${folders}/**/*.test.ts`],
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

// The processes that these tests start live for seconds, in which optimizing their code and growing their heap
// by steps cost more than they save.
const globals = { NODE_FLAGS: ['--no-opt', '--sparkplug', '--liftoff-only', '--min-semi-space-size=16'] };

const SHARED_SERVERS = {
  globalSetup: '<rootDir>/test/support/shared-servers.mjs',
  globalTeardown: '<rootDir>/test/support/stop-shared-servers.mjs',
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    project('offline', '{auction,consensus,items,formats,cli,records,infrastructure,operations,hires}', {
      globals,
    }),
    project('service', 'service', { ...SHARED_SERVERS, globals, testPathIgnorePatterns: ['/simulation/'] }),
    project('simulations', 'service/simulation', {
      ...SHARED_SERVERS,
      globals: { ...globals, FORBIDS_DEADLOCKS: true },
    }),
    project('faults', 'faults'),
  ],
};
