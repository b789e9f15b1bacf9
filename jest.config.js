export default {
  // The source folders are roots so that coverage also counts the files that no test loads.
  roots: ['test', 'src', 'server', 'plugin'].map((folder) => `<rootDir>/${folder}`),
  testMatch: ['**/*.test.js'],
  testTimeout: 120_000,
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  coverageProvider: 'v8',
  collectCoverageFrom: ['{src,server,plugin}/**/*.ts', '!**/*.d.ts'],
  coverageReporters: ['text-summary', 'html'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      { jsc: { parser: { syntax: 'typescript' }, target: 'es2022', experimental: { keepImportAttributes: true } } },
    ],
  },
};
