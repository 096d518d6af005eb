import { setTimeout as sleep } from 'node:timers/promises';
import type { Clock } from '../../clock.ts';
import type { Db } from '../../store/database.ts';
import { deleteSend, lockSends, recentSends, recordSend, type Send, updateSend } from '../../store/sends.ts';
import { botFreeAtMs, chatFreeAtMs, isQuiet, type Spending } from './rules.ts';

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
const LONGEST_NAP_MS = 100;

const ignore = (): undefined => undefined;

/**
 * One budget for all that the bot sends, counted in the database so that replicas share it. A lower rank may fill
 * less of each limit, which keeps room for higher ones on every replica. Within a process they also queue by rank.
 */
export class SendBudget {
  #waiters: Waiter[] = [];
  #isServing = false;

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
      const first = this.#waiters.reduce((best, other) => (other.spending.rank < best.spending.rank ? other : best));
      const outcome = await this.#claim(first.spending).catch((error: unknown) => first.fail(error));
      if (typeof outcome !== 'number') {
        if (outcome) first.settle(outcome);
        this.#waiters = this.#waiters.filter((waiter) => waiter !== first);
        continue;
      }
      const leaving = this.#waiters.filter((waiter) => waiter.isImpatient());
      for (const waiter of leaving) waiter.settle({ busyUntilMs: outcome });
      this.#waiters = this.#waiters.filter((waiter) => !leaving.includes(waiter));
      await sleep(Math.min(Math.max(1, outcome - this.clock.nowMs()), LONGEST_NAP_MS));
    }
    this.#isServing = false;
  }

  /** A number is the time at which the bot's own limit has room. */
  #claim(spending: Spending): Promise<Slot | Busy | number> {
    const { chatId, kind, rank } = spending;
    return this.db.transaction(async (tx) => {
      await lockSends(tx);
      const nowMs = this.clock.nowMs();
      const recent = await recentSends(tx, chatId, nowMs);
      const [busyUntilMs, freeAtMs] = [chatFreeAtMs(recent, spending), botFreeAtMs(recent, rank)];
      if (busyUntilMs > nowMs) return { busyUntilMs };
      if (freeAtMs > nowMs) return freeAtMs;
      return this.#slot(await recordSend(tx, { chatId, kind, atMs: nowMs + UNDER_WAY_MS }), isQuiet(recent, chatId));
    });
  }

  /** A request counts from Telegram's answer, so that no delay on the way can bunch two windows' worth into one. */
  #slot(send: Send, wasQuiet: boolean): Slot {
    const { db, clock } = this;
    return {
      used(retryAfter) {
        const kind = retryAfter === undefined ? send.kind : wasQuiet ? 'flood' : 'hold';
        return updateSend(db, send, { kind, atMs: clock.nowMs() + 1000 * (retryAfter ?? 0) }).catch(ignore);
      },
      unused: () => deleteSend(db, send).catch(ignore),
    };
  }

  /** The seconds until a busy chat or bot is free, as a 429 would give them. */
  secondsUntil({ busyUntilMs }: Busy): number {
    return Math.max(1, Math.ceil((busyUntilMs - this.clock.nowMs()) / 1000));
  }
}
