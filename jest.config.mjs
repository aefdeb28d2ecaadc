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

// The processes that these tests start live for seconds, in which optimizing their code costs more than it saves.
const globals = { NODE_FLAGS: ['--no-opt', '--sparkplug', '--liftoff-only'] };

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    project('offline', '{auction,consensus,items,formats,cli,records,infrastructure,operations}', {
      globals,
    }),
    project('service', 'service', {
      globals,
      globalSetup: '<rootDir>/test/support/shared-servers.mjs',
      globalTeardown: '<rootDir>/test/support/stop-shared-servers.mjs',
    }),
    project('faults', 'faults'),
  ],
};
