import { Hono } from 'hono';
import { CHATS_PATH, doctorKey } from '../ops/doctor/chats.ts';
import type { Services } from '../services.ts';
import { chatsInUse } from '../store/chat-uses.ts';
import type { WebParts } from './feature.ts';
import { isSameSecret } from './guards.ts';

/** What `wicket doctor` cannot read for itself while this server has the embedded database. */
export const doctorRoutes = ({ api, db }: Services): WebParts => ({
  routes: new Hono().get(CHATS_PATH, async (c) =>
    isSameSecret(c.req.header('authorization'), `Bearer ${doctorKey(api)}`)
      ? c.json(await chatsInUse(db), 200, { 'cache-control': 'no-store' })
      : c.json({ message: 'This route is for `wicket doctor`.' }, 401),
  ),
});
