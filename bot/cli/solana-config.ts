import { Keypair, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { readAddressText } from '../input/address-text.ts';
import { decodeText } from '../input/list/decode.ts';
import { valueOf } from '../input/reading.ts';
import { readUpTo } from './files.ts';
import type { GlobalOptions } from './global-options.ts';
import type { Io } from './terminal.ts';

type Env = Io['env'];

const MAX_FILE_BYTES = 1024 * 1024;
const CLUSTERS: [RegExp, string][] = [
  [/^(m|mainnet|mainnet-beta)$/, 'https://api.mainnet-beta.solana.com'],
  [/^(d|devnet)$/, 'https://api.devnet.solana.com'],
  [/^(t|testnet)$/, 'https://api.testnet.solana.com'],
  [/^(l|localhost)$/, 'http://localhost:8899'],
];

const expandHome = (path: string, env: Env): string => path.replace(/^~(?=[/\\])/, () => env.HOME ?? homedir());

const inSolanaFolder = (env: Env, file: string): string => join(env.HOME ?? homedir(), '.config', 'solana', file);

const readText = async (path: string): Promise<string> => decodeText(await readUpTo(path, MAX_FILE_BYTES));

/** One setting of the Solana CLI's config. The default file may be missing; one that was named may not. */
async function configured(name: string, { config }: GlobalOptions, env: Env): Promise<string | undefined> {
  const path = config ? expandHome(config, env) : inSolanaFolder(env, 'cli/config.yml');
  if (!config && !existsSync(path)) return undefined;
  const text = await readText(path);
  let settings: unknown;
  try {
    settings = parse(text, { logLevel: 'error' }) ?? {};
  } catch {
    // The parser's own message quotes the file, which may hold an RPC key.
  }
  if (typeof settings !== 'object' || Array.isArray(settings)) throw new Error(`${path} is not a Solana config file.`);
  const value = (settings as Record<string, unknown>)[name];
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** The nodes to use, in order of preference. There is no default, so that nothing reaches mainnet by accident. */
export async function rpcUrls(options: GlobalOptions, env: Env): Promise<string[]> {
  const chosen = options.url ?? (await configured('json_rpc_url', options, env)) ?? env.RPC_URL;
  if (!chosen) throw new Error('No network is chosen. Add --url with m, d, t, l or the URL of an RPC node.');
  const urls = chosen
    .trim()
    .split(/\s*,\s*(?=http)/)
    .map((url) => CLUSTERS.find(([names]) => names.test(url))?.[1] ?? url);
  if (urls.every((url) => /^https?:\/\//i.test(url) && URL.canParse(url))) return urls;
  throw new Error('The network must be m, d, t, l or a URL that starts with http:// or https://.');
}

/** Reads a keypair file as `solana-keygen` writes it, or holding the base58 key that wallets export. */
export async function readKeypairFile(path: string): Promise<Keypair> {
  const text = (await readText(path)).trim();
  try {
    return Keypair.fromSecretKey(
      text.startsWith('[') ? Uint8Array.from(JSON.parse(text) as number[]) : bs58.decode(text),
    );
  } catch {
    throw new Error(`${path} is not a keypair file: it should hold a JSON array of 64 numbers.`);
  }
}

export async function loadKeypair(options: GlobalOptions, env: Env): Promise<Keypair> {
  const named = options.keypair ?? (await configured('keypair_path', options, env));
  if (named && /^(usb|prompt):/.test(named)) {
    throw new Error('Hardware wallets and prompts cannot sign here. Add --keypair with a keypair file.');
  }
  const path = named ? expandHome(named, env) : inSolanaFolder(env, 'id.json');
  if (!existsSync(path)) throw new Error(`There is no wallet at ${path}. Add --keypair with a keypair file.`);
  return readKeypairFile(path);
}

export async function chosenWallet(options: GlobalOptions, env: Env): Promise<PublicKey> {
  if (options.multisig === undefined) return (await loadKeypair(options, env)).publicKey;
  return new PublicKey(valueOf(readAddressText(options.multisig), '--multisig'));
}

export function chosenProgramId(options: GlobalOptions, env: Env): PublicKey | undefined {
  const text = options.programId ?? env.PROGRAM_ID;
  return text ? new PublicKey(valueOf(readAddressText(text), 'Program id')) : undefined;
}
