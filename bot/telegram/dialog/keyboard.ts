import type { InlineKeyboardMarkup, ReplyKeyboardMarkup } from 'grammy/types';
import { z } from 'zod';
import { plain } from '../../texts/index.ts';
import { buttonPayload } from '../payload.ts';
import type { Reply } from './engine.ts';

/** A preset travels as its index, since its text may be longer than a button's data. */
export const dialogPress = buttonPayload('q', { turn: z.coerce.number(), key: z.string() });

/** Characters that fit across a phone. */
const ROW_WIDTH = 40;

/** Sets as many buttons to a row as the longest label allows. Four make a square. */
export function inRows<Button extends { text: string }>(
  buttons: Button[],
  most = buttons.length === 4 ? 2 : 3,
): Button[][] {
  const longest = Math.max(1, ...buttons.map(({ text }) => text.length));
  const across = Math.min(most, Math.floor(ROW_WIDTH / longest) || 1);
  return Array.from({ length: Math.ceil(buttons.length / across) }, (_, row) =>
    buttons.slice(row * across, (row + 1) * across),
  );
}

export function keyboardOf({ prompt, place }: Reply, turn: number): InlineKeyboardMarkup | ReplyKeyboardMarkup {
  const { presets = [], buttons = [], keys } = prompt;
  if (!place) return { inline_keyboard: buttons };
  const ways = place.trail.length > 0 || place.pendingTime !== undefined ? ['back', 'cancel'] : ['cancel'];
  const rows = [
    ...inRows(presets.map(({ label }, index) => ({ text: label, key: String(index) }))),
    ways.map((key) => ({ text: plain(`dialog-${key}`), key })),
  ];
  if (keys) return { keyboard: [...keys, ...rows.map((row) => row.map(({ text }) => text))], resize_keyboard: true };
  const presses = rows.map((row) =>
    row.map(({ text, key }) => ({ text, callback_data: dialogPress.pack({ turn, key }) })),
  );
  return { inline_keyboard: [...buttons, ...presses] };
}
