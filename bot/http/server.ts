import { getRequestListener } from '@hono/node-server';
import { ACTIONS_CORS_HEADERS } from '@solana/actions';
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { routePath } from 'hono/route';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import type { WebEnv, WebFeature, WebParts } from './feature.ts';
import { limitAddresses, limitBodies, MAX_BODY_BYTES, securityHeaders } from './guards.ts';

const DRAIN_MS = 10_000;
const TIMEOUTS = {
  // Idle connections outlast the minute that proxies keep theirs for, so a proxy never writes to a closed one.
  keepAliveTimeout: 65_000,
  headersTimeout: 15_000,
  requestTimeout: 30_000,
  // Node's own half minute between checks would let a request overstay by that much.
  connectionsCheckingInterval: 1000,
};

/** The whole site. `selfGuarded` routes come first, and bring their own limits. */
export function createSite(
  services: Services,
  features: WebFeature[],
  selfGuarded: WebParts['routes'][],
): RequestListener {
  const parts = features.map((feature) => feature(services));
  const app = new Hono<WebEnv>();
  const mount = (routes: WebParts['routes']): unknown => app.route('/', routes as Hono<WebEnv>);

  selfGuarded.forEach(mount);
  app.use(securityHeaders, ...parts.flatMap(({ before }) => before ?? []));
  app.use(limitAddresses(services), limitBodies(MAX_BODY_BYTES));
  for (const { routes } of parts) mount(routes);
  app.notFound((c) => c.json({ message: plain('refusal-no-route') }, 404));
  app.onError((err, c) => {
    if (err instanceof HTTPException) return c.json({ message: err.message }, err.status);
    services.log.error({ err, route: routePath(c) }, 'A request failed');
    return c.json({ message: plain('refusal-our-fault') }, 500);
  });

  const fastPaths = parts.flatMap(({ fastPath }) => fastPath ?? []);
  const viaHono = getRequestListener(app.fetch);
  return (request, response) => {
    for (const answer of fastPaths) if (answer(request, response)) return;
    void viaHono(request, response).then(() => services.metrics.requests.inc({ status: response.statusCode }));
  };
}

export interface Listener {
  port: number;
  /** Until this is called, every request is told to come back. */
  serve(site: RequestListener): void;
  /** Lets requests in hand finish, for ten seconds at most. */
  close(): Promise<void>;
}

const starting: RequestListener = (_request, response) => {
  response.writeHead(503, { ...ACTIONS_CORS_HEADERS, 'Content-Type': 'application/json', 'Retry-After': '1' });
  response.end(JSON.stringify({ message: plain('refusal-starting') }));
};

/** Takes the port before the site exists, because the site's links may need to know it. */
export async function listen(host: string, port: number): Promise<Listener> {
  const server = createServer(TIMEOUTS, starting);
  await once(server.listen({ host, port, backlog: 4096 }), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') throw new Error(`Port ${port} is in use. Choose another with PORT or --port.`);
    throw new Error(`Cannot listen on ${host}:${port} (${error.code}). Check HOST and PORT.`);
  });
  return {
    port: (server.address() as AddressInfo).port,
    serve: (site) => void server.off('request', starting).on('request', site),
    async close() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await once(server.close(), 'close');
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
