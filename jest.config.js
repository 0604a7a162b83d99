/** @type {import('jest').Config} */
module.exports = {
  testEnvironment: 'node',
  // By default Jest leaves one core to itself, which on two cores is half of them.
  maxWorkers: '100%',
  roots: ['<rootDir>/__tests__', '<rootDir>/examples', '<rootDir>/src'],
  testMatch: ['**/*.test.ts?(x)'],
  transform: { '\\.(tsx?|mjs)$|until-async': ['ts-jest', { diagnostics: { ignoreCodes: [151002] } }] },
  // msw, for the recipe, depends on packages that are ES modules only.
  transformIgnorePatterns: ['/node_modules/(?!.*(rettime|until-async|@open-draft))'],
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/quiet-console.ts'],
  moduleNameMapper: {
    '^jooks$': '<rootDir>/src/index.ts',
    '^jooks/(overrides|explore)$': '<rootDir>/src/$1/index.ts',
    '^jooks/scan$': '<rootDir>/src/world/index.ts',
    '^jooks/react-hooks/server/pure$': '<rootDir>/src/drop-ins/react-hooks/server-pure.ts',
    '^jooks/testing-library/async/pure$': '<rootDir>/src/drop-ins/testing-library/async-pure.ts',
    '^jooks/(.*)$': '<rootDir>/src/drop-ins/$1',
  },
};
