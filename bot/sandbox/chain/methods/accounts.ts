import { z } from 'zod';
import { decimalsOf, holdingOf, isTokenProgram, type StoredAccount } from '../accounts.ts';
import { encodeAccount, uiTokenAmount, type AccountFormat } from '../encode-account.ts';
import type { Ledger } from '../ledger.ts';
import { invalidParams } from '../rpc-error.ts';
import { address, config, count, decodeBytes, method, requireAtMost, withContext, type Methods } from './method.ts';

const format = {
  encoding: z.enum(['base58', 'base64', 'jsonParsed', 'binary']).nullish(),
  dataSlice: z.object({ offset: count, length: count }).nullish(),
};

const filter = z.union([
  z.object({ dataSize: count }),
  z.object({
    memcmp: z.object({ offset: count, bytes: z.string(), encoding: z.enum(['base58', 'base64']).nullish() }),
  }),
]);

function matcher(rule: z.output<typeof filter>): (data: Buffer) => boolean {
  if ('dataSize' in rule) return (data) => data.length === rule.dataSize;
  const { offset, bytes, encoding } = rule.memcmp;
  const wanted = decodeBytes(bytes, encoding);
  if (wanted.length > 128) throw invalidParams('Invalid param: DataTooLarge');
  const end = offset + wanted.length;
  return (data) => end <= data.length && wanted.compare(data, offset, end) === 0;
}

const keyed = (ledger: Ledger, accounts: [string, StoredAccount][], options: AccountFormat): object[] =>
  accounts.map(([pubkey, account]) => ({ pubkey, account: encodeAccount(account, options, ledger.account) }));

function requireMint(
  ledger: Ledger,
  mint: string,
  missing = 'could not find mint',
): { data: Buffer; decimals: number } {
  const account = ledger.account(mint);
  const decimals = decimalsOf(account);
  if (!account || decimals === undefined)
    throw invalidParams(`Invalid param: ${account ? 'not a Token mint' : missing}`);
  return { data: account.data, decimals };
}

export const accountMethods: Methods = {
  getAccountInfo: method([address, config(format)], (ledger, key, options) =>
    withContext(ledger, encodeAccount(ledger.account(key), options, ledger.account)),
  ),

  getMultipleAccounts: method([z.array(address), config(format)], (ledger, keys, { encoding, dataSlice }) => {
    requireAtMost(100, keys);
    const options = { encoding: encoding ?? 'base64', dataSlice };
    return withContext(
      ledger,
      keys.map((key) => encodeAccount(ledger.account(key), options, ledger.account)),
    );
  }),

  getBalance: method([address, config({})], (ledger, key) =>
    withContext(ledger, Number(ledger.account(key)?.lamports ?? 0)),
  ),

  getProgramAccounts: method(
    [address, config({ ...format, filters: z.array(filter).nullish(), withContext: z.boolean().nullish() })],
    (ledger, program, options) => {
      requireAtMost(4, options.filters ?? [], 'filters');
      const matchers = (options.filters ?? []).map(matcher);
      const found = ledger.index
        .on(`program:${program}`)
        .filter(([, { data }]) => matchers.every((match) => match(data)));
      const accounts = keyed(ledger, found, options);
      return options.withContext ? withContext(ledger, accounts) : accounts;
    },
  ),

  getTokenAccountsByOwner: method(
    [address, z.union([z.object({ mint: address }), z.object({ programId: address })]), config(format)],
    (ledger, holder, wanted, options) => {
      if ('mint' in wanted) requireMint(ledger, wanted.mint);
      else if (!isTokenProgram(wanted.programId)) throw invalidParams('Invalid param: unrecognized Token program id');
      const found = ledger.index
        .on(`holder:${holder}`)
        .filter(([, account]) =>
          'mint' in wanted ? holdingOf(account)?.mint === wanted.mint : account.owner === wanted.programId,
        );
      return withContext(ledger, keyed(ledger, found, options));
    },
  ),

  getTokenAccountBalance: method([address, config({})], (ledger, key) => {
    const account = ledger.account(key);
    const holding = holdingOf(account);
    if (!holding) throw invalidParams(`Invalid param: ${account ? 'not a Token account' : 'could not find account'}`);
    return withContext(ledger, uiTokenAmount(holding.amount, requireMint(ledger, holding.mint).decimals));
  }),

  getTokenSupply: method([address, config({})], (ledger, mint) => {
    const { data, decimals } = requireMint(ledger, mint, 'could not find account');
    return withContext(ledger, uiTokenAmount(data.readBigUInt64LE(36), decimals));
  }),

  getTokenLargestAccounts: method([address, config({})], (ledger, mint) => {
    const { decimals } = requireMint(ledger, mint);
    const largest = ledger.index
      .on(`mint:${mint}`)
      .map(([key, account]) => ({ key, amount: holdingOf(account)?.amount ?? 0n }))
      .sort((a, b) => Number(b.amount - a.amount))
      .slice(0, 20);
    return withContext(
      ledger,
      largest.map(({ key, amount }) => ({ address: key, ...uiTokenAmount(amount, decimals) })),
    );
  }),

  getMinimumBalanceForRentExemption: method([count.max(10 * 1024 * 1024)], (ledger, bytes) =>
    Number(ledger.rentFor(bytes)),
  ),
};
