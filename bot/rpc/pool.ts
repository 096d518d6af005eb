import { setTimeout as sleep } from 'node:timers/promises';
import { AccountsCall } from './accounts-call.ts';
import { Endpoint, SHUN_MS } from './endpoint.ts';
import { RpcUnavailableError } from './errors.ts';
import { currentLane, type Lane } from './lanes.ts';
import { httpTransport, type Transport } from './transport.ts';
import { judgeError, judgeReply, type Outcome, type Verdict } from './verdict.ts';

/** One request to one node. A batch is reported once, under the method `batch`. */
export interface RpcCall {
  method: string;
  host: string;
  outcome: Outcome;
  durationMs: number;
  /** What went wrong, with the provider's own words and without the key. */
  trouble?: string;
}

export interface PoolOptions {
  /** Requests a second that each node's plan allows. Without it, and below it, the rate is learnt from 429s. */
  rate?: number;
  /** How long one node has to answer one request. 15 s by default. */
  timeoutMs?: number;
  /** Tries per request, over all nodes. Five by default, or one per node if there are more. */
  attempts?: number;
  /** The first pause before asking a node again; it doubles each time. 250 ms by default. */
  backoffMs?: number;
  /** A longer `Retry-After`, or 429s for longer, fail the request instead of holding it. 15 s by default. */
  longestWaitMs?: number;
  /** How long a call that an HTTP client waits for may queue for its turn. No limit by default. */
  longestQueueMs?: number;
  /** How often busy nodes' slots are compared, when there are several. 10 s by default. */
  compareEveryMs?: number;
  /** Hears of every try, for metrics. */
  onCall?: (call: RpcCall) => void;
  transport?: Transport;
}

/** One request on its way through the nodes. */
interface Errand {
  body: string;
  method: string;
  lane: Lane;
  /** It leaves no queue after this time. */
  deadlineMs: number;
  /** How each node has failed it, the latest first. */
  troubles: Map<Endpoint, Verdict[]>;
}

/** Healthy nodes differ by a few slots. */
const MOST_SLOTS_BEHIND = 50;
const GET_SLOT = JSON.stringify({ jsonrpc: '2.0', id: 0, method: 'getSlot', params: [{ commitment: 'confirmed' }] });
const COMPARE_TIMEOUT_MS = 2_000;
/** A node that has taken a call this lately is only busy, so its 429 uses up no try. */
const BUSY_MS = 10_000;
const MOST_DOUBLINGS = 3;
/** A scan is slow to fail, and the caller has another way. */
const SCAN_TRIES_A_NODE = 2;
/** Nobody holds a connection open for these. */
const PATIENT: Lane[] = ['chat', 'job'];
const NO_TURN: Verdict = { outcome: 'rate-limited', reason: 'has more requests waiting than its plan allows' };

const methodOf = (body: string): string =>
  body.startsWith('[') ? 'batch' : (/"method":"(\w+)"/.exec(body)?.[1] ?? 'unknown');

const told = ({ reason, words }: Verdict): string => (words ? `${reason}: "${words}"` : reason);

function isSpent({ method }: Errand, past: Verdict[]): boolean {
  if (past[0] === NO_TURN || past[0]?.outcome === 'refused' || past[0]?.outcome === 'exhausted') return true;
  const failures = past.filter(({ outcome }) => outcome !== 'rate-limited' && outcome !== 'behind');
  return method === 'getProgramAccounts' && failures.length >= SCAN_TRIES_A_NODE;
}

/** RPC nodes in order of preference. Repeating a request is always safe: a signed transaction lands once at most. */
export class Pool {
  readonly endpoints: Endpoint[];
  private readonly options: Required<Omit<PoolOptions, 'rate'>>;
  private comparedAtMs = performance.now();

