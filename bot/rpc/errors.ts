import type { Outcome } from './verdict.ts';

/**
 * No RPC node served the request. The message has each node's own explanation. The request may still have reached
 * one, so a transaction in it may yet land.
 */
export class RpcUnavailableError extends Error {
  override readonly name = 'RpcUnavailableError';

  constructor(
    message: string,
    /** How it ended at each node. */
    readonly outcomes: Outcome[] = [],
    /** A node's JSON-RPC error code, if one gave any. */
    readonly code?: unknown,
  ) {
    super(message);
  }
}

/** Whether a request failed only for a rate limit or used-up credits, so that asking in another way would not help. */
export function isOverAllowance(error: unknown): boolean {
  if (error instanceof RpcUnavailableError) {
    return error.outcomes.every((outcome) => outcome === 'rate-limited' || outcome === 'exhausted');
  }
  // A plain web3.js connection puts the HTTP status first.
  const { code, message } = Object(error) as { code?: unknown; message?: string };
  return code === 429 || code === -32429 || /^429\b/.test(message ?? '');
}
