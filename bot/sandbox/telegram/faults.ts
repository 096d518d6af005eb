import { ApiError, tooManyRequests } from './errors.ts';
import type { UpdateQueue } from './updates.ts';

type Params = Record<string, unknown>;

/** Picks calls: by the method's name, or by anything about them. */
export type CallFilter = string | ((method: string, params: Params) => boolean);

/** Things that go wrong with the real Telegram, on demand. */
export class Faults {
  #down = false;
  readonly #planned: { filter: CallFilter; outcome: ApiError | 'lost reply' }[] = [];

  constructor(private readonly updates: UpdateQueue) {}

  get down(): boolean {
    return this.#down;
  }

  /** While down, every call gets a 502 and updates wait. People can still write. */
  setDown(down: boolean): void {
    this.#down = down;
    this.updates.setPaused(down);
  }

  /** The next such call takes effect, and then the connection drops before the answer. */
  loseNextReply(filter: CallFilter): void {
    this.#planned.push({ filter, outcome: 'lost reply' });
  }

  /** The next such call is refused with this error, and has no effect. */
  failNext(filter: CallFilter, code: number, description: string): void {
    this.#planned.push({ filter, outcome: new ApiError(code, description) });
  }

  /** The next such call gets a 429, as any call can. */
  throttleNext(filter: CallFilter, retryAfter: number): void {
    this.#planned.push({ filter, outcome: tooManyRequests(retryAfter) });
  }

  /** While on, every update reaches the bot twice under one id. */
  setDeliverTwice(twice: boolean): void {
    this.updates.twice = twice;
  }

  /** Delivers the latest update once more. */
  repeatLastUpdate(): void {
    this.updates.repeatLast();
  }

  /** Uses up the fault that is planned for this call, if there is one. */
  take(method: string, params: Params): ApiError | 'lost reply' | undefined {
    const index = this.#planned.findIndex(({ filter }) =>
      typeof filter === 'string' ? filter === method : filter(method, params),
    );
    return index < 0 ? undefined : this.#planned.splice(index, 1)[0]?.outcome;
  }
}
