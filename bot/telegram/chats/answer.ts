import type { CommandContext, Context } from 'grammy';
import type { Services } from '../../services.ts';
import type { SaleChat } from '../../store/chats.ts';
import { enqueue } from '../../store/outbox.ts';
import type { Broadcast } from './broadcast.ts';

const SHARED_SECONDS = 30;

/**
 * Answers a command in the group or topic where it was sent. A crowd that sends one command shares an answer, so it
 * cannot use up the flood limit that the announcements need. Gives false if it has just been answered.
 */
export async function answerInGroup(
  { db, clock }: Services,
  { chatId, msg }: CommandContext<Context>,
  name: string,
  message: (place: Pick<SaleChat, 'chatId' | 'threadId'>) => Broadcast,
): Promise<boolean> {
  const place = { chatId, threadId: (msg.is_topic_message && msg.message_thread_id) || 0 };
  const key = `answer:${name}@${chatId}/${place.threadId}:t${Math.floor(clock.now() / SHARED_SECONDS)}`;
  return enqueue(db, { ...message(place), ...place, key, silent: true, staleAfter: clock.now() + 120 });
}
