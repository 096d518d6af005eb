import { existsSync, readFileSync } from 'node:fs';
import { assetPath } from '../../bot/assets.ts';
import { assemble } from '../../scripts/sbpf/build.ts';

const hasLlvm = Boolean(process.env.CI) || existsSync('/usr/bin/llc-22');

(hasLlvm ? test : test.skip)("the stand-in multisig's program is what its source builds", () => {
  const built = assemble(readFileSync(assetPath('tests/support/multisig.ll'), 'utf8'));
  expect(built.equals(readFileSync(assetPath('tests/support/multisig.so')))).toBe(true);
});
