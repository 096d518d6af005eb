import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/tests/validator'],
  testPathIgnorePatterns: [],
  globalSetup: '<rootDir>/tests/validator/global-setup.js',
  testTimeout: 900_000,
  maxWorkers: 1,
};
