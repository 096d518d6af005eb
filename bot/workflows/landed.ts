// Reading transactions that wallets say they have sent. A wallet may add instructions, or use any version.
import type {
  ConfirmedSignatureInfo,
  Connection,
  PublicKey,
  TokenBalance,
  VersionedTransactionResponse,
} from '@solana/web3.js';
import bs58 from 'bs58';
import pLimit from 'p-limit';
import { type DecodedInstruction, decodeInstruction } from '../sale/index.ts';

export interface Landed {
  signature: string;
  response: VersionedTransactionResponse;
  /** Every account that the transaction names, in the order of its indexes and balances. */
  keys: PublicKey[];
}

/** The confirmed transaction, which may have failed, or `null` while the node does not have it. */
export async function readLanded(connection: Connection, signature: string): Promise<Landed | null> {
  const config = { commitment: 'confirmed', maxSupportedTransactionVersion: 1 } as const;
  const response = await connection.getTransaction(signature, config);
  if (!response) return null;
  const { writable = [], readonly = [] } = response.meta?.loadedAddresses ?? {};
  return { signature, response, keys: [...response.transaction.message.staticAccountKeys, ...writable, ...readonly] };
}

export const isSignedBy = ({ response, keys }: Landed, wallet: PublicKey | string): boolean =>
  keys
    .slice(0, response.transaction.message.header.numRequiredSignatures)
    .some((key) => key.toBase58() === wallet.toString());

/** Lamports that the transaction left an account better off by. */
export function gainOf({ response: { meta }, keys }: Landed, account: PublicKey): bigint {
  const index = keys.findIndex((key) => key.equals(account));
  return BigInt(meta?.postBalances[index] ?? 0) - BigInt(meta?.preBalances[index] ?? 0);
}

/** The transaction's calls of one program: its own, then those that other programs made, as a multisig does. */
export function callsOf({ response, keys }: Landed, programId: PublicKey): { accounts: PublicKey[]; data: Buffer }[] {
  const isOurs = ({ programIdIndex }: { programIdIndex: number }): boolean =>
    keys[programIdIndex]?.equals(programId) ?? false;
  const inner = (response.meta?.innerInstructions ?? [])
    .flatMap(({ instructions }) => instructions.filter(isOurs))
    .map(({ accounts, data }) => ({ accountKeyIndexes: accounts, data: bs58.decode(data) }));
  const outer = response.transaction.message.compiledInstructions.filter(isOurs);
  return [...outer, ...inner].map(({ accountKeyIndexes, data }) => ({
    accounts: accountKeyIndexes.flatMap((index) => keys[index] ?? []),
    data: Buffer.from(data),
  }));
}

/** Oldest first. A node may give short pages, so only an empty one is the last. */
export async function historySince(
  connection: Connection,
  address: PublicKey,
  until?: string,
): Promise<ConfirmedSignatureInfo[]> {
  const history: ConfirmedSignatureInfo[] = [];
  for (;;) {
    const before = history.at(-1)?.signature;
    const page = await connection.getSignaturesForAddress(address, { before, until }, 'confirmed');
    if (page.length === 0) return history.reverse();
    history.push(...page);
  }
}

/** The successful transactions that name a reference key, oldest first. Anyone who has seen the key can add one. */
export async function landedWith(connection: Connection, reference: PublicKey): Promise<Landed[]> {
  const succeeded = (await historySince(connection, reference)).filter(({ err }) => !err);
  const found = await pLimit(8).map(succeeded, ({ signature }) => readLanded(connection, signature));
  return found.filter((landed) => landed !== null);
}

/** Base units of a token that the transaction left a wallet better off by. */
export function tokenGainOf({ response: { meta } }: Landed, wallet: PublicKey, mint: PublicKey): bigint {
  const total = (balances?: TokenBalance[] | null): bigint =>
    (balances ?? [])
      .filter((balance) => balance.owner === wallet.toBase58() && balance.mint === mint.toBase58())
      .reduce((sum, { uiTokenAmount }) => sum + BigInt(uiTokenAmount.amount), 0n);
  return total(meta?.postTokenBalances) - total(meta?.preTokenBalances);
}

/** What the transaction asked of the program for one sale. */
export const saleCallsOf = (landed: Landed, programId: PublicKey, sale: PublicKey): DecodedInstruction[] =>
  callsOf(landed, programId)
    .filter(({ accounts }) => accounts.some((key) => key.equals(sale)))
    .flatMap(({ data }) => decodeInstruction(data) ?? []);

/** Base units that these calls ordered. */
export const orderedBy = (calls: DecodedInstruction[]): bigint =>
  calls.reduce((sum, { amount }) => sum + (amount ?? 0n), 0n);
