import { plain } from '../../texts/index.ts';

/** A sale can have any number of chats, and a message has room for only so many titles. */
export const MOST_CHATS_NAMED = 3;

/** The chats' titles as one plain text. */
export function chatNames(chats: { title: string }[]): string {
  const names = chats
    .slice(0, MOST_CHATS_NAMED)
    .map(({ title }) => title)
    .join(', ');
  const more = chats.length - MOST_CHATS_NAMED;
  return more > 0 ? plain('chats-and-more', { names, more }) : names;
}
