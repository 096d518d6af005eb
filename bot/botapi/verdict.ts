import { GrammyError, HttpError } from 'grammy';
import type { ChatFailure } from '../store/schema/sales.ts';

/** What a failed request means for the message and its chat. */
export type Verdict =
  | { kind: 'throttled'; seconds: number }
  | { kind: 'unreachable' }
  | { kind: 'moved'; toId: number }
  | { kind: 'chat-failed'; failure: ChatFailure }
  | { kind: 'file-refused' }
  | { kind: 'unchanged' }
  | { kind: 'message-gone' }
  | { kind: 'refused' };

const BY_DESCRIPTION: [RegExp, Verdict][] = [
  [/message is not modified/, { kind: 'unchanged' }],
  [/message to (edit|pin|unpin) not found|message can't be edited|MESSAGE_ID_INVALID/, { kind: 'message-gone' }],
  [/message thread not found|TOPIC_DELETED/, { kind: 'chat-failed', failure: 'topic-gone' }],
  [/TOPIC_CLOSED/, { kind: 'chat-failed', failure: 'topic-closed' }],
  [
    /rights to send (?!text)|CHAT_SEND_(?!PLAIN)\w+_FORBIDDEN|IMAGE_PROCESS|PHOTO_|wrong file identifier|caption is too long/,
    { kind: 'file-refused' },
  ],
  [
    /rights to send|no write access|need administrator rights|CHAT_(WRITE|SEND_PLAIN|GUEST_SEND)_FORBIDDEN|CHAT_(RESTRICTED|ADMIN_REQUIRED)|USER_BANNED_IN_CHANNEL/i,
    { kind: 'chat-failed', failure: 'muted' },
  ],
  [
    /^Forbidden|chat not found|can't access the chat|CHANNEL_PRIVATE|PEER_ID_INVALID/,
    { kind: 'chat-failed', failure: 'removed' },
  ],
];

export function judge(error: unknown): Verdict {
  if (!(error instanceof GrammyError)) return { kind: 'unreachable' };
  const { error_code: code, description, parameters } = error;
  if (code === 429) return { kind: 'throttled', seconds: parameters.retry_after ?? 5 };
  if (parameters.migrate_to_chat_id) return { kind: 'moved', toId: parameters.migrate_to_chat_id };
  // A revoked token is put right by a restart, and the message should still be there then.
  if (code >= 500 || code === 401) return { kind: 'unreachable' };
  return BY_DESCRIPTION.find(([pattern]) => pattern.test(description))?.[1] ?? { kind: 'refused' };
}

/** Whether Telegram, rather than the request, is at fault. */
export const isPassing = (error: unknown): boolean =>
  (error instanceof GrammyError || error instanceof HttpError) &&
  ['throttled', 'unreachable'].includes(judge(error).kind);
