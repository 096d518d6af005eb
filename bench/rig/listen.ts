import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A plain server on a free loopback port, with the product's own backlog and keep-alive time. */
export async function listen(listener: RequestListener): Promise<{ server: Server; port: number }> {
  const server = createServer({ keepAliveTimeout: 65_000 }, listener);
  await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }), 'listening');
  return { server, port: (server.address() as AddressInfo).port };
}

export function bodyOf(request: IncomingMessage): Promise<string> {
  let body = '';
  request.on('data', (chunk: Buffer) => (body += chunk.toString()));
  return new Promise((resolve) => request.on('end', () => resolve(body)));
}
