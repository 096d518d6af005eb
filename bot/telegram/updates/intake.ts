import { Context } from 'grammy';
import type { Update } from 'grammy/types';
import type { Services } from '../../services.ts';
import { storeUpdates } from '../../store/updates.ts';
import { redact } from './redacting.ts';

export const ALLOWED_UPDATES = [
  'message',
  'edited_message',
  'channel_post',
  'callback_query',
  'inline_query',
  'my_chat_member',
  'chat_member',
  'chat_join_request',
] as const;

/** Resolves once the updates are safe in the database. Only then may Telegram be told that they arrived. */
export type Intake = (updates: Update[]) => Promise<void>;

/** A chat's updates keep their order. Presses, requests and departures in a group are each person's own, so a crowd is no queue. */
function laneOf({ api, me }: Services, update: Update): string {
  const { chat, from, callbackQuery, chatJoinRequest, chatMember } = new Context(update, api, me);
  if (!chat) return `inline:${from?.id}`;
  if (chatMember) return `${chat.id}:${chatMember.new_chat_member.user.id}`;
  return chat.type !== 'private' && (callbackQuery ?? chatJoinRequest) ? `${chat.id}:${from?.id}` : `${chat.id}`;
}

export const createIntake =
  (services: Services, onStored: () => void): Intake =>
  async (updates) => {
    const receivedAt = services.clock.now();
    const rows = updates
      .map((update) => ({ id: update.update_id, lane: laneOf(services, update), body: redact(update), receivedAt }))
      .filter(({ body }) => body !== undefined);
    await storeUpdates(services.db, rows);
    if (rows.length > 0) onStored();
  };
