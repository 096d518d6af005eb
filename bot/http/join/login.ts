import type { User } from 'grammy/types';
import { Hono } from 'hono';
import { createHmac, hash } from 'node:crypto';
import { Refusal } from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { createJoinLink, JOIN_LINKS, refuseOutage } from '../../workflows/members/joining.ts';
import type { WebParts } from '../feature.ts';
import { isSameSecret } from '../guards.ts';
import { layout } from '../pages/layout.ts';
import { errorPage } from '../pages/plain.ts';

/** A login is used at once. An older one comes from a browser's history, or from someone else. */
const FRESH_SECONDS = 300;

/** The person whom Telegram's signature in the query names: https://core.telegram.org/widgets/login */
function personOf(
  { api, clock }: Services,
  query: Record<string, string>,
): Pick<User, 'id' | 'first_name'> | undefined {
  const { hash: given, ...fields } = query;
  const signed = Object.keys(fields)
    .sort()
    .map((name) => `${name}=${fields[name]}`);
  const expected = createHmac('sha256', hash('sha256', api.token, 'buffer'))
    .update(signed.join('\n'))
    .digest('hex');
  const isFresh = Math.abs(clock.now() - Number(fields.auth_date)) <= FRESH_SECONDS;
  return isFresh && isSameSecret(given, expected)
    ? { id: Number(fields.id), first_name: fields.first_name ?? '' }
    : undefined;
}

/** Where a card's Join button leads when it is a login button. Whoever it cannot identify goes to the private chat. */
export function memberLogin(services: Services): WebParts {
  const secondsToWait = services.limiter(JOIN_LINKS);
  const routes = new Hono().get('/login/:sale{[1-9A-HJ-NP-Za-km-z]{32,44}}', async (c) => {
    const [sale, person] = [c.req.param('sale'), personOf(services, c.req.query())];
    c.header('cache-control', 'no-store');
    if (!person) return c.redirect(services.links.inChat('join', sale));
    const refused = async (status: 403 | 429, message: string): Promise<Response> =>
      c.html(await layout(services, errorPage(services, status, message)), status);
    const seconds = await secondsToWait(String(person.id));
    if (seconds > 0) return refused(429, plain('too-fast', { seconds }));
    try {
      return c.redirect((await createJoinLink(services, sale, person).catch(refuseOutage)).url);
    } catch (error) {
      if (error instanceof Refusal) return refused(403, error.message);
      throw error;
    }
  });
  return { routes };
}
