import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Keypair } from '@solana/web3.js';
import { PROGRAM_ID } from '../../bot/sale/index.ts';
import { openSandbox } from '../../bot/sandbox/index.ts';
import { serveOnLoopback } from '../../bot/sandbox/loopback.ts';

/** A sandbox with its routes served and no product behind it. */
export async function serveSandbox(options = {}) {
  const directory = options.directory ?? mkdtempSync(join(tmpdir(), 'wicket-sandbox-'));
  const operator = Keypair.generate().publicKey;
  const sandbox = await openSandbox({
    directory,
    programId: PROGRAM_ID,
    operator,
    localTelegram: true,
    ...options,
  });
  const server = await serveOnLoopback(sandbox.routes.fetch);
  const stop = async () => {
    await server.stop();
    await sandbox.close();
  };
  return {
    ...sandbox,
    directory,
    operator,
    url: server.url,
    get: async (path: string) => (await fetch(`${server.url}/sandbox/api/${path}`)).json(),
    post: (path: string, body: object, headers = {}) =>
      fetch(`${server.url}/sandbox/api/${path}`, { method: 'POST', body: JSON.stringify(body), headers }),
    stop,
    remove: () => stop().then(() => rmSync(directory, { recursive: true })),
  };
}
