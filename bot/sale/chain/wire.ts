// The two calls that bring accounts in bulk. web3.js validates each account with a schema that builds an error and
// its stack trace on the way, which takes several times as long as reading the account. So our own connection is asked
// for the bare reply, and any other goes through web3.js.
import {
  type Connection,
  type GetMultipleAccountsConfig,
  type GetProgramAccountsConfig,
  PublicKey,
  type RpcResponseAndContext,
  SolanaJSONRPCErrorCode,
} from '@solana/web3.js';
import { LRUCache } from 'lru-cache';
import { isOverAllowance, KeyLimit, PooledConnection } from '../../rpc/index.ts';
import type { Account } from '../accounts/raw.ts';

interface WireAccount {
  data: [text: string, encoding: string];
  executable: boolean;
  lamports: number;
  owner: string;
}

type Accounts = RpcResponseAndContext<(Account | null)[]>;

/** An account that a scan found. It is decoded on demand, so that a long list can be taken in parts. */
export type Found = () => { pubkey: PublicKey; account: Account };

const owners = new LRUCache<string, PublicKey>({ max: 100, memoMethod: (address) => new PublicKey(address) });
/** Of plain connections. A pool keeps one for each of its nodes. */
const keyLimits = new WeakMap<Connection, KeyLimit>();

const malformed = (): Error => new Error("The RPC node's list of accounts is malformed. Check the RPC URL.");

export const isBehind = (error: unknown): boolean =>
  (error as { code?: unknown }).code === SolanaJSONRPCErrorCode.JSON_RPC_SERVER_ERROR_MIN_CONTEXT_SLOT_NOT_REACHED ||
  /minimum context slot/i.test(String(error));

function accountOf({ data, executable, lamports, owner }: WireAccount): Account {
  if (data?.[1] !== 'base64' || typeof lamports !== 'number' || typeof owner !== 'string') throw malformed();
  return { data: Buffer.from(data[0], 'base64'), executable, lamports, owner: owners.memo(owner) };
}

async function list<Item>(
  connection: PooledConnection,
  method: string,
  subject: unknown,
  config: object,
): Promise<RpcResponseAndContext<Item[]>> {
  const reply = await connection.call(method, [subject, { ...config, encoding: 'base64' }]);
  const { result } = reply as { result?: RpcResponseAndContext<unknown> };
  if (!Array.isArray(result?.value) || !Number.isInteger(result.context?.slot)) throw malformed();
  return result as RpcResponseAndContext<Item[]>;
}

async function readPooled(connection: PooledConnection, keys: readonly PublicKey[], config: object): Promise<Accounts> {
  const { context, value } = await list<WireAccount | null>(connection, 'getMultipleAccounts', keys, config);
  return { context, value: value.map((account) => account && accountOf(account)) };
}

async function readPlain(
  connection: Connection,
  keys: readonly PublicKey[],
  config: GetMultipleAccountsConfig,
): Promise<Accounts> {
  const limit = keyLimits.get(connection) ?? new KeyLimit();
  keyLimits.set(connection, limit);
  const read = (part: PublicKey[]): Promise<Accounts> => connection.getMultipleAccountsInfoAndContext(part, config);
  const passOnOthers = (error: unknown): false => {
    if (isBehind(error) || isOverAllowance(error)) throw error;
    return false;
  };
  const asked = Math.min(keys.length, limit.most);
  try {
    const parts = await limit.inParts(keys, read);
    const slot = Math.max(...parts.map(({ context }) => context.slot));
    return { context: { slot }, value: parts.flatMap(({ value }) => value) };
  } catch (error) {
    passOnOthers(error);
    if (!(await limit.explains(asked, (count) => read(keys.slice(0, count)).then(() => true, passOnOthers))))
      throw error;
    return readPlain(connection, keys, config);
  }
}

export async function getMultipleAccounts(
  connection: Connection,
  keys: readonly PublicKey[],
  config: GetMultipleAccountsConfig,
): Promise<Accounts> {
  const accounts = await (connection instanceof PooledConnection
    ? readPooled(connection, keys, config)
    : readPlain(connection, keys, config));
  if (accounts.value.length !== keys.length) throw malformed();
  return accounts;
}

export async function getProgramAccounts(
  connection: Connection,
  programId: PublicKey,
  config: GetProgramAccountsConfig,
): Promise<RpcResponseAndContext<Found[]>> {
  const withContext = { ...config, withContext: true } as const;
  if (!(connection instanceof PooledConnection)) {
    const { context, value } = await connection.getProgramAccounts(programId, withContext);
    return { context, value: value.map((found) => () => found) };
  }
  type Keyed = { pubkey: string; account: WireAccount };
  const { context, value } = await list<Keyed>(connection, 'getProgramAccounts', programId, withContext);
  const found = value.map(({ pubkey, account }) => () => ({
    pubkey: new PublicKey(pubkey),
    account: accountOf(account),
  }));
  return { context, value: found };
}
