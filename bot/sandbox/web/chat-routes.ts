import { Hono } from 'hono';
import { z } from 'zod';
import { type Name, NAMES } from '../cast.ts';
import type { ChatsView } from '../protocol.ts';
import { findFile } from '../telegram/files.ts';
import type { Person } from '../telegram/index.ts';
import type { Network } from '../telegram/network.ts';
import { chatAction, Messenger } from './chat-actions.ts';
import { chatsView } from './chat-view.ts';
import { bodyOf, name, parse } from './input.ts';

/** Short, because a waiting request holds up the server's stop. */
const LONG_POLL_MS = 2000;

const viewQuery = z.object({
  as: name,
  chat: z.coerce.number().optional(),
  after: z.coerce.number().optional(),
});

/** The people's side of the local Telegram. */
export function chatRoutes(network: Network, cast: Record<Name, Person>): Hono {
  const messengers = Object.fromEntries(NAMES.map((who) => [who, new Messenger(network, cast[who])])) as Record<
    Name,
    Messenger
  >;
  let version = 0;
  network.onChange(() => version++);

  return new Hono()
    .get('/chats', async (c) => {
      const { as, chat, after } = parse(viewQuery, c.req.query());
      await network.until(() => version !== after || undefined, LONG_POLL_MS);
      return Response.json({ version, ...chatsView(network, cast, as, chat) } satisfies ChatsView);
    })
    .post('/act', async (c) => {
      const { as, action } = await bodyOf(c, z.object({ as: name, action: chatAction }));
      return c.json(await messengers[as].act(action));
    })
    .get('/files/:id', (c) => {
      const file = findFile(network, c.req.param('id'));
      const bytes = file && network.storage.readFile(file.id);
      if (!bytes) return c.notFound();
      // Only a checked image keeps its type: an uploaded page must not run on this origin.
      const type = file.kind === 'photo' ? file.mimeType : 'application/octet-stream';
      return c.body(new Uint8Array(bytes), 200, { 'content-type': type, 'cache-control': 'private, max-age=86400' });
    });
}
