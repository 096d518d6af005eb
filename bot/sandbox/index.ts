import { join } from 'node:path';
import type { PublicKey } from '@solana/web3.js';
import type { Hono } from 'hono';
import { WicketClient } from '../sale/index.ts';
import { assembleCast, SELLER } from './cast.ts';
import { openChain } from './chain/index.ts';
import { openClock, type SandboxClock } from './clock.ts';
import { nextHint } from './hints/index.ts';
import { serveOnLoopback } from './loopback.ts';
import { openPractice } from './practice.ts';
import { startLocalTelegram } from './telegram/index.ts';
import { sandboxRoutes } from './web/routes.ts';

export interface SandboxOptions {
  /** Where the chain, the chats, the practice keys and the clock are saved. */
  directory: string;
  programId: PublicKey;
  /** Gets practice SOL whenever it starts with none. */
  operator: PublicKey;
  /** False when the bot talks to real Telegram. */
  localTelegram: boolean;
}

/** The outside world on one machine. The bot reaches it through its ordinary clients. */
export interface Sandbox {
  clock: SandboxClock;
  rpcUrl: string;
  telegram?: { token: string; apiRoot: string };
  /** Everything under `/sandbox`, with its own guards and headers. */
  routes: Hono;
  /** Module scripts that give the product's pages the practice wallets. */
  pageScripts: string[];
  close: () => Promise<void>;
}

export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { directory, programId, operator } = options;
  const clock = openClock(join(directory, 'clock.json'));
  const chain = openChain({ clock, programId, directory: join(directory, 'chain') });
  const practice = await openPractice(chain, join(directory, 'practice.json'));
  if ((await chain.connection.getBalance(operator)) === 0) await practice.give(operator, 'SOL');

  const telegram = options.localTelegram
    ? await startLocalTelegram({ nowMs: clock.nowMs, directory: join(directory, 'telegram') })
    : undefined;
  const chats = telegram && { network: telegram.network, cast: assembleCast(telegram) };
  const wicket = new WicketClient(chain.connection, { programId });
  const rpc = await serveOnLoopback(chain.handle);

  return {
    clock,
    rpcUrl: rpc.url,
    telegram: telegram && { token: telegram.token, apiRoot: telegram.apiRoot },
    routes: sandboxRoutes({
      chain,
      clock,
      practice,
      chats,
      hint: () => nextHint(wicket, practice, chats?.cast[SELLER]),
    }),
    pageScripts: ['/sandbox/wallets.js'],
    async close() {
      await telegram?.close();
      await rpc.stop();
      chain.close();
    },
  };
}
