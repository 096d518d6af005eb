import { Connection, type Commitment } from '@solana/web3.js';
import { Pool, type PoolOptions } from './pool.ts';

export { RpcUnavailableError } from './endpoint.ts';
export type { RpcCall } from './pool.ts';

export interface ConnectionOptions extends PoolOptions {
  /** `confirmed` by default. */
  commitment?: Commitment;
}

/**
 * A web3.js connection that retries, honours `Retry-After` and fails over along a list of nodes. It speaks HTTP only,
 * so confirm by polling. Neither its errors nor its `rpcEndpoint` hold the key of an RPC URL.
 *
 * @example
 * const connection = createConnection(['https://rpc.example.com/?api-key=...', 'https://api.mainnet.solana.com']);
 */
export function createConnection(urls: string[], options: ConnectionOptions = {}): Connection {
  const pool = new Pool(urls, options);
  return new Connection(pool.endpoints[0]!.url.origin, {
    commitment: options.commitment ?? 'confirmed',
    disableRetryOnRateLimit: true,
    httpAgent: false,
    fetch: async (_url, init) => {
      const body = await pool.request(init?.body as string);
      // web3.js reads no more of a response than this, and a real one would copy the body through a stream.
      return { ok: true, status: 200, text: () => Promise.resolve(body) } as Response;
    },
  });
}
