import { type Rank, RANKS } from '../store/schema/outbox.ts';
import type { Send as StoredSend } from '../store/sends.ts';

export type Send = Omit<StoredSend, 'id'>;

export interface Spending {
  chatId: number;
  kind: 'send' | 'edit' | 'reply';
  rank: Rank;
}

interface Limit {
  windowMs: number;
  /** The most requests in the window that leave room for one more, by rank. The first is Telegram's own limit. */
  most: Record<Rank, number>;
}

const BOT: Limit = { windowMs: 1000, most: [30, 29, 26, 22, 18] };
const CHAT: Limit = { windowMs: 10_000, most: [10, 7, 7, 7, 7] };
const GROUP: Limit = { windowMs: 60_000, most: [20, 17, 17, 16, 12] };

/** So many 429s that their chats' own traffic does not explain are taken to be meant for the whole bot. */
const FLOODS_OF_THE_BOT = 3;

/** In a group that has had this many requests in a minute, edits are spread out and leave room for announcements. */
const QUIET_REQUESTS = 6;
const EDITS = { most: 3, windowMs: 15_000 };

const isRequest = ({ kind }: Send): boolean => kind !== 'hold' && kind !== 'flood';

/** When the window has room again. `sends` come newest first. */
const roomAtMs = (sends: Send[], most: number, windowMs: number): number =>
  (sends[most - 1]?.atMs ?? -Infinity) + windowMs;

const roomIn = ({ most, windowMs }: Limit, rank: Rank, sends: Send[]): number => roomAtMs(sends, most[rank], windowMs);

/** When the limit on all that the bot sends has room for this rank. */
export function botFreeAtMs(recent: Send[], rank: Rank): number {
  const floods = recent.filter(({ kind }) => kind === 'flood');
  return Math.max(roomIn(BOT, rank, recent.filter(isRequest)), roomAtMs(floods, FLOODS_OF_THE_BOT, 0));
}

/** When the chat's own limits have room for the request. */
export function chatFreeAtMs(recent: Send[], { chatId, kind, rank }: Spending): number {
  const own = recent.filter((send) => send.chatId === chatId);
  const [requests, messages] = [own.filter(isRequest), own.filter((send) => send.kind === 'send')];
  const isSpreadOut = chatId < 0 && kind === 'edit' && rank >= RANKS.notice && requests.length >= QUIET_REQUESTS;
  return Math.max(
    own.find((send) => !isRequest(send))?.atMs ?? 0,
    kind === 'send' ? roomIn(CHAT, rank, messages) : 0,
    chatId < 0 ? roomIn(GROUP, rank, requests) : 0,
    isSpreadOut ? roomAtMs(requests, EDITS.most, EDITS.windowMs) : 0,
  );
}

/** Whether a chat has had so little lately that a 429 cannot be its own. */
export const isQuiet = (recent: Send[], chatId: number): boolean =>
  !recent.some((send) => send.chatId === chatId && isRequest(send));
