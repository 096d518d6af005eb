import type { Update } from 'grammy/types';
import { isLoopback } from '../loopback.ts';
import { conflict } from './errors.ts';
import type { State, Webhook } from './model.ts';

/** Carries one webhook request to the bot. */
export type WebhookFetch = (url: string, init: RequestInit) => Promise<Response>;

const KEPT_FOR = 24 * 3600;
const RETRY_MS = 250;
const WEBHOOK_TIMEOUT_MS = 60_000;
const ONLY_ON_REQUEST = ['chat_member'];

const loopbackOnly: WebhookFetch = (url, init) =>
  isLoopback(new URL(url)) ? fetch(url, init) : Promise.reject(new Error('Only loopback webhooks are called'));

/** What the queue needs of the network that owns it. */
interface Host {
  state: State;
  now(): number;
  changed(): void;
  until<T>(find: () => T | undefined, timeoutMs: number): Promise<T | undefined>;
}

/** Updates on their way to the bot, by long polling or by webhook. Each stays until the bot has confirmed it. */
export class UpdateQueue {
  /** While set, every update reaches the bot twice. */
  twice = false;
  lastWebhookError?: { date: number; message: string };
  #paused = false;
  #closed = false;
  #posting = false;
  #last?: Update;
  #repeats: Update[] = [];
  #poll?: { endedBy?: string };

  constructor(
    private readonly network: Host,
    private readonly webhookFetch: WebhookFetch = loopbackOnly,
  ) {}

  push(body: Omit<Update, 'update_id'>): void {
    const { state } = this.network;
    const [kind = ''] = Object.keys(body);
    const wanted = state.allowedUpdates.length ? state.allowedUpdates.includes(kind) : !ONLY_ON_REQUEST.includes(kind);
    if (!wanted) return;
    this.#last = structuredClone({ update_id: ++state.lastUpdateId, ...body });
    state.pending.push({ update: this.#last, date: this.network.now() });
    if (this.twice) this.#repeats.push(this.#last);
    this.wake();
  }

  /** Delivers the latest update once more, under the same id. */
  repeatLast(): void {
    if (this.#last) this.#repeats.push(this.#last);
    this.wake();
  }

  /** Holds updates back, as during an outage. */
  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.wake();
  }

  wake(): void {
    this.network.changed();
    if (!this.#posting) void this.#postAll();
  }

  close(): void {
    this.#closed = true;
    this.network.changed();
  }

  /** Ends the waiting `getUpdates` request, if there is one, with a 409. */
  endPoll(reason: string): void {
    if (this.#poll) this.#poll.endedBy = reason;
    this.network.changed();
  }

  async poll(offset: number, limit: number, timeout: number, hungUp: AbortSignal): Promise<Update[]> {
    const { state } = this.network;
    this.endPoll('terminated by other getUpdates request; make sure that only one bot instance is running');
    const poll: { endedBy?: string } = (this.#poll = {});
    state.pending =
      offset < 0 ? state.pending.slice(offset) : state.pending.filter(({ update }) => update.update_id >= offset);
    hungUp.addEventListener('abort', () => this.network.changed());

    const isOver = (): boolean => this.#closed || this.#paused || hungUp.aborted;
    const isReady = (): boolean => this.#waiting().length + this.#repeats.length > 0;
    await this.network.until(() => poll.endedBy ?? (isOver() || isReady() || undefined), timeout * 1000);
    if (poll.endedBy) throw conflict(poll.endedBy);
    if (isOver()) return [];
    const waiting = this.#waiting();
    return waiting.length > 0 ? waiting.slice(0, limit) : this.#repeats.splice(0, limit);
  }

  #waiting(): Update[] {
    const { state } = this.network;
    state.pending = state.pending.filter(({ date }) => date > this.network.now() - KEPT_FOR);
    return state.pending.map(({ update }) => update);
  }

  /** Posts all that waits at once, as Telegram's parallel connections do, and tries the failures again. */
  async #postAll(): Promise<void> {
    const { state } = this.network;
    this.#posting = true;
    while (state.webhook && !this.#closed && !this.#paused) {
      const { webhook } = state;
      const batch = [...this.#waiting(), ...this.#repeats.splice(0)];
      if (batch.length === 0) break;
      const accepted = await Promise.all(batch.map((update) => this.#post(webhook, update)));
      const done = new Set(batch.filter((_, index) => accepted[index]));
      state.pending = state.pending.filter(({ update }) => !done.has(update));
      this.network.changed();
      if (accepted.includes(false)) await new Promise((resolve) => setTimeout(resolve, RETRY_MS).unref());
    }
    this.#posting = false;
  }

  async #post({ url, secret }: Webhook, update: Update): Promise<boolean> {
    try {
      const response = await this.webhookFetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...(secret && { 'x-telegram-bot-api-secret-token': secret }) },
        body: JSON.stringify(update),
        redirect: 'manual',
        signal: AbortSignal.timeout(WEBHOOK_TIMEOUT_MS),
      });
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`Wrong response from the webhook: ${response.status} ${response.statusText}`);
      return true;
    } catch (error) {
      this.lastWebhookError = { date: this.network.now(), message: (error as Error).message };
      return false;
    }
  }
}
