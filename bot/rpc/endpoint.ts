import { Allowance, type Spent } from './allowance.ts';
import { KeyLimit } from './key-limit.ts';
import type { Lane } from './lanes.ts';
import { Pacer } from './pacer.ts';
import { quotable, scrub } from './scrub.ts';
import { TOO_FAST, USED_UP, type Verdict } from './verdict.ts';

export const SHUN_MS = 30_000;
/** A wrong header must not cut a node off for good. */
const LONGEST_PAUSE_MS = 60_000;
/** A node that names a shorter pause than this paces us itself. */
const SHORTEST_LESSON_MS = 1000;
/** Calls a second of the smallest plans. */
const SMALLEST_PLAN = 10;
/** Plans limit these apart, down to one a second. Their 429s must not slow the reads that buyers wait for. */
const LIMITED_APART = ['sendTransaction', 'getProgramAccounts'];
/** A rate limit lets something through every second or so, and no plan's window is longer than a minute. */
const USED_UP_AFTER_MS = { hinted: 2000, unexplained: 65_000 };

/** One RPC node, and what is known of its plan. Providers put the key in the URL, so only its host is ever shown. */
export class Endpoint {
  readonly url: URL;
  readonly keyLimit = new KeyLimit();
  readonly pacer: Pacer;
  /** Until when other nodes are preferred because this one failed, on the `performance.now()` clock. */
  shunnedUntilMs = 0;
  servedAtMs = -Infinity;
  /** Why it last refused a call for its allowance, for the calls that are not even sent. */
  lastLimit: Verdict = TOO_FAST;
  /** The run of 429s since it last took a call. */
  #refusals?: { sinceMs: number; lastMs: number };
  readonly #apart = new Map(LIMITED_APART.map((method) => [method, new Pacer(new Allowance(Infinity, 1))]));

  constructor(address: string, rate = Infinity) {
    if (!URL.canParse(address) || !/^https?:/i.test(address)) {
      throw new Error('An RPC URL must start with http:// or https://, such as https://api.devnet.solana.com.');
    }
    this.url = new URL(address);
    this.pacer = new Pacer(new Allowance(rate, SMALLEST_PLAN));
  }

  get host(): string {
    return this.url.host;
  }

  /** When the node's own `Retry-After` runs out. */
  pausedUntilMs(method: string): number {
    return Math.max(this.pacer.pausedUntilMs, this.#pacerOf(method).pausedUntilMs);
  }

  /** Waits until a call may leave. It gives `null` if that is not before the deadline. */
  async turn(method: string, lane: Lane, deadlineMs: number): Promise<Spent | null> {
    const apart = this.#apart.get(method);
    if (!apart) return this.pacer.turn(lane, deadlineMs);
    const spent = await apart.turn(lane, deadlineMs);
    return spent && (await this.pacer.turn(lane, deadlineMs)) && spent;
  }

  /** Learns from how a call ended, and gives the verdict as it may be shown. */
  note(method: string, spent: Spent, given: Verdict, longestWaitMs: number): Verdict {
    const nowMs = performance.now();
    const verdict = this.#withoutKey(given);
    const { outcome, pauseMs } = verdict;
    if (outcome === 'ok') {
      [this.servedAtMs, this.#refusals] = [nowMs, undefined];
      return verdict;
    }
    const isLimit = outcome === 'rate-limited' || outcome === 'exhausted';
    const pacer = isLimit ? this.#pacerOf(method) : this.pacer;
    if (pauseMs) pacer.pause(nowMs + Math.min(pauseMs, LONGEST_PAUSE_MS));
    if (pauseMs && pauseMs > longestWaitMs) pacer.dismiss();
    if (outcome !== 'refused' && pacer === this.pacer) this.shunnedUntilMs = nowMs + SHUN_MS;
    if (!isLimit) return verdict;
    this.lastLimit = { ...verdict, ...(this.#isUsedUp(outcome === 'exhausted', nowMs) ? USED_UP : TOO_FAST) };
    if ((pauseMs ?? Infinity) >= SHORTEST_LESSON_MS) pacer.allowance.learnFrom(spent, nowMs);
    return this.lastLimit;
  }

  #pacerOf(method: string): Pacer {
    return this.#apart.get(method) ?? this.pacer;
  }

  #isUsedUp(isHinted: boolean, nowMs: number): boolean {
    const run = this.#refusals;
    const sinceMs = run && nowMs - run.lastMs < 2 * LONGEST_PAUSE_MS ? run.sinceMs : nowMs;
    this.#refusals = { sinceMs, lastMs: nowMs };
    if (isHinted) return nowMs - this.servedAtMs > USED_UP_AFTER_MS.hinted;
    return nowMs - sinceMs > USED_UP_AFTER_MS.unexplained;
  }

  #withoutKey(verdict: Verdict): Verdict {
    if (verdict.words) return { ...verdict, words: quotable(this.url, verdict.words) };
    return verdict.body?.includes('"error"') ? { ...verdict, body: scrub(this.url, verdict.body) } : verdict;
  }
}
