import type { Context, MiddlewareFn } from 'grammy';
import type { Message, Update } from 'grammy/types';
import { isInChat } from '../../botapi/presence.ts';
import { isPassing } from '../../botapi/verdict.ts';
import { findSecret, maskSecrets, secretWarning } from '../../input/secret.ts';
import type { Services } from '../../services.ts';
import { enqueue } from '../../store/outbox.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { t } from '../../texts/index.ts';
import { answerKey } from '../chats/answer.ts';
import type { RedactedUpdate } from './postponing.ts';

const TYPED_FIELDS = new Set(['text', 'caption', 'query', 'file_name']);
/** In a group, 32 bytes of hex are far more often a hash than a key, and the bot should not delete them. */
const HASHES = /\b(0x)?[a-f\d]{64}\b/gi;

const CHAT_CHANGES = ['migrate_to_chat_id', 'migrate_from_chat_id', 'forum_topic_reopened'];

const messageOf = (update: Update): Message | undefined =>
  update.message ?? update.edited_message ?? update.channel_post;

/** Masks what a message quotes or replies to as well. Text without a secret stays as it is, for its entities' sake. */
const serialise = (update: RedactedUpdate): string =>
  JSON.stringify(update, (key, value: unknown) =>
    TYPED_FIELDS.has(key) && typeof value === 'string' && findSecret(value) ? maskSecrets(value) : value,
  );

/** What may be stored of an update: nothing of a group's own talk or arrivals, and never a secret. */
export function redact(update: Update): string | undefined {
  const member = update.chat_member?.new_chat_member;
  if (member && isInChat(member)) return undefined;
  const message = messageOf(update);
  if (!message) return serialise(update);
  const { message_id, date, chat, from, message_thread_id, is_topic_message } = message;
  const typed = message.text ?? message.caption ?? '';
  const secret =
    chat.type === 'private' ? findSecret(typed) : findSecret(typed.replace(HASHES, ''), { onlyCertain: true });
  if (secret) {
    const envelope = { message_id, date, chat, from, message_thread_id, is_topic_message } as Update['message'];
    return serialise({ update_id: update.update_id, message: envelope, secret });
  }
  if (update.edited_message) return undefined;
  const isForBot = typed.startsWith('/') || CHAT_CHANGES.some((field) => field in message);
  return chat.type === 'private' || isForBot ? serialise(update) : undefined;
}

/** Deletes a message in which `redact` found a secret, and warns its sender. In a group, senders share a warning. */
export const secretGuard =
  ({ db, clock }: Services): MiddlewareFn<Context> =>
  async (ctx, next) => {
    const { secret, message, update_id } = ctx.update as RedactedUpdate;
    if (!secret || !message) return next();
    const deleted = await ctx.deleteMessage().catch((error: unknown) => {
      if (isPassing(error)) throw error;
      return false;
    });
    const place = { chatId: message.chat.id, threadId: (message.is_topic_message && message.message_thread_id) || 0 };
    const isPrivate = message.chat.type === 'private';
    await enqueue(db, {
      ...place,
      key: isPrivate ? `secret:${update_id}:${message.date}` : answerKey(`${secret}:${deleted}`, place, clock.now()),
      rank: RANKS.reply,
      text: t(deleted ? 'secret-deleted' : 'secret-not-deleted', { warning: secretWarning(secret) }),
    });
  };