  constructor(urls: string[], options: PoolOptions) {
    if (urls.length === 0) throw new Error('Give at least one RPC URL.');
    this.endpoints = urls.map((url) => new Endpoint(url, options.rate));
    this.options = {
      timeoutMs: options.timeoutMs ?? 15_000,
      attempts: options.attempts ?? Math.max(5, urls.length),
      backoffMs: options.backoffMs ?? 250,
      longestWaitMs: options.longestWaitMs ?? 15_000,
      longestQueueMs: options.longestQueueMs ?? Infinity,
      compareEveryMs: options.compareEveryMs ?? 10_000,
      onCall: options.onCall ?? (() => undefined),
      transport: options.transport ?? httpTransport(),
    };
  }

  /** The node that takes the calls while nothing more goes wrong. */
  get preferred(): Endpoint {
    return this.endpoints.find(({ shunnedUntilMs }) => shunnedUntilMs < performance.now()) ?? this.endpoints[0]!;
  }

  /** Gives the first real answer to a JSON-RPC body. */
  request(body: string): Promise<string> {
    if (this.endpoints.length > 1 && performance.now() - this.comparedAtMs > this.options.compareEveryMs) {
      void this.shunLaggards();
    }
    return this.run(this.errandOf(body), this.endpoints);
  }

  private errandOf(body: string): Errand {
    const [method, asking] = [methodOf(body), currentLane()];
    // A transaction is read after it has landed, which can wait for those who have yet to buy.
    const lane = asking === 'buyer' && method === 'getTransaction' ? 'receipt' : asking;
    const deadlineMs = PATIENT.includes(lane) ? Infinity : performance.now() + this.options.longestQueueMs;
    return { body, method, lane, deadlineMs, troubles: new Map() };
  }

  private async run(errand: Errand, endpoints: Endpoint[], { whole = false } = {}): Promise<string> {
    const { attempts, longestWaitMs } = this.options;
    const maySplit = !whole && errand.method === 'getMultipleAccounts';
    let limitedSinceMs = Infinity;
    for (let attempt = 0; attempt < attempts;) {
      const next = this.choose(errand, endpoints);
      if (!next) break;
      const { endpoint, waitMs } = next;
      if (waitMs > 0) await sleep(waitMs);
      const limited = maySplit && endpoint.keyLimit.most < Infinity ? new AccountsCall(errand.body) : undefined;
      if (limited && limited.keys.length > endpoint.keyLimit.most) return this.runInParts(limited, endpoint);

      const verdict = await this.ask(endpoint, errand);
      if (verdict.body) return verdict.body;
      if (maySplit && verdict.outcome === 'refused' && (await this.hasTooManyKeys(errand, endpoint))) continue;
      errand.troubles.set(endpoint, [verdict, ...(errand.troubles.get(endpoint) ?? [])]);
      const nowMs = performance.now();
      const isBusy = verdict.outcome === 'rate-limited' && nowMs - endpoint.servedAtMs < BUSY_MS;
      if (isBusy) limitedSinceMs = Math.min(limitedSinceMs, nowMs);
      if (!isBusy || nowMs - limitedSinceMs > longestWaitMs) attempt++;
    }
    throw this.failureOf(errand, endpoints);
  }

  private async runInParts(call: AccountsCall, { keyLimit }: Endpoint): Promise<string> {
    return call.join(await keyLimit.inParts(call.keys, (keys) => this.request(call.bodyFor(keys))));
  }

  private hasTooManyKeys({ body }: Errand, endpoint: Endpoint): Promise<boolean> {
    const call = new AccountsCall(body);
    const takes = (count: number): Promise<boolean> =>
      this.run(this.errandOf(call.bodyFor(call.keys.slice(0, count))), [endpoint], { whole: true }).then(
        () => true,
        (error: RpcUnavailableError) => (error.outcomes[0] === 'refused' ? false : Promise.reject(error)),
      );
    return endpoint.keyLimit.explains(call.keys.length, takes).catch(() => false);
  }

