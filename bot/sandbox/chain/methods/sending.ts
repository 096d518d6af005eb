import { z } from 'zod';
import { encodeAccount } from '../encode-account.ts';
import { innerWithAddresses, tokenBalancesOf } from '../encode-transaction.ts';
import { airdropTransaction } from '../faucet.ts';
import type { Execution } from '../machine.ts';
import { invalidParams, RpcError } from '../rpc-error.ts';
import { describeError } from '../transaction-errors.ts';
import { readTransaction } from '../wire.ts';
import { address, config, decodeBytes, method, requireAtMost, withContext, type Methods } from './method.ts';

const encoding = z.enum(['base58', 'base64']).nullish();
const flag = z.boolean().nullish();

const simulationResult = ({ err, logs, units, loadedBytes, returnData, fee }: Execution): object => ({
  err,
  logs,
  unitsConsumed: units,
  loadedAccountsDataSize: loadedBytes,
  returnData,
  fee: fee || null,
  accounts: null,
  innerInstructions: null,
  replacementBlockhash: null,
  loadedAddresses: null,
  preBalances: null,
  postBalances: null,
  preTokenBalances: null,
  postTokenBalances: null,
});

const simulateOptions = config({
  encoding,
  sigVerify: flag,
  replaceRecentBlockhash: flag,
  innerInstructions: flag,
  accounts: z
    .object({ addresses: z.array(address), encoding: z.enum(['base64', 'jsonParsed']).default('base64') })
    .nullish(),
});

export const sendingMethods: Methods = {
  /** Without preflight the signature comes back whatever becomes of the transaction, as from a validator. */
  sendTransaction: method([z.string(), config({ encoding, skipPreflight: flag })], (ledger, text, options) => {
    const transaction = readTransaction(decodeBytes(text, options.encoding), ledger.account);
    const trial = options.skipPreflight
      ? undefined
      : ledger.simulate(transaction, { signatures: true, blockhash: true });
    if (trial?.err) {
      throw new RpcError(-32002, `Transaction simulation failed: ${describeError(trial.err)}`, simulationResult(trial));
    }
    ledger.execute(transaction);
    return transaction.signature;
  }),

  simulateTransaction: method([z.string(), simulateOptions], (ledger, text, options) => {
    const { sigVerify, replaceRecentBlockhash, accounts } = options;
    if (sigVerify && replaceRecentBlockhash)
      throw invalidParams('sigVerify may not be used with replaceRecentBlockhash');
    const transaction = readTransaction(decodeBytes(text, options.encoding), ledger.account);
    const { keys, loaded } = transaction;
    requireAtMost(keys.length, accounts?.addresses ?? [], 'accounts');
    const trial = ledger.simulate(transaction, { signatures: Boolean(sigVerify), blockhash: !replaceRecentBlockhash });
    const [before, after] = [ledger.balances(keys), ledger.balances(keys, trial.account)];
    return withContext(ledger, {
      ...simulationResult(trial),
      accounts:
        accounts?.addresses.map((key) =>
          trial.err ? null : encodeAccount(trial.account(key), accounts, trial.account),
        ) ?? null,
      innerInstructions: options.innerInstructions ? innerWithAddresses(trial, keys) : null,
      replacementBlockhash: replaceRecentBlockhash ? ledger.timeline.latestBlockhash() : null,
      loadedAddresses: loaded,
      preBalances: before.lamports,
      postBalances: after.lamports,
      preTokenBalances: tokenBalancesOf(before),
      postTokenBalances: tokenBalancesOf(after),
    });
  }),

  requestAirdrop: method(
    [
      address,
      z.number().nonnegative().max(1e18).refine(Number.isInteger, 'Invalid params: lamports must be a whole number.'),
    ],
    (ledger, recipient, lamports) => {
      const transaction = airdropTransaction(ledger, recipient, BigInt(lamports));
      ledger.execute(transaction);
      return transaction.signature;
    },
  ),
};
