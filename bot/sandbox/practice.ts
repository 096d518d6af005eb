import { TOKEN_2022_PROGRAM_ID, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { Keypair, type PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { type Name, NAMES, SELLER } from './cast.ts';
import { createMint, fund, type LocalChain, mintTo, type PracticeMint } from './chain/index.ts';
import { readJson, writeJson } from './json-file.ts';

const SOL = 1_000_000_000n;
const DECIMALS = 6;
const TOKEN = 10n ** BigInt(DECIMALS);

/** One mint of each token program. */
const TOKENS = {
  DEMO: { name: 'Practice Token', program: TOKEN_2022_PROGRAM_ID },
  PUSD: { name: 'Practice Dollar', program: TOKEN_PROGRAM_ID },
};

export type TokenSymbol = keyof typeof TOKENS;
export const SYMBOLS = Object.keys(TOKENS) as TokenSymbol[];

/** Base units that one press of the faucet gives. */
const PORTIONS = { SOL: 100n * SOL, DEMO: 1_000_000n * TOKEN, PUSD: 10_000n * TOKEN };
export type Asset = keyof typeof PORTIONS;

/** The wallets and tokens to rehearse with. Their keys are made at random and stay on the server. */
export interface Practice {
  wallets: Record<Name, Keypair>;
  mints: Record<TokenSymbol, PracticeMint>;
  give: (wallet: PublicKey, asset: Asset) => Promise<void>;
}

interface Saved {
  keys: Record<string, string>;
  stocked: boolean;
}

async function stock(chain: LocalChain, practice: Practice, keyOf: (name: string) => Keypair): Promise<void> {
  await practice.give(keyOf('issuer').publicKey, 'SOL');
  for (const symbol of SYMBOLS) {
    const { address, authority, program } = practice.mints[symbol];
    if (await chain.connection.getAccountInfo(address)) continue;
    const token2022 = program.equals(TOKEN_2022_PROGRAM_ID);
    await createMint(chain, {
      authority,
      keypair: keyOf(symbol),
      decimals: DECIMALS,
      name: TOKENS[symbol].name,
      symbol,
      token2022,
    });
  }
  for (const name of NAMES) {
    const { publicKey } = practice.wallets[name];
    await practice.give(publicKey, 'SOL');
    await practice.give(publicKey, name === SELLER ? 'DEMO' : 'PUSD');
  }
}

/** Loads the practice wallets and tokens, and puts them on the chain on the first run. */
export async function openPractice(chain: LocalChain, path: string): Promise<Practice> {
  const saved = readJson<Saved>(path) ?? { keys: {}, stocked: false };
  const keyOf = (name: string): Keypair =>
    Keypair.fromSecretKey(bs58.decode((saved.keys[name] ??= bs58.encode(Keypair.generate().secretKey))));
  const mintOf = (symbol: TokenSymbol): PracticeMint => ({
    address: keyOf(symbol).publicKey,
    program: TOKENS[symbol].program,
    decimals: DECIMALS,
    authority: keyOf('issuer'),
  });

  const practice: Practice = {
    wallets: Object.fromEntries(NAMES.map((name) => [name, keyOf(name)])) as Practice['wallets'],
    mints: { DEMO: mintOf('DEMO'), PUSD: mintOf('PUSD') },
    async give(wallet, asset) {
      if (asset === 'SOL') await fund(chain, wallet, PORTIONS.SOL);
      else await mintTo(chain, practice.mints[asset], wallet, PORTIONS[asset]);
    },
  };
  if (!saved.stocked) {
    writeJson(path, saved);
    await stock(chain, practice, keyOf);
    writeJson(path, { ...saved, stocked: true });
  }
  return practice;
}