  /** A node that has stopped following the chain answers as if all were well, so only its peers can give it away. */
  private async shunLaggards(): Promise<void> {
    this.comparedAtMs = performance.now();
    const willing = this.endpoints.filter(({ pacer }) => pacer.pausedUntilMs < this.comparedAtMs);
    const errand: Errand = { ...this.errandOf(GET_SLOT), lane: 'buyer', deadlineMs: this.comparedAtMs + 1000 };
    const verdicts = await Promise.all(willing.map((endpoint) => this.ask(endpoint, errand, COMPARE_TIMEOUT_MS)));
    const slots = verdicts.map(({ body = '' }) => Number(/"result":\s*(\d+)/.exec(body)?.[1] ?? 0));
    const oldestAllowed = Math.max(...slots) - MOST_SLOTS_BEHIND;
    for (const [index, endpoint] of willing.entries()) {
      if (slots[index]! < oldestAllowed) endpoint.shunnedUntilMs = performance.now() + SHUN_MS;
    }
  }

  /**
   * The node that can be asked soonest. Among equals it is one in good standing, then one whose queue is shorter by
   * whole seconds, then the earliest in the list.
   */
  private choose(errand: Errand, endpoints: Endpoint[]): { endpoint: Endpoint; waitMs: number } | undefined {
    const now = performance.now();
    const choices = endpoints.flatMap((endpoint) => {
      const past = errand.troubles.get(endpoint) ?? [];
      const limitedMs = endpoint.pausedUntilMs(errand.method) - now;
      if (isSpent(errand, past) || limitedMs > this.options.longestWaitMs) return [];
      const doublings = Math.min(past.length - 1, MOST_DOUBLINGS);
      const backoffMs = past.length && this.options.backoffMs * 2 ** doublings * (1 + Math.random() / 2);
      const shunned = Number(endpoint.shunnedUntilMs > now);
      const backlog = Math.floor(endpoint.pacer.backlogMs(errand.lane) / 1000);
      return [{ endpoint, waitMs: Math.max(limitedMs, backoffMs), shunned, backlog }];
    });
    return choices.sort((a, b) => a.waitMs - b.waitMs || a.shunned - b.shunned || a.backlog - b.backlog)[0];
  }

  private async ask(endpoint: Endpoint, errand: Errand, timeoutMs = this.options.timeoutMs): Promise<Verdict> {
    const { transport, onCall, longestWaitMs } = this.options;
    const { body, method, lane, deadlineMs } = errand;
    const spent = await endpoint.turn(method, lane, deadlineMs);
    if (!spent) return endpoint.pausedUntilMs(method) > performance.now() ? endpoint.lastLimit : NO_TURN;
    const startMs = performance.now();
    const judged = await transport(endpoint.url, body, timeoutMs).then(
      (reply) => judgeReply(method, reply),
      judgeError,
    );
    const verdict = endpoint.note(method, spent, judged, longestWaitMs);
    const { outcome } = verdict;
    const trouble = outcome === 'ok' ? undefined : told(verdict);
    onCall({ method, host: endpoint.host, outcome, durationMs: performance.now() - startMs, trouble });
    return verdict;
  }

  private failureOf({ method, troubles }: Errand, endpoints: Endpoint[]): RpcUnavailableError {
    const latest = endpoints.map((endpoint) => ({
      host: endpoint.host,
      ...(troubles.get(endpoint)?.[0] ?? endpoint.lastLimit),
    }));
    const reasons = latest.map((verdict) => `${verdict.host} ${told(verdict)}`);
    // A caller can wait for a node that is behind, so that code comes first.
    const coded = latest.find(({ outcome }) => outcome === 'behind') ?? latest.find(({ code }) => code !== undefined);
    return new RpcUnavailableError(
      `No RPC node answered ${method}: ${reasons.join('; ')}.`,
      latest.map(({ outcome }) => outcome),
      coded?.code,
    );
  }
}
