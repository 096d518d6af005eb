import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { createHash, timingSafeEqual } from 'node:crypto';
import type { Services } from '../services.ts';
import { plain } from '../texts/index.ts';
import { clientAddress } from './client-address.ts';
import type { WebEnv } from './feature.ts';

export const MAX_BODY_BYTES = 32 * 1024;

export const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; " +
  "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const SECURITY_HEADERS = Object.entries({
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  // The path of a signing link is its secret.
  'referrer-policy': 'no-referrer',
});

/** Set on Node's response, where a header of the same name from a route replaces them. */
export const securityHeaders: MiddlewareHandler<WebEnv> = (c, next) => {
  for (const [name, value] of SECURITY_HEADERS) c.env.outgoing.setHeader(name, value);
  return next();
};

export function limitBodies(maxSize: number): MiddlewareHandler<WebEnv> {
  const message = plain('refusal-too-large', { kilobytes: String(maxSize / 1024) });
  const measure = bodyLimit({ maxSize, onError: (c) => c.json({ message }, 413) });
  return (c, next) => {
    // Node holds a body to its stated length, and measuring it here would copy it through a stream.
    const { 'content-length': length = 0, 'transfer-encoding': encoding } = c.env.incoming.headers;
    if (encoding) return measure(c, next);
    return Number(length) > maxSize ? Promise.resolve(c.json({ message }, 413)) : next();
  };
}

export function limitAddresses({ limiter, settings }: Services): MiddlewareHandler<WebEnv> {
  const requests = limiter({ name: 'requests', uses: settings.REQUESTS_PER_MINUTE, seconds: 60 });
  return async (c, next) => {
    const seconds = await requests(clientAddress(c.env.incoming, settings.TRUSTED_PROXIES));
    if (seconds === 0) return next();
    const message = plain('refusal-too-many', { seconds });
    return c.json({ message }, 429, { 'retry-after': String(seconds) });
  };
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Takes as long for a near miss as for a wild one. */
export const isSameSecret = (given: string | undefined, secret: string): boolean =>
  timingSafeEqual(digest(given ?? ''), digest(secret));
