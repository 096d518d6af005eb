import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { ApiError } from './errors.ts';
import type { Faults } from './faults.ts';
import { findFile } from './files.ts';
import { chatMethods } from './methods/chats.ts';
import { editingMethods } from './methods/editing.ts';
import { profileMethods } from './methods/profile.ts';
import { queryMethods } from './methods/queries.ts';
import { receivingMethods } from './methods/receiving.ts';
import { sendingMethods } from './methods/sending.ts';
import type { Network } from './network.ts';
import { readRequest } from './request.ts';

/** One request from the bot, other than `getUpdates`. */
export interface Call {
  method: string;
  params: Record<string, unknown>;
  atMs: number;
  error?: { code: number; description: string };
}

const CALLS_KEPT = 10_000;

/** Telegram matches method names without regard to case. */
const METHODS = new Map(
  [receivingMethods, profileMethods, sendingMethods, editingMethods, queryMethods, chatMethods]
    .flatMap((group) => Object.entries(group))
    .map(([name, run]) => [name.toLowerCase(), run]),
);

const refusal = ({ code, message, parameters }: ApiError): Response =>
  Response.json({ ok: false, error_code: code, description: message, parameters }, { status: code });

/** The HTTP side of the Bot API: `/bot<token>/<method>` and `/file/bot<token>/<path>`. */
export function botApiApp(network: Network, token: string, faults: Faults, calls: Call[]): Hono {
  const app = new Hono();

  function admit(credential: string): void {
    if (faults.down) throw new ApiError(502, 'Bad Gateway');
    if (credential !== `bot${token}`) throw new ApiError(401, 'Unauthorized');
  }

  app.get('/file/:credential/:folder/:id', (c) => {
    admit(c.req.param('credential'));
    const file = findFile(network, c.req.param('id'));
    const bytes = file && network.storage.readFile(file.id);
    if (!bytes) throw new ApiError(404, 'Not Found');
    return c.body(new Uint8Array(bytes), 200, { 'content-type': 'application/octet-stream' });
  });

  app.on(['GET', 'POST'], '/:credential{bot[^/]+}/:method', async (c) => {
    const { credential, method } = c.req.param();
    const request = await readRequest(c.req.raw);
    const call: Call = { method, params: request.params, atMs: network.nowMs() };
    if (method !== 'getUpdates' && calls.push(call) > CALLS_KEPT) calls.shift();
    try {
      admit(credential);
      const run = METHODS.get(method.toLowerCase());
      if (!run) throw new ApiError(404, 'Not Found');
      const fault = faults.take(method, request.params);
      if (fault instanceof ApiError) throw fault;
      const result: unknown = await run(network, request);
      if (fault) (c.env as HttpBindings).incoming.socket.destroy();
      return Response.json({ ok: true, result });
    } catch (error) {
      if (error instanceof ApiError) call.error = { code: error.code, description: error.message };
      throw error;
    } finally {
      network.changed();
    }
  });

  app.onError((error) =>
    refusal(error instanceof ApiError ? error : new ApiError(500, `Internal Server Error: ${error.message}`)),
  );
  return app;
}
