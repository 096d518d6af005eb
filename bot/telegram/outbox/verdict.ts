import { GrammyError } from 'grammy';
import type { ChatFailure } from '../../store/schema/sales.ts';

/** What a failed request means for the message and its chat. */
export type Verdict =
  | { kind: 'throttled'; seconds: number }
  | { kind: 'unreachable' }
  | { kind: 'moved'; toId: number }
  | { kind: 'chat-failed'; failure: ChatFailure }
  | { kind: 'unchanged' }
  | { kind: 'message-gone' }
  | { kind: 'refused' };

const BY_DESCRIPTION: [RegExp, Verdict][] = [
  [/message is not modified/, { kind: 'unchanged' }],
  [/message to (edit|pin|unpin) not found|message can't be edited|MESSAGE_ID_INVALID/, { kind: 'message-gone' }],
  [/message thread not found|TOPIC_(CLOSED|DELETED)/, { kind: 'chat-failed', failure: 'topic-gone' }],
  [/rights to send|need administrator rights|CHAT_WRITE_FORBIDDEN/, { kind: 'chat-failed', failure: 'muted' }],
  [/^Forbidden|chat not found/, { kind: 'chat-failed', failure: 'removed' }],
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
