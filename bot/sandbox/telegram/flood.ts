import { tooManyRequests } from './errors.ts';
import type { Chat } from './model.ts';

interface Limit {
  key: string;
  most: number;
  windowMs: number;
}

/**
 * Telegram publishes only rough limits. These are the strict reading of them: a message a second in a chat, with
 * bursts of ten; twenty a minute in a group or channel, edits included; thirty a second in all.
 */
function limitsOn(chat: Chat, action: 'send' | 'edit'): Limit[] {
  return [
    { key: 'all', most: 30, windowMs: 1000 },
    ...(action === 'send' ? [{ key: `chat ${chat.id}`, most: 10, windowMs: 10_000 }] : []),
    ...(chat.type === 'private' ? [] : [{ key: `group ${chat.id}`, most: 20, windowMs: 60_000 }]),
  ];
}

export class FloodControl {
  /** The least that a 429 costs, in seconds. The limit that was broken admits nothing meanwhile. */
  penalty = 0;
  /** The 429s given so far. */
  refusals = 0;
  readonly #timesMs = new Map<string, number[]>();
  readonly #barredUntilMs = new Map<string, number>();

  constructor(
    private readonly nowMs: () => number,
    public enabled: boolean,
  ) {}

  /** Counts one message or edit, or throws the 429 that says when there is room for it. */
  admit(chat: Chat, action: 'send' | 'edit'): void {
    if (!this.enabled) return;
    const nowMs = this.nowMs();
    const windows = limitsOn(chat, action).map((limit) => {
      const recent = (this.#timesMs.get(limit.key) ?? []).filter((atMs) => atMs > nowMs - limit.windowMs);
      const barredMs = (this.#barredUntilMs.get(limit.key) ?? 0) - nowMs;
      if (barredMs > 0 || recent.length < limit.most) return { key: limit.key, recent, waitMs: barredMs };
      const waitMs = Math.max(Math.min(...recent) + limit.windowMs - nowMs, this.penalty * 1000);
      this.#barredUntilMs.set(limit.key, nowMs + waitMs);
      return { key: limit.key, recent, waitMs };
    });
    const waitMs = Math.max(...windows.map((window) => window.waitMs));
    if (waitMs > 0) {
      this.refusals++;
      throw tooManyRequests(Math.ceil(waitMs / 1000));
    }
    for (const { key, recent } of windows) this.#timesMs.set(key, [...recent, nowMs]);
  }
}
