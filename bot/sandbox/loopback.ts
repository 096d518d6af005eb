import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';

export interface LoopbackServer {
  url: string;
  stop: () => Promise<void>;
}

/** Serves a fetch handler on a free loopback port. */
export async function serveOnLoopback(handle: Parameters<typeof getRequestListener>[0]): Promise<LoopbackServer> {
  const listener = getRequestListener(handle, { overrideGlobalObjects: false });
  // Idle connections stay open: closing one just as a client reuses it would look like a lost reply.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => void listener(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async stop() {
      const closed = once(server, 'close');
      server.close().closeAllConnections();
      await closed;
    },
  };
}

export const isLoopback = (url: URL): boolean => ['127.0.0.1', '[::1]', 'localhost'].includes(url.hostname);
