import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const FRONTS = [['telegram'], ['http', 'page'], ['cli'], ['jobs']];
const PARTS = ['sale', 'input', 'store', 'rpc', 'botapi', 'schedule', 'texts', 'media', 'ops', 'deploy'];
const WIRING = ['app.ts', 'main.ts', 'all-jobs.ts', 'purposes.ts', 'sandbox'];
const ABOVE_WORKFLOWS = [...FRONTS.flat(), ...WIRING];
const ABOVE_PARTS = [...ABOVE_WORKFLOWS, 'workflows', 'services.ts'];

/** Imports point down: what a folder of bot/ must not reach into. See docs/architecture.md. */
const mayNotImport = (files, names) => ({
  files: [`bot/${files}`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message: 'That breaks the layers.' }] },
    ],
  },
});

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
  FRONTS.flatMap((front) =>
    front.map((folder) =>
      mayNotImport(
        `${folder}/**`,
        ABOVE_WORKFLOWS.filter((name) => !front.includes(name)),
      ),
    ),
  ),
  // A workflow's own services.ts is one folder up from most of them, so the fronts' one is told apart by depth.
  mayNotImport('workflows/*', [...ABOVE_WORKFLOWS, 'botapi', 'services.ts']),
  mayNotImport('workflows/*/**', [...ABOVE_WORKFLOWS, 'botapi', '\\.\\./services.ts']),
  PARTS.map((part) => mayNotImport(`${part}/**`, ABOVE_PARTS)),
  mayNotImport('sale/**', [...ABOVE_PARTS, 'store', 'input', 'texts']),
  mayNotImport('input/**', [...ABOVE_PARTS, 'store']),
  // Only the command that starts the server reaches the wiring.
  mayNotImport(
    'cli/commands/serve.ts',
    ABOVE_WORKFLOWS.filter((name) => name !== 'main.ts' && name !== 'cli'),
  ),
);
