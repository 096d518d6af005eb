import type { CommandContext, Context } from 'grammy';
import type { Services } from '../../services.ts';
import type { SaleChat } from '../../store/chats.ts';
import { enqueue } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import type { Broadcast } from './broadcast.ts';

type Place = Pick<SaleChat, 'chatId' | 'threadId'>;

const SHARED_SECONDS = 30;

/** The outbox key of an answer that everyone in a group or topic shares for a while. */
export const answerKey = (name: string, { chatId, threadId }: Place, now: number): string =>
  `answer:${name}@${chatId}/${threadId}:t${Math.floor(now / SHARED_SECONDS)}`;

/**
 * Answers a command in the group or topic where it was sent. A crowd that sends one command shares an answer, so it
 * cannot use up the flood limit that the announcements need. Gives false if it has just been answered.
 */
export async function answerInGroup(
  { db, clock }: Services,
  { chatId, msg }: CommandContext<Context>,
  name: string,
  message: (place: Place) => Broadcast,
): Promise<boolean> {
  const place = { chatId, threadId: (msg.is_topic_message && msg.message_thread_id) || 0 };
  const timing = { rank: RANKS.reply, staleAfter: clock.now() + 120 };
  return enqueue(db, {
    ...message(place),
    ...place,
    ...timing,
    key: answerKey(name, place, clock.now()),
    silent: true,
  });
}
