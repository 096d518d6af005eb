export default {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  // These two need servers of their own: see `test:cluster` and `test:validator`.
  testPathIgnorePatterns: ['<rootDir>/tests/cluster/', '<rootDir>/tests/validator/'],
  testEnvironment: '<rootDir>/tests/support/environment.js',
  setupFiles: ['<rootDir>/tests/support/setup.ts'],
  setupFilesAfterEnv: ['<rootDir>/tests/support/after-file.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023', parser: { syntax: 'typescript' } } }] },
  testTimeout: 180_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '500MB',
};
