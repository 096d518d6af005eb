import { VersionedTransaction, type VersionedMessage } from '@solana/web3.js';
import bs58 from 'bs58';
import { uiTokenAmount } from './encode-account.ts';
import type { Balances, Landed } from './history.ts';
import type { Execution, InnerInstruction } from './machine.ts';
import { RpcError } from './rpc-error.ts';

export interface TransactionFormat {
  encoding?: 'json' | 'jsonParsed' | 'base64' | 'base58' | null;
  maxSupportedTransactionVersion?: number | null;
}

export const statusOf = ({ err }: Execution): object => ({ err, status: err ? { Err: err } : { Ok: null } });

export const tokenBalancesOf = ({ tokens }: Balances): object[] =>
  tokens.map(({ amount, decimals, ...place }) => ({
    ...place,
    uiTokenAmount: { ...uiTokenAmount(BigInt(amount), decimals), ...(amount === '0' && { uiAmount: null }) },
  }));

/** The `jsonParsed` form that a validator gives to instructions of programs it does not know; here, of all. */
const withAddresses = ({ programIdIndex, accounts, ...rest }: InnerInstruction, keys: string[]): object => ({
  programId: keys[programIdIndex],
  accounts: accounts.map((index) => keys[index]),
  ...rest,
});

export const innerWithAddresses = ({ inner }: Execution, keys: string[]): object[] =>
  inner.map(({ index, instructions }) => ({
    index,
    instructions: instructions.map((call) => withAddresses(call, keys)),
  }));

function encodeMessage(message: VersionedMessage, keys: string[], parsed: boolean): object {
  const instructions = message.compiledInstructions.map((call) => ({
    programIdIndex: call.programIdIndex,
    accounts: call.accountKeyIndexes,
    data: bs58.encode(call.data),
    stackHeight: 1,
  }));
  const common = {
    recentBlockhash: message.recentBlockhash,
    ...(message.version === 0 && { addressTableLookups: message.addressTableLookups }),
    ...('transactionConfig' in message && { transactionConfig: message.transactionConfig }),
  };
  const staticKeys = message.staticAccountKeys.length;
  if (!parsed) return { ...common, header: message.header, accountKeys: keys.slice(0, staticKeys), instructions };
  const accountKeys = keys.map((pubkey, index) => ({
    pubkey,
    signer: message.isAccountSigner(index),
    writable: message.isAccountWritable(index),
    source: index < staticKeys ? 'transaction' : 'lookupTable',
  }));
  return { ...common, accountKeys, instructions: instructions.map((call) => withAddresses(call, keys)) };
}

const encodeMeta = (landed: Landed, parsed: boolean): object => ({
  ...statusOf(landed),
  fee: landed.fee,
  preBalances: landed.before.lamports,
  postBalances: landed.after.lamports,
  preTokenBalances: tokenBalancesOf(landed.before),
  postTokenBalances: tokenBalancesOf(landed.after),
  innerInstructions: parsed ? innerWithAddresses(landed, landed.keys) : landed.inner,
  logMessages: landed.logs,
  rewards: [],
  computeUnitsConsumed: landed.units,
  ...(!parsed && { loadedAddresses: landed.loaded }),
  ...(landed.returnData && { returnData: landed.returnData }),
});

export const unsupportedVersion = (version: number): RpcError =>
  new RpcError(
    -32015,
    `Transaction version (${version}) is not supported by the requesting client. Please try the request again ` +
      `with the following configuration parameter: "maxSupportedTransactionVersion": ${version}`,
  );

/** A transaction with its meta, as `getTransaction` and `getBlock` give it. */
export function encodeTransaction(
  landed: Landed,
  { encoding, maxSupportedTransactionVersion }: TransactionFormat,
): object {
  const wire = Buffer.from(landed.wire, 'base64');
  const { message, signatures } = VersionedTransaction.deserialize(wire);
  const { version } = message;
  const newestKnown = maxSupportedTransactionVersion ?? -1;
  if (version !== 'legacy' && version > newestKnown) throw unsupportedVersion(version);

  const parsed = encoding === 'jsonParsed';
  const transaction =
    encoding === 'base64' || encoding === 'base58'
      ? [encoding === 'base64' ? landed.wire : bs58.encode(wire), encoding]
      : {
          signatures: signatures.map((bytes) => bs58.encode(bytes)),
          message: encodeMessage(message, landed.keys, parsed),
        };
  return { transaction, meta: encodeMeta(landed, parsed), ...(newestKnown >= 0 && { version }) };
}
