import DataLoader from 'dataloader';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Clock } from '../clock.ts';
import type { Db } from '../store/database.ts';
import { deleteSend, lockSends, recentSends, recordSends, type Send, updateSends } from '../store/sends.ts';
import { botFreeAtMs, chatFreeAtMs, type Send as Counted, isQuiet, type Spending } from './limits.ts';

/** Leave to make one request. One of its functions must be called afterwards; neither throws. */
export interface Slot {
  /** Telegram has answered: with a 429, if `retryAfter` is given. */
  used(retryAfter?: number): Promise<void>;
  unused(): Promise<void>;
}

export interface Busy {
  busyUntilMs: number;
}

interface Waiter {
  spending: Spending;
  isImpatient(): boolean;
  settle(outcome: Slot | Busy): void;
  fail(error: unknown): void;
}

/** How long a request counts as under way if its replica never reports its end. */
const UNDER_WAY_MS = 3000;
/** While the bot is at its limit, those who wait are served together this often. */
const NAP_MS = 50;
/** More than can be served at once. */
const MOST_AT_ONCE = 40;

const ignore = (): undefined => undefined;

/**
 * One budget for all that the bot sends, counted in the database so that replicas share it. A lower rank may fill
 * less of each limit, which keeps room for higher ones on every replica. Within a process they also queue by rank.
 */
export class SendBudget {
  #waiters: Waiter[] = [];
  #isServing = false;
  readonly #answered = new DataLoader<Send, undefined>(
    async (sends) => {
      await updateSends(this.db, [...sends], { atMs: this.clock.nowMs() }).catch(ignore);
      return sends.map(ignore);
    },
    { cache: false, batchScheduleFn: (run) => void setImmediate(run) },
  );

  constructor(
    private readonly db: Db,
    private readonly clock: Clock,
  ) {}

  /** Waits up to `patienceMs` for the bot's own limit. A chat that is busy is reported without waiting. */
  take(spending: Spending, patienceMs: number, signal?: AbortSignal): Promise<Slot | Busy> {
    const deadline = performance.now() + patienceMs;
    const isImpatient = (): boolean => Boolean(signal?.aborted) || performance.now() > deadline;
    return new Promise((settle, fail) => {
      this.#waiters.push({ spending, isImpatient, settle, fail });
      if (!this.#isServing) void this.#serve();
    });
  }

  async #serve(): Promise<void> {
    this.#isServing = true;
    while (this.#waiters.length > 0) {
      const first = this.#waiters.sort((a, b) => a.spending.rank - b.spending.rank).slice(0, MOST_AT_ONCE);
      const outcomes = await this.#claim(first.map(({ spending }) => spending)).catch((error: unknown) => {
        for (const waiter of first) waiter.fail(error);
      });
      const freeAtMs = outcomes?.findLast((outcome) => typeof outcome === 'number');
      this.#waiters = this.#waiters.filter((waiter) => {
        if (!outcomes) return !first.includes(waiter);
        const outcome = outcomes[first.indexOf(waiter)] ?? freeAtMs;
        if (outcome === undefined || (typeof outcome === 'number' && !waiter.isImpatient())) return true;
        waiter.settle(typeof outcome === 'number' ? { busyUntilMs: outcome } : outcome);
        return false;
      });
      if (freeAtMs !== undefined) await sleep(NAP_MS);
    }
    this.#isServing = false;
  }

  /** Counts each request that there is room for, in order. A number is the time at which the bot's own limit has room. */
  #claim(spendings: Spending[]): Promise<(Slot | Busy | number)[]> {
    return this.db.transaction(async (tx) => {
      await lockSends(tx);
      const nowMs = this.clock.nowMs();
      const before = await recentSends(
        tx,
        spendings.map(({ chatId }) => chatId),
        nowMs,
      );
      const claimed: Counted[] = [];
      const refusals = spendings.map((spending) => {
        const recent = [...claimed, ...before].sort((a, b) => b.atMs - a.atMs);
        const [busyUntilMs, freeAtMs] = [chatFreeAtMs(recent, spending), botFreeAtMs(recent, spending.rank)];
        if (busyUntilMs > nowMs) return { busyUntilMs };
        if (freeAtMs > nowMs) return freeAtMs;
        return void claimed.push({ chatId: spending.chatId, kind: spending.kind, atMs: nowMs + UNDER_WAY_MS });
      });
      const slots = (await recordSends(tx, claimed)).map((send) => this.#slot(send, isQuiet(before, send.chatId)));
      return refusals.map((refusal) => refusal ?? slots.shift()!);
    });
  }

  /** A request counts from Telegram's answer, so that no delay on the way can bunch two windows' worth into one. */
  #slot(send: Send, wasQuiet: boolean): Slot {
    const { db, clock } = this;
    const held = (seconds: number): Partial<Send> => ({
      kind: wasQuiet ? 'flood' : 'hold',
      atMs: clock.nowMs() + 1000 * seconds,
    });
    return {
      used: (retryAfter) =>
        retryAfter === undefined ? this.#answered.load(send) : updateSends(db, [send], held(retryAfter)).catch(ignore),
      unused: () => deleteSend(db, send).catch(ignore),
    };
  }

  /** The seconds until a busy chat or bot is free, as a 429 would give them. */
  secondsUntil({ busyUntilMs }: Busy): number {
    return Math.max(1, Math.ceil((busyUntilMs - this.clock.nowMs()) / 1000));
  }
}
