import type { Db } from '../../store/database.ts';
import { sendsSince } from '../../store/outbox-queue.ts';

/** Below Telegram's limits (1 a second in a chat, 20 a minute in a group, 30 a second in all), to leave room for replies. */
const LIMITS = [
  { of: 'chat', requests: 7, windowMs: 10_000 },
  { of: 'group', requests: 17, windowMs: 60_000 },
  { of: 'bot', requests: 20, windowMs: 1000 },
];

/** When the chat may get its next request, if not now. */
export async function busyUntilMs(db: Db, chatId: number, nowMs: number): Promise<number | undefined> {
  for (const { of, requests, windowMs } of LIMITS) {
    if (of === 'group' && chatId > 0) continue;
    const { sent, firstMs } = await sendsSince(db, nowMs - windowMs, of === 'bot' ? undefined : chatId);
    if (sent >= requests) return firstMs + windowMs;
  }
  return undefined;
}

/** In a group that has had `QUIET_REQUESTS` in a minute, edits are spread out and leave room for announcements. */
const EDITS = { requests: 3, windowMs: 15_000 };
const QUIET_REQUESTS = 6;

/** When a message in this chat may next be edited, if not now. */
export async function editsWaitUntil(db: Db, chatId: number, nowMs: number): Promise<number | undefined> {
  if (chatId > 0 || (await sendsSince(db, nowMs - 60_000, chatId)).sent < QUIET_REQUESTS) return undefined;
  const { sent, firstMs } = await sendsSince(db, nowMs - EDITS.windowMs, chatId);
  return sent >= EDITS.requests ? Math.ceil((firstMs + EDITS.windowMs) / 1000) : undefined;
}
