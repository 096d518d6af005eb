import { Api } from 'grammy';
import { startTelegram } from '../../support/telegram.ts';

/** The smallest file that passes for a PNG, made different by `seed`. */
export const png = (seed = 0) => Buffer.from([0x89, 0x50, 0x4e, 0x47, seed]);

export const refusal = (error_code: number, description: string | RegExp) => ({
  error_code,
  description: typeof description === 'string' ? description : expect.stringMatching(description),
});

/** Gives each test its own Telegram on a still clock, a grammY client, and someone who has opened the bot. */
export function useTelegram() {
  const it = { nowMs: 1_800_000_000_000 } as {
    nowMs: number;
    tg: Awaited<ReturnType<typeof startTelegram>>;
    api: Api;
    ann: ReturnType<Awaited<ReturnType<typeof startTelegram>>['person']>;
    /** The updates since the last call. */
    news: () => ReturnType<Api['getUpdates']>;
  };
  beforeEach(async () => {
    it.tg = await startTelegram({ nowMs: () => it.nowMs });
    it.api = new Api(it.tg.token, { apiRoot: it.tg.apiRoot });
    let offset = 0;
    it.news = async () => {
      const updates = await it.api.getUpdates({ offset });
      offset = (updates.at(-1)?.update_id ?? offset - 1) + 1;
      return updates;
    };
    it.ann = it.tg.person('Ann');
    await it.ann.send('/start');
    await it.news();
  });
  afterEach(() => it.tg.close());
  return it;
}
