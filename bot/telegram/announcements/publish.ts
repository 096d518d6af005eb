import { earliest } from '../../schedule/timing.ts';
import { announceOnce } from '../../store/announcements.ts';
import type { Db } from '../../store/database.ts';
import { vouchFor } from '../../store/outbox.ts';
import type { Facts } from '../../workflows/sales/facts.ts';
import type { Broadcast } from '../chats/broadcast.ts';
import type { News } from './news.ts';

/** Twice the longest pause between two looks at a running sale. */
const VOUCHED_SECONDS = 600;

export interface Audience {
  name: string;
  /** How its outbox keys begin. The news's name and an `@` come next. */
  keyPrefix: string;
  queue(tx: Db, news: News, message: Broadcast): Promise<void>;
}

/** Queues the news that is due and new, takes back what waits and is no longer true, and gives the next due time. */
export async function publish(db: Db, facts: Facts, audience: Audience, all: News[]): Promise<number | undefined> {
  const { sale, now } = facts;
  const due = all.filter(({ from = now, until = now }) => from <= now && now <= until);
  const vouchedUntil = now + VOUCHED_SECONDS;
  const stillTrue = due.map(({ name }) => `${audience.keyPrefix}${name}@`);
  await vouchFor(db, audience.keyPrefix, stillTrue, vouchedUntil);
  for (const news of due) {
    // A result stays true, and may be the last thing that the jobs do for the sale.
    const isFinal = news.kind === 'result' || sale.closedAt !== null;
    const message = {
      text: news.text,
      media: news.media,
      staleAfter: news.until,
      vouchedUntil: isFinal ? undefined : vouchedUntil,
    };
    await announceOnce(db, sale.address, `${audience.name}:${news.name}`, (tx) => audience.queue(tx, news, message));
  }
  return earliest(...all.map(({ from = now }) => from).filter((from) => from > now)) ?? undefined;
}
