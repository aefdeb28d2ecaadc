const project = (displayName, folders) => ({
  displayName,
  testMatch: [`<rootDir>/test/${folders}/**/*.test.ts`],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.(ts|m?js)$': '<rootDir>/test/support/transform.cjs' },
  transformIgnorePatterns: [],
});

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    project('offline', '{auction,formats,cli,records,platform,operations}'),
    {
      ...project('service', 'service'),
      globalSetup: '<rootDir>/test/support/shared-servers.mjs',
      globalTeardown: '<rootDir>/test/support/stop-shared-servers.mjs',
    },
    project('faults', 'faults'),
  ],
};
