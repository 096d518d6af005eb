import * as token from '@solana/spl-token';
import { createInitializeInstruction, pack } from '@solana/spl-token-metadata';
import { Keypair, SystemProgram, type Connection, type PublicKey, type TransactionInstruction } from '@solana/web3.js';
import { confirm, sendInstructions } from './send.ts';
import type { StoredAccount } from './accounts.ts';
import { METADATA_PROGRAM, metaplexMetadata, type TokenLabel } from './metaplex.ts';
import { extensionsFor, type MintExtensions } from './mint-extensions.ts';

/** A local chain or a test validator. Only a local chain has `setAccount`, so only there can a classic mint be named. */
export interface PracticeChain {
  connection: Connection;
  setAccount?: (address: PublicKey, account: StoredAccount) => void;
}

export interface MintOptions extends Partial<TokenLabel> {
  /** Pays for the mint and holds its authorities. */
  authority: Keypair;
  /** 6 by default. */
  decimals?: number;
  /** Implied by `extensions`. */
  token2022?: boolean;
  extensions?: MintExtensions;
  /** Keep a freeze authority. */
  freezable?: boolean;
  /** The mint's own key, for a fixed address. */
  keypair?: Keypair;
}

export interface PracticeMint {
  address: PublicKey;
  /** The token program that owns it. */
  program: PublicKey;
  decimals: number;
  authority: Keypair;
}

/** Gives a wallet lamports from the faucet, and waits until it has them. */
export async function fund({ connection }: PracticeChain, wallet: PublicKey, lamports: bigint): Promise<void> {
  const { lastValidBlockHeight } = await connection.getLatestBlockhash();
  await confirm(connection, await connection.requestAirdrop(wallet, Number(lamports)), lastValidBlockHeight);
}

async function creation(
  connection: Connection,
  mint: PracticeMint,
  options: MintOptions,
  label?: TokenLabel,
): Promise<TransactionInstruction[]> {
  const { address, program, decimals } = mint;
  const authority = mint.authority.publicKey;
  const extensions = extensionsFor(address, authority, options.extensions ?? {});
  const metadata = label && { ...label, mint: address, updateAuthority: authority, additionalMetadata: [] };
  if (metadata) {
    const pointer = token.createInitializeMetadataPointerInstruction(address, authority, address, program);
    extensions.push([token.ExtensionType.MetadataPointer, pointer]);
  }
  const space = token.getMintLen(extensions.map(([type]) => type));
  const metadataSpace = metadata ? token.TYPE_SIZE + token.LENGTH_SIZE + pack(metadata).length : 0;
  const lamports = await connection.getMinimumBalanceForRentExemption(space + metadataSpace);
  const freezable = options.freezable || options.extensions?.defaultState === 'frozen';
  return [
    SystemProgram.createAccount({
      fromPubkey: authority,
      newAccountPubkey: address,
      space,
      lamports,
      programId: program,
    }),
    ...extensions.map(([, instruction]) => instruction),
    token.createInitializeMint2Instruction(address, decimals, authority, freezable ? authority : null, program),
    ...(metadata
      ? [createInitializeInstruction({ ...metadata, programId: program, metadata: address, mintAuthority: authority })]
      : []),
  ];
}

/** Makes a mint with no supply. Given a name or symbol, it has Token-2022 metadata or a Metaplex account. */
export async function createMint(chain: PracticeChain, options: MintOptions): Promise<PracticeMint> {
  const { authority, decimals = 6, keypair = Keypair.generate(), name = '', symbol = '', uri = '' } = options;
  const token2022 = options.token2022 ?? Boolean(options.extensions);
  const program = token2022 ? token.TOKEN_2022_PROGRAM_ID : token.TOKEN_PROGRAM_ID;
  const mint = { address: keypair.publicKey, program, decimals, authority };
  const label = name || symbol ? { name, symbol, uri } : undefined;
  const instructions = await creation(chain.connection, mint, options, token2022 ? label : undefined);
  await sendInstructions(chain.connection, instructions, [authority, keypair]);
  if (label && !token2022 && chain.setAccount) {
    const { address, data } = metaplexMetadata(mint.address, authority.publicKey, label);
    const lamports = BigInt(await chain.connection.getMinimumBalanceForRentExemption(data.length));
    chain.setAccount(address, { lamports, data, owner: METADATA_PROGRAM.toBase58(), executable: false });
  }
  return mint;
}

/** Mints base units to a wallet's associated token account, which the mint's authority creates if need be. */
export async function mintTo(
  { connection }: PracticeChain,
  mint: PracticeMint,
  wallet: PublicKey,
  amount: bigint,
): Promise<PublicKey> {
  const { address, program, authority } = mint;
  const account = token.getAssociatedTokenAddressSync(address, wallet, true, program);
  const instructions = [
    token.createAssociatedTokenAccountIdempotentInstruction(authority.publicKey, account, wallet, address, program),
    token.createMintToInstruction(address, account, authority.publicKey, amount, [], program),
  ];
  await sendInstructions(connection, instructions, [authority]);
  return account;
}
