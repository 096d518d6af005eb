import { createHmac, hash } from 'node:crypto';
import type { LoginUrl } from 'grammy/types';
import type { Network } from '../network.ts';

/** The address that a `login_url` button opens for someone who agrees: their identity is in its query, signed. */
export function authorisedUrl(network: Network, userId: number, login: LoginUrl): string {
  const { id, first_name, last_name, username } = network.user(userId);
  const url = new URL(login.url);
  const fields = Object.entries({ auth_date: network.now(), first_name, id, last_name, username }).flatMap(
    ([name, value]) => (value === undefined ? [] : [[name, String(value)] as const]),
  );
  for (const [name, value] of fields) url.searchParams.set(name, value);
  const signed = fields.map((field) => field.join('=')).join('\n');
  url.searchParams.set(
    'hash',
    createHmac('sha256', hash('sha256', network.token, 'buffer'))
      .update(signed)
      .digest('hex'),
  );
  if (login.request_write_access) network.chat(userId).opened = true;
  return url.href;
}
