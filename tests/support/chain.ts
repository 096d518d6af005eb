import { setTimeout as sleep } from 'node:timers/promises';
import { getAssociatedTokenAddressSync, unpackAccount } from '@solana/spl-token';
import {
  Keypair,
  SYSVAR_CLOCK_PUBKEY,
  type PublicKey,
  type Signer,
  type TransactionInstruction,
} from '@solana/web3.js';
import { createConnection } from '../../bot/rpc/index.ts';
import { sendInstructions } from '../../bot/sandbox/chain/send.ts';
import {
  createMint,
  fund,
  mintTo,
  openChain,
  type ChainOptions,
  type MintOptions,
  type PracticeMint,
} from '../../bot/sandbox/chain/index.ts';
import type { PracticeChain } from '../../bot/sandbox/chain/practice.ts';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';

export const SOL = 1_000_000_000n;

/** A clock that stands still until a test moves it. */
export function testClock(start = Math.floor(Date.now() / 1000)) {
  let time = start;
  return {
    now: () => time,
    skip: (seconds: number) => void (time += seconds),
    set: (to: number) => void (time = to),
  };
}

/** What tests do on any chain with a faucet. All of it goes through JSON-RPC, except naming a classic mint. */
export function chainHelpers(chain: PracticeChain) {
  const { connection } = chain;
  const now = async () => Number((await connection.getAccountInfo(SYSVAR_CLOCK_PUBKEY))!.data.readBigInt64LE(32));

  async function wallet(lamports = 100n * SOL) {
    const keypair = Keypair.generate();
    await fund(chain, keypair.publicKey, lamports);
    return keypair;
  }

  return {
    connection,
    wallet,
    now,
    async reach(time: number) {
      while ((await now()) < time) await sleep(250);
    },
    fund: (address: PublicKey, lamports = 100n * SOL) => fund(chain, address, lamports),
    createMint: async (options: Partial<MintOptions> = {}) =>
      createMint(chain, { ...options, authority: options.authority ?? (await wallet()) }),
    mintTo: (mint: PracticeMint, owner: PublicKey, amount: bigint) => mintTo(chain, mint, owner, amount),
    send: (instructions: TransactionInstruction[], signers: [Signer, ...Signer[]]) =>
      sendInstructions(connection, instructions, signers),
    balance: async (address: PublicKey) => BigInt(await connection.getBalance(address)),
    /** Base units in the owner's associated token account; none if it does not exist. */
    async tokenBalance(mint: Pick<PracticeMint, 'address' | 'program'>, owner: PublicKey) {
      const address = getAssociatedTokenAddressSync(mint.address, owner, true, mint.program);
      const account = await connection.getAccountInfo(address);
      return account ? unpackAccount(address, account, mint.program).amount : 0n;
    },
    /** Lamports of fees that the wallet has paid, from its history. */
    async feesPaidBy(payer: PublicKey) {
      let fees = 0n;
      for (const { signature } of await connection.getSignaturesForAddress(payer)) {
        const { transaction, meta } = (await connection.getTransaction(signature, {
          maxSupportedTransactionVersion: 1,
        }))!;
        if (transaction.message.staticAccountKeys[0].equals(payer)) fees += BigInt(meta!.fee);
      }
      return fees;
    },
    exists: async (address: PublicKey) => (await connection.getAccountInfo(address)) !== null,
    rent: async (bytes: number) => BigInt(await connection.getMinimumBalanceForRentExemption(bytes)),
  };
}

export type ChainHelpers = ReturnType<typeof chainHelpers>;
export type TestClock = ReturnType<typeof testClock>;
export type TestChain = Awaited<ReturnType<typeof startChain>>;

/** A new local chain with the compiled program, on a loopback port. */
export async function startChain(options: Omit<ChainOptions, 'clock'> & { clock?: TestClock } = {}) {
  const clock = options.clock ?? testClock();
  const local = openChain({ ...options, clock });
  const server = await serveOnLoopback(local.handle);
  return {
    ...chainHelpers({
      connection: createConnection([server.url], { timeoutMs: 120_000 }),
      setAccount: local.setAccount,
    }),
    url: server.url,
    clock,
    directory: options.directory,
    local,
    reach: async (time: number) => clock.set(Math.max(time, clock.now())),
    async stop() {
      await server.stop();
      local.close();
    },
  };
}
