import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Keypair } from '@solana/web3.js';
import type { Settings } from '../settings.ts';
import { explainUnwritable } from './data-folder.ts';
import { parseSecretKey } from './setting-fields.ts';

export const operatorFile = (settings: Settings): string => join(settings.DATA_DIR, 'operator.json');

function makeKeyFile(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(`${path}.new`, JSON.stringify([...Keypair.generate().secretKey]), { mode: 0o600, flush: true });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw explainUnwritable(dirname(path), error);
  }
}

function readKeyFile(path: string): string {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path} (${code}). It must be a key file that this user may read.`, { cause: error });
  }
}

/** The bot's key: `OPERATOR_KEYPAIR` as a file or as the key itself, or else one that is made once in `DATA_DIR`. */
export function loadOperator(settings: Settings): Keypair {
  const source = settings.OPERATOR_KEYPAIR ?? operatorFile(settings);
  if (!settings.OPERATOR_KEYPAIR && !existsSync(source)) makeKeyFile(source);
  const text = existsSync(source) ? readKeyFile(source) : source;
  try {
    return parseSecretKey(text);
  } catch {
    // The cause is left out because it may quote the key.
    throw new Error(
      settings.OPERATOR_KEYPAIR
        ? 'OPERATOR_KEYPAIR must be the path of a key file, or the key itself in base58 or as a JSON array.'
        : `${source} does not hold a key. Restore it from your backup.`,
    );
  }
}
