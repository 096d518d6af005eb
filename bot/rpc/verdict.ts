import type { Reply } from './transport.ts';

/** How one request to one node ended. `exhausted` is a plan whose credits are used up, which waiting does not cure. */
export type Outcome = 'ok' | 'rate-limited' | 'exhausted' | 'timeout' | 'unreachable' | 'behind' | 'refused' | 'failed';

export interface Verdict {
  outcome: Outcome;
  /** For people: completes the sentence "the node ...". */
  reason: string;
  /** The provider's own explanation. It may quote the URL's key. */
  words?: string;
  /** Of the JSON-RPC error. */
  code?: unknown;
  /** The reply, when it is an answer. */
  body?: string;
  /** How long the node asked to be left alone. */
  pauseMs?: number;
}

interface RpcError {
  code?: unknown;
  message?: unknown;
}

const CODES = new Map<unknown, Outcome>([
  [429, 'rate-limited'],
  [-32429, 'rate-limited'],
  [-32005, 'behind'],
  [-32016, 'behind'],
  [-32020, 'behind'],
  [-32010, 'refused'],
  [-32011, 'refused'],
  [-32019, 'failed'],
  [-32603, 'failed'],
]);

const ADVICE = new Map([
  [401, ', so check the key in its URL'],
  [402, ', so check its plan and credits'],
  [403, ', so check its plan and the key in its URL'],
]);

/** We never ask these wrongly and the chain has no "no" for them, so any error is the node's own. */
const BULK_READS = ['getMultipleAccounts', 'getProgramAccounts'];
/** Bad parameters, and the codes in which a validator speaks of the chain: every node would say the same. */
const isAnswer = (code: unknown): boolean =>
  code === -32602 || (typeof code === 'number' && code <= -32001 && code >= -32021);

/** Without a 429, only the plainest words make a rate limit: a refusal may well advertise a plan's higher ones. */
const SAYS_TOO_FAST = /too many requests|rate.?limit(ed| exceeded| reached)/i;
const NAMES_A_RATE = /rate.?limit|(per |\/ ?)(s|sec|second|min|minute)\b/i;
const SAYS_USED_UP = /usage|credit|quota|month|daily|billing/i;

/** `Retry-After` is either seconds or a date. */
function pauseOf(header: string | undefined): number | undefined {
  if (!header) return undefined;
  const pauseMs = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return pauseMs > 0 ? pauseMs : undefined;
}

/** The errors of a reply or of a batch of them. It throws unless the body is JSON. */
function errorsIn(body: string): RpcError[] {
  const replies = [JSON.parse(body) as { error?: RpcError | string } | null].flat();
  return replies.flatMap((reply) => (typeof reply?.error === 'string' ? { message: reply.error } : reply?.error || []));
}

/** What the body of a refusal says, be it JSON-RPC, other JSON, text or a web page. */
function explanationIn(body: string): Pick<Verdict, 'words' | 'code'> {
  try {
    const { code, message } = errorsIn(body)[0] ?? (JSON.parse(body) as RpcError);
    return { code, words: typeof message === 'string' ? message : body };
  } catch {
    return { words: body.slice(0, 20_000).replace(/<(head|script|style)\b.*?<\/\1>|<[^<>]*>/gis, ' ') };
  }
}

export const TOO_FAST = { outcome: 'rate-limited', reason: 'is limiting our requests (429)' } as const;
export const USED_UP = { outcome: 'exhausted', reason: "has used up its plan's credits" } as const;

/** Words can only hint at used-up credits. The endpoint, which sees what else the node takes, has the last say. */
const overAllowance = (words = ''): Verdict =>
  SAYS_USED_UP.test(words) && !NAMES_A_RATE.test(words) ? USED_UP : TOO_FAST;

function judgeRpcError(method: string, { code, message }: RpcError): Verdict | undefined {
  const words = typeof message === 'string' ? message : '';
  const known = CODES.get(code);
  if (known === 'rate-limited' || SAYS_TOO_FAST.test(words)) return { ...overAllowance(words), words, code };
  if (!known && isAnswer(code) && !BULK_READS.includes(method)) return undefined;
  const outcome = known ?? 'refused';
  const what = outcome === 'refused' ? 'refused the request' : outcome === 'behind' ? 'is behind' : 'failed';
  const number = typeof code === 'number' ? ` (error ${code})` : '';
  return { outcome, reason: `${what}${number}`, words, code };
}

function judgeBody(method: string, body: string): Verdict {
  const garbled = (): Verdict => ({
    outcome: 'failed',
    reason: 'answered with something other than JSON-RPC',
    ...explanationIn(body),
  });
  if (!/^\s*[[{]/.test(body) || !/[\]}]$/.test(body.trimEnd())) return garbled();
  try {
    const errors = body.includes('"error"') ? errorsIn(body) : [];
    if (errors.length === 0 && !body.includes('"result"')) return garbled();
    return (
      errors.flatMap((error) => judgeRpcError(method, error) ?? [])[0] ?? { outcome: 'ok', reason: 'answered', body }
    );
  } catch {
    return garbled();
  }
}

/** Tells a node's trouble, which another try or another node may get past, from an answer, which may be an error. */
export function judgeReply(method: string, { status, body, retryAfter }: Reply): Verdict {
  const pauseMs = pauseOf(retryAfter);
  if (status === 200) return { ...judgeBody(method, body), pauseMs };
  const said = explanationIn(body);
  if (status === 429 || CODES.get(said.code) === 'rate-limited' || SAYS_TOO_FAST.test(said.words ?? '')) {
    return { ...overAllowance(said.words), ...said, pauseMs };
  }
  if (status >= 500 || status === 408) return { outcome: 'failed', reason: `failed (${status})`, ...said, pauseMs };
  const advice = ADVICE.get(status) ?? '';
  return { outcome: 'refused', reason: `refused the request (${status})${advice}`, ...said };
}

/** Keeps only the error's code: its message may quote the URL. */
export function judgeError(error: unknown): Verdict {
  const { code } = error as { code?: string };
  if (code === 'ETIMEDOUT') return { outcome: 'timeout', reason: 'did not answer in time' };
  return { outcome: 'unreachable', reason: `could not be reached${code ? ` (${code})` : ''}` };
}
