import type { Keypair, PublicKey } from '@solana/web3.js';
import type { HttpRequest } from './socket.ts';

export const actionGet = (sale: PublicKey): HttpRequest => ({ path: `/api/actions/${sale.toBase58()}` });

export const purchasePost = (sale: PublicKey, buyer: Keypair): HttpRequest => ({
  path: `${actionGet(sale).path}/buy?amount=25`,
  body: JSON.stringify({ account: buyer.publicKey.toBase58() }),
});

/** One request that is not part of any load. */
export const ask = (port: number, { path, body }: HttpRequest): Promise<Response> =>
  fetch(`http://127.0.0.1:${port}${path}`, { method: body ? 'POST' : 'GET', body });
