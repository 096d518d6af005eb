import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: the folders that a layer must not reach into. */
const mayNotImport = (layer, folders) => ({
  files: [`bot/${layer}/**`],
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ regex: `^(\\.\\./)+(${folders.join('|')})/` }] }],
  },
});
const fronts = ['telegram', 'http', 'jobs', 'cli', 'sandbox'];

export default defineConfig(
  globalIgnores(['dist', 'target', '.data', 'programs', 'tests/fixtures']),
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{bot,scripts,bench,examples}/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: ['tsconfig.json', 'tsconfig.browser.json'] } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['tests/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  mayNotImport('sale', [...fronts, 'store', 'input']),
  mayNotImport('input', [...fronts, 'store']),
  mayNotImport('store', fronts),
);
