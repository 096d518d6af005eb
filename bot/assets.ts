import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageAbove = (folder: string): string =>
  existsSync(join(folder, 'package.json')) ? folder : packageAbove(dirname(folder));

const root = packageAbove(dirname(fileURLToPath(import.meta.url)));

/** The absolute path of a file that ships with the package, whether the code runs from `bot/` or from `dist/`. */
export const assetPath = (pathFromRoot: string): string => join(root, pathFromRoot);

/** The compiled program that local chains load and `wicket deploy` uploads. `PROGRAM_SO` names another build. */
export const programPath = (): string => process.env.PROGRAM_SO || assetPath('programs/artifacts/wicket.so');
