export default {
  // The source folders are roots so that coverage also counts the files that no test loads.
  roots: ['test', 'src', 'server', 'plugin'].map((folder) => `<rootDir>/${folder}`),
  testMatch: ['**/*.test.js'],
  testEnvironment: '<rootDir>/test/support/jest-environment.js',
  testTimeout: 120_000,
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  coverageProvider: 'v8',
  collectCoverageFrom: ['{src,server,plugin}/**/*.ts', '!**/*.d.ts'],
  coverageReporters: ['text-summary', 'html'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          parser: { syntax: 'typescript' },
          target: 'es2022',
          experimental: { keepImportAttributes: true },
          // `Infinity` is as slow to look up as the globals that the test environment names, but no constant can hide it.
          transform: { optimizer: { simplify: false, globals: { vars: { Infinity: '1 / 0' }, envs: [] } } },
        },
      },
    ],
  },
};
