import type { User } from 'grammy/types';

/** A part of a message, or the falsy result of the condition that it hangs on. */
type Part = string | false | 0 | null | undefined;

export const lines = (...parts: Part[]): string => parts.filter(Boolean).join('\n');

export const paragraphs = (...parts: Part[]): string => parts.filter(Boolean).join('\n\n');

/** Typed text without line breaks, control characters or those that reorder text. */
export const oneLine = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '')
    .trim();

/** Anyone can choose any name, so the username goes with it where there is one. */
export const nameOf = ({ first_name: name, username }: Pick<User, 'first_name' | 'username'>): string =>
  oneLine(username ? `${name} (@${username})` : name);
