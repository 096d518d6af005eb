// The two calls that bring accounts in bulk. web3.js validates each account with a schema that builds an error and
// its stack trace on the way, which takes several times as long as reading the account.
import { type Connection, PublicKey, type RpcResponseAndContext, SolanaJSONRPCError } from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import type { Account } from '../accounts/raw.ts';

interface WireAccount {
  data: [text: string, encoding: string];
  executable: boolean;
  lamports: number;
  owner: string;
}

/** How every method of a `Connection` sends its request, with the connection's own `fetch` and headers. */
interface Requester {
  _rpcRequest(
    method: string,
    params: unknown[],
  ): Promise<{ result?: RpcResponseAndContext<unknown>; error?: { code: unknown; message: string } }>;
}

/** An account that a scan found. It is decoded on demand, so that a long list can be taken in parts. */
export type Found = () => { pubkey: PublicKey; account: Account };

const owners = new LRUCache<string, PublicKey>({ max: 100, memoMethod: (address) => new PublicKey(address) });

const malformed = (): Error => new Error("The RPC node's list of accounts is malformed. Check the RPC URL.");

function accountOf({ data, executable, lamports, owner }: WireAccount): Account {
  if (data?.[1] !== 'base64' || typeof lamports !== 'number' || typeof owner !== 'string') throw malformed();
  return { data: Buffer.from(data[0], 'base64'), executable, lamports, owner: owners.memo(owner) };
}

async function list<Item>(
  connection: Connection,
  method: string,
  subject: unknown,
  config: object,
): Promise<RpcResponseAndContext<Item[]>> {
  const params = [subject, { ...config, encoding: 'base64' }];
  const { result, error } = await (connection as unknown as Requester)._rpcRequest(method, params);
  if (error) throw new SolanaJSONRPCError(error, `${method} failed`);
  if (!Array.isArray(result?.value) || !Number.isInteger(result.context?.slot)) throw malformed();
  return result as RpcResponseAndContext<Item[]>;
}

export async function getMultipleAccounts(
  connection: Connection,
  keys: readonly PublicKey[],
  config: object,
): Promise<RpcResponseAndContext<(Account | null)[]>> {
  const { context, value } = await list<WireAccount | null>(connection, 'getMultipleAccounts', keys, config);
  if (value.length !== keys.length) throw malformed();
  return { context, value: value.map((account) => account && accountOf(account)) };
}

export async function getProgramAccounts(
  connection: Connection,
  programId: PublicKey,
  config: object,
): Promise<RpcResponseAndContext<Found[]>> {
  type Keyed = { pubkey: string; account: WireAccount };
  const withContext = { ...config, withContext: true };
  const { context, value } = await list<Keyed>(connection, 'getProgramAccounts', programId, withContext);
  const found = value.map(({ pubkey, account }) => () => ({
    pubkey: new PublicKey(pubkey),
    account: accountOf(account),
  }));
  return { context, value: found };
}
