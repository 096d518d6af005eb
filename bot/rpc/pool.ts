import { setTimeout as sleep } from 'node:timers/promises';
import { Endpoint, RpcUnavailableError } from './endpoint.ts';
import { httpTransport, type Transport } from './transport.ts';
import { judgeError, judgeReply, type Outcome, type Verdict } from './verdict.ts';

/** One request to one node. A batch is reported once, under the method `batch`. */
export interface RpcCall {
  method: string;
  host: string;
  outcome: Outcome;
  durationMs: number;
}

export interface PoolOptions {
  /** How long one node has to answer one request. 15 s by default. */
  timeoutMs?: number;
  /** Tries per request, over all nodes. Five by default, or one per node if there are more. */
  attempts?: number;
  /** The first pause before asking a node again; it doubles each time. 250 ms by default. */
  backoffMs?: number;
  /** A longer `Retry-After` fails the request instead of holding it. 15 s by default. */
  longestWaitMs?: number;
  /** How often busy nodes' slots are compared, when there are several. 10 s by default. */
  compareEveryMs?: number;
  /** Hears of every try, for metrics. */
  onCall?: (call: RpcCall) => void;
  transport?: Transport;
}

const SHUN_MS = 30_000;
/** Healthy nodes differ by a few slots. */
const MOST_SLOTS_BEHIND = 50;
const GET_SLOT = JSON.stringify({ jsonrpc: '2.0', id: 0, method: 'getSlot', params: [{ commitment: 'confirmed' }] });
const COMPARE_TIMEOUT_MS = 2_000;
/** A wrong header must not cut a node off for good. */
const LONGEST_PAUSE_MS = 60_000;

const methodOf = (body: string): string =>
  body.startsWith('[') ? 'batch' : (/"method":"(\w+)"/.exec(body)?.[1] ?? 'unknown');

/** RPC nodes in order of preference. Repeating a request is always safe: a signed transaction lands once at most. */
export class Pool {
  readonly endpoints: Endpoint[];
  private readonly options: Required<PoolOptions>;
  private comparedAtMs = performance.now();

  constructor(urls: string[], options: PoolOptions) {
    if (urls.length === 0) throw new Error('Give at least one RPC URL.');
    this.endpoints = urls.map((url) => new Endpoint(url));
    this.options = {
      timeoutMs: options.timeoutMs ?? 15_000,
      attempts: options.attempts ?? Math.max(5, urls.length),
      backoffMs: options.backoffMs ?? 250,
      longestWaitMs: options.longestWaitMs ?? 15_000,
      compareEveryMs: options.compareEveryMs ?? 10_000,
      onCall: options.onCall ?? (() => undefined),
      transport: options.transport ?? httpTransport(),
    };
  }

  /** Gives the first real answer to a JSON-RPC body. */
  async request(body: string): Promise<string> {
    if (this.endpoints.length > 1 && performance.now() - this.comparedAtMs > this.options.compareEveryMs) {
      void this.shunLaggards();
    }
    const troubles = new Map<Endpoint, Verdict[]>();
    for (let attempt = 0; attempt < this.options.attempts; attempt++) {
      const next = this.choose(troubles);
      if (!next) break;
      if (next.waitMs > 0) await sleep(next.waitMs);
      const verdict = await this.ask(next.endpoint, body);
      if (verdict.outcome === 'ok' && verdict.body) return verdict.body;
      troubles.set(next.endpoint, [verdict, ...(troubles.get(next.endpoint) ?? [])]);
    }
    return this.giveUp(troubles);
  }

  /** A node that has stopped following the chain answers as if all were well, so only its peers can give it away. */
  private async shunLaggards(): Promise<void> {
    this.comparedAtMs = performance.now();
    const willing = this.endpoints.filter(({ limitedUntilMs }) => limitedUntilMs < this.comparedAtMs);
    const verdicts = await Promise.all(willing.map((endpoint) => this.ask(endpoint, GET_SLOT, COMPARE_TIMEOUT_MS)));
    const slots = verdicts.map(({ body = '' }) => Number(/"result":\s*(\d+)/.exec(body)?.[1] ?? 0));
    const oldestAllowed = Math.max(...slots) - MOST_SLOTS_BEHIND;
    for (const [index, endpoint] of willing.entries()) {
      if (slots[index]! < oldestAllowed) endpoint.shunnedUntilMs = performance.now() + SHUN_MS;
    }
  }

  /** The node that can be asked soonest; among equals, one in good standing, then the earliest in the list. */
  private choose(troubles: Map<Endpoint, Verdict[]>): { endpoint: Endpoint; waitMs: number } | undefined {
    const now = performance.now();
    const choices = this.endpoints.flatMap((endpoint) => {
      const past = troubles.get(endpoint) ?? [];
      const limitedMs = endpoint.limitedUntilMs - now;
      if (past[0]?.outcome === 'refused' || limitedMs > this.options.longestWaitMs) return [];
      const backoffMs = past.length && this.options.backoffMs * 2 ** (past.length - 1) * (1 + Math.random() / 2);
      return [{ endpoint, waitMs: Math.max(limitedMs, backoffMs), shunned: Number(endpoint.shunnedUntilMs > now) }];
    });
    return choices.sort((a, b) => a.waitMs - b.waitMs || a.shunned - b.shunned)[0];
  }

  private async ask(endpoint: Endpoint, body: string, timeoutMs = this.options.timeoutMs): Promise<Verdict> {
    const { transport, onCall } = this.options;
    const startMs = performance.now();
    const verdict = await transport(endpoint.url, body, timeoutMs).then(judgeReply, judgeError);
    const { outcome, pauseMs } = verdict;
    const endMs = performance.now();
    onCall({ method: methodOf(body), host: endpoint.host, outcome, durationMs: endMs - startMs });
    if (pauseMs) endpoint.limitedUntilMs = endMs + Math.min(pauseMs, LONGEST_PAUSE_MS);
    if (outcome !== 'ok' && outcome !== 'refused') endpoint.shunnedUntilMs = endMs + SHUN_MS;
    return verdict.body?.includes('"error"') ? { ...verdict, body: endpoint.scrub(verdict.body) } : verdict;
  }

  /** A node's own JSON-RPC error says more than ours, so the caller gets that if there is one. */
  private giveUp(troubles: Map<Endpoint, Verdict[]>): string {
    const latest = this.endpoints.map((endpoint) => ({ host: endpoint.host, ...troubles.get(endpoint)?.[0] }));
    const answer = latest.find(({ body }) => body)?.body;
    if (answer) return answer;
    const reasons = latest.map(({ host, reason = 'is limiting our requests (429)' }) => `${host} ${reason}`);
    throw new RpcUnavailableError(`No RPC node answered: ${reasons.join('; ')}.`);
  }
}
