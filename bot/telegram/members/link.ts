import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import type { Links } from '../../links.ts';
import { startPayload } from '../payload.ts';

export const joinLink = startPayload('join', { sale: z.string() });

/**
 * A login button tells the site who pressed it, which spares the bot a message. Telegram takes one only for https, and
 * only once the host has linked the domain: until then `sparingButtons` makes it a link to the private chat.
 */
export const joinButton = (links: Links, sale: string, text: string): InlineKeyboardButton =>
  links.origin.startsWith('https:')
    ? { text, login_url: { url: `${links.origin}/login/${sale}`, request_write_access: true } }
    : { text, url: links.inChat('join', sale) };

/** The button that does the same by way of the private chat. */
export const withoutLogin = (links: Links, button: InlineKeyboardButton): InlineKeyboardButton =>
  'login_url' in button
    ? { text: button.text, url: links.inChat('join', button.login_url.url.split('/').at(-1)!) }
    : button;
