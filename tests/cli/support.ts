import { type Keypair, PublicKey } from '@solana/web3.js';
import { startChain } from '../support/chain.ts';
import { keypairFile, type RunOptions, wicket } from '../support/cli.ts';

/** One whole token of the mints made here. */
export const TOKEN = 10n ** 6n;
export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** A command line as a shell would split it. */
const words = (line: string): string[] => (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));

/** Someone at a terminal of their own, with a wallet. */
export function person(url: string, keypair: Keypair) {
  const run = (line: string, options?: RunOptions) =>
    wicket(['--url', url, ...words(line), '--keypair', keypairFile(keypair)], options);
  return {
    keypair,
    address: keypair.publicKey,
    toString: () => keypair.publicKey.toBase58(),
    run,
    /** The JSON of a command that must succeed. */
    async does(line: string) {
      const { code, stderr, json } = await run(`${line} --json`);
      if (code !== 0) throw new Error(`wicket ${line}\n${stderr}`);
      return json;
    },
    /** What a command that must succeed prints for people. */
    async reads(line: string) {
      const { code, stderr, stdout } = await run(line);
      if (code !== 0) throw new Error(`wicket ${line}\n${stderr}`);
      return stdout;
    },
    async isRefused(line: string, cause: RegExp) {
      expect(await run(`${line} --json`)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
    },
  };
}

/** A local chain for a test file, with helpers that make fresh people and sales on it. */
export function useChain() {
  let chain: Awaited<ReturnType<typeof startChain>>;
  beforeAll(async () => (chain = await startChain()));
  afterAll(() => chain.stop());

  const someone = async (lamports?: bigint) => person(chain.url, await chain.wallet(lamports));

  /** A seller who holds a million WIF, and a treasury. */
  async function newSeller(mintOptions = {}) {
    const [seller, treasury] = [await someone(), await someone()];
    const mint = await chain.createMint({ name: 'Dog Hat', symbol: 'WIF', ...mintOptions });
    await chain.mintTo(mint, seller.address, 1_000_000n * TOKEN);
    const init = (terms: string) => `init ${mint.address} ${treasury} ${terms}`;
    const tokensOf = (holder: { address: PublicKey }) => chain.tokenBalance(mint, holder.address);
    return { seller, treasury, mint, init, tokensOf };
  }

  /** A sale made with these arguments of `init`, after the mint and the treasury. */
  async function newSale(terms = '0.01 100 5 yes --deposit full', mintOptions = {}) {
    const made = await newSeller(mintOptions);
    const { sale } = await made.seller.does(made.init(terms));
    const info = () => made.seller.does(`info whitelist ${sale}`);
    return { ...made, sale, info, exists: () => chain.exists(new PublicKey(sale)) };
  }

  return { chain: () => chain, someone, newSeller, newSale };
}
