import { z } from 'zod';
import { RENT_EXEMPT_EPOCH } from './encode-account.ts';
import type { Ledger } from './ledger.ts';
import { accountMethods } from './methods/accounts.ts';
import { clusterMethods } from './methods/cluster.ts';
import { historyMethods } from './methods/history.ts';
import { sendingMethods } from './methods/sending.ts';
import { RpcError } from './rpc-error.ts';

const methods = new Map(Object.entries({ ...accountMethods, ...clusterMethods, ...historyMethods, ...sendingMethods }));

/** A validator's limit, which caps the size of a batch. */
const MAX_BODY_BYTES = 50 * 1024;

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'OPTIONS, POST',
  'access-control-allow-headers': 'content-type, solana-client',
  'access-control-max-age': '86400',
};

const call = z.object({
  jsonrpc: z.literal('2.0'),
  id: z.union([z.string(), z.number()]).nullish(),
  method: z.string(),
  params: z.array(z.unknown()).nullish(),
});

const failure = (id: unknown, { code, message, data }: RpcError): object => ({
  jsonrpc: '2.0',
  error: { code, message, data },
  id,
});

function answer(ledger: Ledger, request: unknown): object {
  const { data } = call.safeParse(request);
  if (!data) return failure(null, new RpcError(-32600, 'Invalid request'));
  const { id = null, params } = data;
  const method = methods.get(data.method);
  if (!method) return failure(id, new RpcError(-32601, 'Method not found'));
  try {
    return { jsonrpc: '2.0', result: method(ledger, params ?? []), id };
  } catch (error) {
    return failure(id, error instanceof RpcError ? error : new RpcError(-32603, `Internal error: ${String(error)}`));
  }
}

function answerAll(ledger: Ledger, body: string): object {
  let request: unknown;
  try {
    request = JSON.parse(body);
  } catch {
    return failure(null, new RpcError(-32700, 'Parse error'));
  }
  return Array.isArray(request) ? request.map((one) => answer(ledger, one)) : answer(ledger, request);
}

const refuse = (status: number, reason: string): Response => new Response(reason, { status, headers: CORS });

/** Solana's JSON-RPC over HTTP, at whatever path it is mounted. */
export async function handleRpc(ledger: Ledger, request: Request): Promise<Response> {
  if (request.method === 'OPTIONS') return new Response(null, { headers: CORS });
  if (request.method !== 'POST') return refuse(405, 'This is a JSON-RPC endpoint: send a POST.');
  if (!request.headers.get('content-type')?.startsWith('application/json')) {
    return refuse(415, 'Send Content-Type: application/json.');
  }
  const body = await request.text();
  if (body.length > MAX_BODY_BYTES) return refuse(413, `A request may have ${MAX_BODY_BYTES} bytes at most.`);
  const json = JSON.stringify(answerAll(ledger, body)).replaceAll(
    `"rentEpoch":${RENT_EXEMPT_EPOCH}`,
    `"rentEpoch":${2n ** 64n - 1n}`,
  );
  return new Response(json, { headers: { ...CORS, 'content-type': 'application/json; charset=utf-8' } });
}
