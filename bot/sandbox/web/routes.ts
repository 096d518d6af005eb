import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { secureHeaders } from 'hono/secure-headers';
import { z } from 'zod';
import { type Name, NAMES } from '../cast.ts';
import type { LocalChain } from '../chain/index.ts';
import type { SandboxClock } from '../clock.ts';
import { type Practice, SYMBOLS } from '../practice.ts';
import type { Hint, Overview } from '../protocol.ts';
import { NotPossible, type Person } from '../telegram/index.ts';
import type { Network } from '../telegram/network.ts';
import { chatRoutes } from './chat-routes.ts';
import { sameOriginWrites, thisMachineOnly } from './guards.ts';
import { Holdings } from './holdings.ts';
import { bodyOf } from './input.ts';
import { pageRoutes } from './page-routes.ts';
import { walletRoutes } from './wallet-routes.ts';

export interface Parts {
  chain: LocalChain;
  clock: SandboxClock;
  practice: Practice;
  /** None when the chats are in real Telegram. */
  chats?: { network: Network; cast: Record<Name, Person> };
  hint: () => Promise<Hint>;
}

const LONGEST_SKIP = 10 * 366 * 24 * 3600;
/** Room for a file a little over what a bot may download, in base64. */
const MAX_BODY_BYTES = 32 * 1024 * 1024;

const headers = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  // Under `no-referrer` browsers send a null origin, which the guard on writes would refuse.
  referrerPolicy: 'same-origin',
  strictTransportSecurity: false,
});

async function overview({ clock, practice, chats, hint }: Parts, holdings: Holdings): Promise<Overview> {
  const wallets = NAMES.map(async (name) => {
    const { publicKey } = practice.wallets[name];
    return { name, address: publicKey.toBase58(), holdings: await holdings.of(publicKey) };
  });
  return {
    wallets: await Promise.all(wallets),
    tokens: SYMBOLS.map((symbol) => ({ symbol, mint: practice.mints[symbol].address.toBase58() })),
    hint: await hint(),
    hasChats: chats !== undefined,
    now: clock.now(),
    ahead: clock.ahead(),
  };
}

function apiRoutes(parts: Parts): Hono {
  const { chain, clock, practice, chats } = parts;
  const holdings = new Holdings(chain.connection, practice);
  const api = new Hono();
  api.onError((error, c) => c.json({ message: error.message }, error instanceof NotPossible ? 400 : 500));
  api.use(sameOriginWrites);
  api.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: (c) => c.json({ message: 'That file is too big.' }, 413) }));
  api.get('/overview', async (c) => c.json(await overview(parts, holdings)));
  api.post('/skip', async (c) => {
    clock.skip((await bodyOf(c, z.object({ seconds: z.int().min(1).max(LONGEST_SKIP) }))).seconds);
    return c.json({ now: clock.now() });
  });
  api.route('/', walletRoutes(chain.connection, practice, holdings));
  if (chats) api.route('/', chatRoutes(chats.network, chats.cast));
  return api;
}

/** Everything under `/sandbox`. */
export function sandboxRoutes(parts: Parts): Hono {
  const app = new Hono();
  app.use('/sandbox/*', thisMachineOnly);
  app.all('/sandbox/rpc', (c) => parts.chain.handle(c.req.raw));
  app.use('/sandbox/*', headers);
  app.get('/sandbox/', (c) => c.redirect('/sandbox'));
  app.route('/sandbox/api', apiRoutes(parts));
  app.route('/sandbox', pageRoutes());
  return app;
}
