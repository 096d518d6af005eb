import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { InputError } from '../input/index.ts';
import { RpcUnavailableError } from '../rpc/index.ts';
import { Refusal } from '../sale/index.ts';
import { plain, type Variables } from '../texts/index.ts';
import { BusyError } from '../workflows/sales/strangers.ts';

export const refuse = (status: ContentfulStatusCode, key: string, variables?: Variables): HTTPException =>
  new HTTPException(status, { message: plain(key, variables) });

/** The status and words for an error that the person asking can do something about. */
export function explained(error: unknown): { status: ContentfulStatusCode; message: string } | null {
  if (error instanceof HTTPException) return { status: error.status, message: error.message };
  if (error instanceof InputError) return { status: 400, message: error.message };
  if (error instanceof Refusal) return { status: error.code === 'saleNotFound' ? 404 : 422, message: error.message };
  if (error instanceof BusyError) return { status: 503, message: error.message };
  // The provider's own words are for the host, who finds them in the log.
  if (error instanceof RpcUnavailableError) return { status: 503, message: plain('refusal-node-away') };
  return null;
}

/** Answers with an `ActionError`, and leaves what is our own fault to the server's handler. */
export function answerInJson(error: Error, c: Context): Response {
  const known = explained(error);
  if (!known) throw error;
  return c.json({ message: known.message }, known.status, known.status === 503 ? { 'retry-after': '5' } : {});
}
