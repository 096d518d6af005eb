import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import bs58 from 'bs58';
import { assetPath } from '../../bot/assets.ts';
import { WicketClient } from '../../bot/sale/index.ts';
import type { Env } from '../../bot/settings.ts';
import { SOL, startChain } from './chain.ts';
import { startTelegram } from './telegram.ts';
import { runningClock, until } from './world.ts';

const TSX = assetPath('node_modules/tsx/dist/loader.mjs');

/** For a server that cannot be given port 0. */
export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port as number;
}

/** `wicket serve` in a process of its own, with only these settings and away from any `.env` file. */
export function spawnServer(folder: string, env: Env) {
  const child = spawn(process.execPath, ['--import', TSX, assetPath('bot/cli/main.ts'), 'serve'], {
    cwd: folder,
    env: { PROGRAM_SO: process.env.PROGRAM_SO, ...env },
  });
  const server = {
    output: '',
    url: '',
    hasExited: false,
    /** The exit code, or null after a signal that it did not handle. */
    exited: once(child, 'close').then(([code]) => ((server.hasExited = true), code)),
    signal(name: NodeJS.Signals) {
      child.kill(name);
      return server.exited;
    },
    async ready() {
      const port = () => /\(port (\d+)\)|:(\d+)\/sandbox/.exec(server.output)?.slice(1).find(Boolean);
      await until('the server is up', () => port() || server.hasExited, 170_000);
      if (!port()) throw new Error(`The server did not start:\n${server.output}`);
      server.url = `http://127.0.0.1:${port()}`;
      return server;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      server.output += chunk;
      if (process.env.WICKET_LOG) process.stderr.write(chunk);
    });
  }
  return server;
}

export type ServerProcess = ReturnType<typeof spawnServer>;

/** A local chain and Telegram, and the settings with which server processes take them for real ones. */
export async function startSurroundings() {
  const clock = runningClock();
  const chain = await startChain({ clock });
  const telegram = await startTelegram({ nowMs: clock.nowMs });
  const operator = await chain.wallet(SOL);
  const folder = mkdtempSync(join(tmpdir(), 'wicket-server-'));
  const servers: ServerProcess[] = [];
  const env = {
    BOT_TOKEN: telegram.token,
    TELEGRAM_API_ROOT: telegram.apiRoot,
    RPC_URL: chain.url,
    PUBLIC_URL: 'https://sale.example.com',
    OPERATOR_KEYPAIR: bs58.encode(operator.secretKey),
    DATA_DIR: folder,
    PORT: '0',
  };
  return {
    chain,
    telegram,
    operator,
    folder,
    env,
    wicket: new WicketClient(chain.connection),
    spawn(more: Env = {}) {
      servers.push(spawnServer(folder, { ...env, ...more }));
      return servers.at(-1)!;
    },
    async close() {
      await Promise.all(servers.map((server) => server.signal('SIGKILL')));
      await Promise.all([telegram.close(), chain.stop()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export type Surroundings = Awaited<ReturnType<typeof startSurroundings>>;
