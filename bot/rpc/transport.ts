import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';

export interface Reply {
  status: number;
  body: string;
  /** The `Retry-After` header. */
  retryAfter?: string;
}

/** Posts one JSON-RPC body to one node. It rejects if no whole reply arrives in time. */
export type Transport = (url: URL, body: string, timeoutMs: number) => Promise<Reply>;

/** Public nodes allow 40 connections from one address. Idle ones close before a server's usual five seconds. */
const pool = { keepAlive: true, maxSockets: 32, timeout: 4_000 };

async function read(response: http.IncomingMessage): Promise<Reply> {
  const zipped = response.headers['content-encoding'] === 'gzip';
  const body = await text(zipped ? response.compose<NodeJS.ReadWriteStream>(createGunzip()) : response);
  return { status: response.statusCode ?? 0, body, retryAfter: response.headers['retry-after'] };
}

/** A transport over kept-alive connections. The time limit starts once a request has a connection to use. */
export function httpTransport(): Transport {
  const agents = { plain: new http.Agent(pool), secure: new https.Agent(pool) };
  const headers = { 'content-type': 'application/json', 'accept-encoding': 'gzip' };
  return (url, body, timeoutMs) => {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<Reply>((resolve, reject) => {
      const [client, agent] = url.protocol === 'https:' ? [https, agents.secure] : [http, agents.plain];
      const request = client.request(url, { method: 'POST', agent, headers }, (response) => {
        read(response).then(resolve, reject);
      });
      request.on('socket', () => {
        timer = setTimeout(
          () => request.destroy(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' })),
          timeoutMs,
        );
      });
      request.on('error', reject).end(body);
    }).finally(() => clearTimeout(timer));
  };
}
