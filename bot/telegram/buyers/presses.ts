import type { InlineKeyboardButton } from 'grammy/types';
import { z } from 'zod';
import { plain } from '../../texts/index.ts';
import { buttonPayload } from '../payload.ts';

// Each of these acts only on the data of whoever presses it.

export const showTickets = buttonPayload('tickets', { page: z.coerce.number().int().min(0) });
export const showWallets = buttonPayload('wallets', {});
export const linkPress = buttonPayload('link', {});
export const unlinkPress = buttonPayload('unlink', { wallet: z.string() });
export const receiptsPress = buttonPayload('receipts', { turn: z.enum(['on', 'off']) });

export const ticketsButton = (text: string, page = 0): InlineKeyboardButton => ({
  text,
  callback_data: showTickets.pack({ page }),
});

export const linkButton = (): InlineKeyboardButton => ({
  text: plain('link-button'),
  callback_data: linkPress.pack({}),
});

export function receiptsButton(turnOn: boolean): InlineKeyboardButton {
  const turn = turnOn ? 'on' : 'off';
  return { text: plain(`receipts-${turn}`), callback_data: receiptsPress.pack({ turn }) };
}
