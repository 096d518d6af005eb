import type { Context } from 'grammy';
import type { Update } from 'grammy/types';
import { isPassing, judge } from '../../botapi/verdict.ts';
import type { SecretKind } from '../../input/index.ts';
import { ChatsAwayError } from '../../workflows/ports.ts';

/** An update as it is stored. Of a message with a secret only the envelope is left. */
export type RedactedUpdate = Update & { secret?: SecretKind; receivedAt?: number };

const LONGEST_PAUSE_SECONDS = 60;
/** After this long a person has stopped waiting for a reply. A join request waits as long as Telegram keeps updates. */
const WORTH_SECONDS = { reply: 3600, joinRequest: 86_400 };

/** Thrown past the bot, to have the update handled again later. Its lane waits meanwhile. */
export class Postponed extends Error {
  constructor(
    readonly seconds: number,
    cause: unknown,
  ) {
    super('An update has to wait', { cause });
  }
}

/**
 * A 429 has done nothing, so any update is tried again after one. After an outage, so is an update that its sender
 * cannot or would not send again: a join request, a departure, a secret to delete, or a tap on a deep link.
 */
export function postponementOf(ctx: Context, failure: unknown, now: number): Postponed | undefined {
  const error = failure instanceof ChatsAwayError ? failure.cause : failure;
  const { secret, receivedAt = now } = ctx.update as RedactedUpdate;
  const age = now - receivedAt;
  if (age > WORTH_SECONDS[ctx.chatJoinRequest ? 'joinRequest' : 'reply']) return undefined;
  const verdict = judge(error);
  if (verdict.kind === 'throttled') return new Postponed(verdict.seconds, error);
  const comesOnce = Boolean(secret ?? ctx.chatMember) || /^\/start \S/.test(ctx.message?.text ?? '');
  if (!ctx.chatJoinRequest && !(comesOnce && isPassing(error))) return undefined;
  return new Postponed(Math.min(Math.max(1, Math.ceil(age / 2)), LONGEST_PAUSE_SECONDS), error);
}
