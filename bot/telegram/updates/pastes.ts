// Telegram's apps send a text of over 4,096 characters as several messages, each trimmed, and nothing marks them as one.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Message, Update } from 'grammy/types';
import { joinParts, SHORTEST_PART } from '../../input/paste.ts';
import type { Db } from '../../store/database.ts';
import { changeUpdate, finishUpdate, type StoredUpdate, updateAfter } from '../../store/updates.ts';

/** How long the next part may take to arrive. */
const WAIT_MS = 3000;
const LOOK_MS = 100;
/** Parts that waited through an outage arrive together, so their own dates tell whether they belong together. */
const APART_SECONDS = 10;
/** Some twenty thousand wallets. A longer list belongs in a file. */
const MOST_CHARACTERS = 1_000_000;

type Pasted = Update & { message: Message & { text: string }; lastPart?: number };

function pastedOf(body: string | null): Pasted | undefined {
  const update = JSON.parse(body ?? '{}') as Update;
  const { message } = update;
  return message?.text && message.chat.type === 'private' && !/^\/[a-z]/i.test(message.text)
    ? (update as Pasted)
    : undefined;
}

async function nextInLane(db: Db, stored: StoredUpdate): Promise<StoredUpdate | undefined> {
  for (const deadline = performance.now() + WAIT_MS; ; await sleep(LOOK_MS)) {
    const next = await updateAfter(db, stored);
    if (next || performance.now() > deadline) return next;
  }
}

/** The update's body, with the rest of its paste joined to its text. A crash between two parts loses neither. */
export async function wholePaste(db: Db, stored: StoredUpdate & { body: string }): Promise<string> {
  const first = stored.body.length >= SHORTEST_PART ? pastedOf(stored.body) : undefined;
  if (!first) return stored.body;
  const { message } = first;
  while ((first.lastPart ?? message.text.length) >= SHORTEST_PART && message.text.length < MOST_CHARACTERS) {
    const next = await nextInLane(db, stored);
    const part = pastedOf(next?.body ?? null)?.message;
    if (!next || !part || part.date - message.date > APART_SECONDS) break;
    message.text = joinParts(message.text, part.text, first.lastPart ?? message.text.length);
    [message.date, first.lastPart] = [part.date, part.text.length];
    await db.transaction(async (tx) => {
      await changeUpdate(tx, stored.id, { body: JSON.stringify(first) });
      await finishUpdate(tx, next.id);
    });
  }
  return JSON.stringify(first);
}
