import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';
import { isLoopback } from '../loopback.ts';

const LOOPBACK_PEER = /^(::1$|(::ffff:)?127\.)/;
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];

/**
 * The sandbox signs for its wallets and speaks for its people, so it answers this machine only. A tunnel or a rebound
 * DNS name also connects from loopback, which is why the host name and proxy headers count too.
 */
export const thisMachineOnly: MiddlewareHandler<{ Bindings: HttpBindings }> = async (c, next) => {
  const local =
    LOOPBACK_PEER.test(c.env.incoming.socket.remoteAddress ?? '') &&
    isLoopback(new URL(c.req.url)) &&
    !PROXY_HEADERS.some((name) => c.req.header(name));
  return local ? next() : c.text('The sandbox answers on 127.0.0.1 only.', 403);
};

/** Refuses a write that another site's page makes. Scripts and tests send no origin, and pass. */
export const sameOriginWrites: MiddlewareHandler = async (c, next) => {
  const own = new URL(c.req.url).origin;
  const foreign =
    (c.req.header('origin') ?? own) !== own || (c.req.header('sec-fetch-site') ?? 'same-origin') !== 'same-origin';
  return c.req.method !== 'GET' && foreign
    ? c.json({ message: 'Only the sandbox’s own pages may do this.' }, 403)
    : next();
};
