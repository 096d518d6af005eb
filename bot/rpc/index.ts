import { type Commitment, Connection } from '@solana/web3.js';
import { Pool, type PoolOptions } from './pool.ts';

export { isOverAllowance, RpcUnavailableError } from './errors.ts';
export { KeyLimit } from './key-limit.ts';
export { currentLane, inLane, type Lane, perLane } from './lanes.ts';
export type { RpcCall } from './pool.ts';

export interface ConnectionOptions extends PoolOptions {
  /** `confirmed` by default. */
  commitment?: Commitment;
}

/** A web3.js connection whose requests go through a pool of nodes. */
export class PooledConnection extends Connection {
  readonly #pool: Pool;

  constructor(pool: Pool, commitment: Commitment) {
    super(pool.endpoints[0]!.url.origin, {
      commitment,
      disableRetryOnRateLimit: true,
      httpAgent: false,
      fetch: async (_url, init) => {
        const body = await pool.request(init?.body as string);
        // web3.js reads no more of a response than this, and a real one would copy the body through a stream.
        return { ok: true, status: 200, text: () => Promise.resolve(body) } as Response;
      },
    });
    this.#pool = pool;
  }

  /** What is known so far of the plan of the node in use: the time between calls, or 0, and the keys in one read. */
  get plan(): { intervalMs: number; mostKeys: number } {
    const { pacer, keyLimit } = this.#pool.preferred;
    return { intervalMs: pacer.intervalMs, mostKeys: keyLimit.most };
  }

  /** Any method's whole JSON-RPC reply, unchecked. */
  async call(method: string, params: unknown[]): Promise<unknown> {
    return JSON.parse(await this.#pool.request(JSON.stringify({ jsonrpc: '2.0', id: '1', method, params })));
  }
}

/** The time that a connection leaves between calls to stay within its node's plan, or 0. */
export const paceOf = (connection: Connection): number =>
  connection instanceof PooledConnection ? connection.plan.intervalMs : 0;

/** Whether the plan allows so few calls, under about 30 a second, that freshness is worth giving up to save some. */
export const isScarce = (connection: Connection): boolean => paceOf(connection) > 35;

/**
 * A web3.js connection that stays within a node's plan, retries, and fails over along a list of nodes. It speaks HTTP
 * only, so confirm by polling. Neither its errors nor its `rpcEndpoint` hold the key of an RPC URL.
 *
 * @example
 * const connection = createConnection(['https://rpc.example.com/?api-key=...', 'https://api.mainnet.solana.com']);
 */
export function createConnection(urls: string[], options: ConnectionOptions = {}): PooledConnection {
  return new PooledConnection(new Pool(urls, options), options.commitment ?? 'confirmed');
}
