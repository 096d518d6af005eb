import type { User } from 'grammy/types';
import type { Hono } from 'hono';
import { serveOnLoopback } from '../loopback.ts';
import { Faults } from './faults.ts';
import { Network } from './network.ts';
import { Group, type GroupOptions } from './people/group.ts';
import { Person } from './people/person.ts';
import { botApiApp, type Call } from './server.ts';
import { directoryStorage, memoryStorage } from './storage.ts';
import type { WebhookFetch } from './updates.ts';

export { NotPossible } from './errors.ts';
export type { Chat, ChatMessage } from './model.ts';
export { type Call, Group, type GroupOptions, Person };

export interface LocalTelegramOptions {
  /** The clock behind message dates, flood limits and expiries. */
  nowMs?: () => number;
  /** Answer 429 as Telegram does. On unless stated. */
  floodLimits?: boolean;
  /** Where chats and files are kept between runs. In memory unless stated. */
  directory?: string;
  /** Carries webhook requests. Unless stated, only loopback addresses are called. */
  webhookFetch?: WebhookFetch;
}

export interface LocalTelegram {
  /** What the bot's client needs, beside the address that `app` is served at. */
  token: string;
  app: Hono;
  network: Network;
  faults: Faults;
  /** The bot's latest requests, oldest first. */
  calls: Call[];
  addPerson(name: string, details?: Partial<Omit<User, 'id'>>): Person;
  addGroup(owner: { id: number }, options: GroupOptions): Group;
  /** Ends waiting requests and saves. */
  close(): Promise<void>;
}

const BOT = { id: 7_000_000_001, is_bot: true, first_name: 'Wicket', username: 'WicketSandboxBot' };
const TOKEN = `${BOT.id}:this-token-works-in-the-sandbox-only`;
const SAVE_DELAY_MS = 500;

/** A Telegram with one bot in it, as a Hono app that serves the Bot API. */
export function createLocalTelegram(options: LocalTelegramOptions = {}): LocalTelegram {
  const { nowMs = Date.now, floodLimits = true, directory, webhookFetch } = options;
  const storage = directory ? directoryStorage(directory) : memoryStorage();
  const network = new Network({ bot: BOT, token: TOKEN, nowMs, floodLimits, storage, webhookFetch });
  const faults = new Faults(network.updates);
  const calls: Call[] = [];

  let saveTimer: NodeJS.Timeout | undefined;
  const save = (): void => {
    clearTimeout(saveTimer);
    saveTimer = undefined;
    storage.save(network.state);
  };
  const stopSaving = network.onChange(() => (saveTimer ??= setTimeout(save, SAVE_DELAY_MS).unref()));
  network.updates.wake();

  return {
    token: TOKEN,
    app: botApiApp(network, TOKEN, faults, calls),
    network,
    faults,
    calls,
    addPerson: (name, details) => Person.create(network, name, details),
    addGroup: (owner, groupOptions) => Group.create(network, owner.id, groupOptions),
    close() {
      stopSaving();
      network.updates.close();
      save();
      return Promise.resolve();
    },
  };
}

/**
 * Serves a local Telegram on a free loopback port.
 *
 * @example
 * const telegram = await startLocalTelegram();
 * const bot = new Bot(telegram.token, { client: { apiRoot: telegram.apiRoot } });
 */
export async function startLocalTelegram(options?: LocalTelegramOptions): Promise<LocalTelegram & { apiRoot: string }> {
  const telegram = createLocalTelegram(options);
  const server = await serveOnLoopback(telegram.app.fetch);
  return {
    ...telegram,
    apiRoot: server.url,
    async close() {
      await telegram.close();
      await server.stop();
    },
  };
}
