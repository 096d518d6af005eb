import type { Reply } from './transport.ts';

/** How one request to one node ended. */
export type Outcome = 'ok' | 'rate-limited' | 'timeout' | 'unreachable' | 'behind' | 'refused' | 'failed';

export interface Verdict {
  outcome: Outcome;
  /** For people: completes the sentence "the node ...". */
  reason: string;
  /** A JSON-RPC reply that the caller can be given if no node does better. */
  body?: string;
  /** How long the node asked to be left alone. */
  pauseMs?: number;
}

const CODES = new Map<unknown, Outcome>([
  [429, 'rate-limited'],
  [-32429, 'rate-limited'],
  [-32005, 'behind'],
  [-32016, 'behind'],
  [-32020, 'behind'],
  [410, 'refused'],
  [-32010, 'refused'],
  [-32011, 'refused'],
  [-32601, 'refused'],
  [-32019, 'failed'],
  [-32603, 'failed'],
]);

/** `Retry-After` is either seconds or a date. */
function pauseOf(header: string | undefined): number | undefined {
  if (!header) return undefined;
  const pauseMs = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return pauseMs > 0 ? pauseMs : undefined;
}

function errorCodesIn(body: string): unknown[] {
  if (!body.includes('"error"')) return [];
  const replies = [JSON.parse(body) as { error?: { code?: unknown } } | null].flat();
  return replies.map((reply) => reply?.error?.code);
}

function judgeBody(body: string): Verdict {
  const garbled: Verdict = { outcome: 'failed', reason: 'answered with something other than JSON-RPC' };
  if (!/^\s*[[{]/.test(body) || !/[\]}]$/.test(body.trimEnd())) return garbled;
  try {
    const code = errorCodesIn(body).find((candidate) => CODES.has(candidate));
    return { outcome: CODES.get(code) ?? 'ok', reason: `answered with error ${String(code)}`, body };
  } catch {
    return garbled;
  }
}

/** Tells a node's trouble, which another try or another node may get past, from an answer, which may be an error. */
export function judgeReply({ status, body, retryAfter }: Reply): Verdict {
  if (status === 200) return judgeBody(body);
  const pauseMs = pauseOf(retryAfter);
  if (status === 429) return { outcome: 'rate-limited', reason: 'is limiting our requests (429)', pauseMs };
  if (status >= 500 || status === 408) return { outcome: 'failed', reason: `failed (${status})`, pauseMs };
  const advice = status === 401 || status === 403 ? ': check the key in its URL' : '';
  return { outcome: 'refused', reason: `refused the request (${status})${advice}` };
}

/** Keeps only the error's code: its message may quote the URL. */
export function judgeError(error: unknown): Verdict {
  const { code } = error as { code?: string };
  if (code === 'ETIMEDOUT') return { outcome: 'timeout', reason: 'did not answer in time' };
  return { outcome: 'unreachable', reason: `could not be reached${code ? ` (${code})` : ''}` };
}
