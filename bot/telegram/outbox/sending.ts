import type { Api } from 'grammy';
import type { StepFactory } from '../../jobs/step.ts';
import type { Services } from '../../services.ts';
import { moveChat } from '../../store/chats.ts';
import { closeMessage, nextMessage, readyChats, recordSend, updateMessage } from '../../store/outbox-queue.ts';
import { accessOf, createApi } from '../api.ts';
import { reportChatFailure } from './chat-failure.ts';
import { busyUntilMs, editsWaitUntil } from './pace.ts';
import { edit, send, setPinned, type WaitingRow } from './requests.ts';
import { judge, type Verdict } from './verdict.ts';

const LONGEST_RETRY_MS = 30_000;

class Courier {
  readonly #api: Api;
  /** Messages that went out while the database was away, by row, so that they do not go again. */
  readonly #unrecorded = new Map<number, number>();

  constructor(private readonly services: Services) {
    this.#api = createApi(accessOf(services.api), { patient: false });
  }

  async deliver(row: WaitingRow): Promise<void> {
    const { db, clock, metrics } = this.services;
    const isLate = row.staleAfter !== null && clock.now() > row.staleAfter;
    if (isLate) return closeMessage(db, row, 'stale');
    const isEdit = row.digest !== null && row.messageId !== null;
    const notBefore = isEdit && (await editsWaitUntil(db, row.chatId, clock.nowMs()));
    if (notBefore) return updateMessage(db, row, { notBefore });
    const retryAtMs = await busyUntilMs(db, row.chatId, clock.nowMs());
    if (retryAtMs) return updateMessage(db, row, { retryAtMs });

    await recordSend(db, row.chatId, clock.nowMs());
    const verdict = (await this.#write(row)) ?? (await this.#pin(row));
    metrics.messages.inc({ outcome: verdict?.kind ?? 'sent' });
    await (verdict ? this.#recover(row, verdict) : closeMessage(db, row, 'sent'));
  }

  async #attempt(row: WaitingRow, request: () => Promise<unknown>): Promise<Verdict | undefined> {
    try {
      await request();
      return undefined;
    } catch (err) {
      const verdict = judge(err);
      const level = verdict.kind === 'refused' || (verdict.kind === 'unreachable' && !row.attempts) ? 'warn' : 'debug';
      this.services.log[level]({ err, key: row.key }, 'Telegram did not take a request of the outbox');
      return verdict.kind === 'unchanged' ? undefined : verdict;
    }
  }

  async #write(row: WaitingRow): Promise<Verdict | undefined> {
    const { messageId } = row;
    if (messageId !== null)
      return row.digest === null ? undefined : this.#attempt(row, () => edit(this.#api, row, messageId));
    if (!this.#unrecorded.has(row.id)) {
      const verdict = await this.#attempt(row, async () => this.#unrecorded.set(row.id, await send(this.#api, row)));
      if (verdict) return verdict;
    }
    row.messageId = this.#unrecorded.get(row.id)!;
    await updateMessage(this.services.db, row, { messageId: row.messageId });
    this.#unrecorded.delete(row.id);
    return undefined;
  }

  /** A chat that does not let the bot pin still gets its messages. */
  async #pin(row: WaitingRow): Promise<Verdict | undefined> {
    const pinned = row.content.pin ?? false;
    if (pinned === row.pinned) return undefined;
    const verdict = await this.#attempt(row, () => setPinned(this.#api, row.chatId, row.messageId!, pinned));
    if (verdict?.kind === 'throttled' || verdict?.kind === 'unreachable') return verdict;
    await updateMessage(this.services.db, row, { pinned });
    return undefined;
  }

  #recover(row: WaitingRow, verdict: Verdict): Promise<void> {
    const { db, clock } = this.services;
    const retryIn = (ms: number) =>
      updateMessage(db, row, { retryAtMs: clock.nowMs() + ms, attempts: row.attempts + 1 });
    switch (verdict.kind) {
      case 'throttled':
        return retryIn(verdict.seconds * 1000);
      case 'unreachable':
        return retryIn(Math.min(1000 * 2 ** row.attempts, LONGEST_RETRY_MS));
      case 'moved':
        return moveChat(db, row.chatId, verdict.toId);
      case 'chat-failed': {
        const topic = verdict.failure === 'topic-gone' ? row.threadId : undefined;
        return reportChatFailure(this.services, verdict.failure, row.chatId, topic);
      }
      case 'message-gone':
        return updateMessage(db, row, { messageId: null, pinned: false });
      default:
        return closeMessage(db, row, 'failed');
    }
  }
}

/** Sends what waits in the outbox, each chat in order and apart from the others. */
export const outboxSending: StepFactory = (services) => {
  const { db, clock } = services;
  const courier = new Courier(services);
  return {
    name: 'outbox',
    concurrency: 4,
    due: async () => (await readyChats(db, clock.nowMs())).map(String),
    async work(chat, stopping) {
      while (!stopping.aborted) {
        const row = await nextMessage(db, Number(chat), clock.nowMs());
        if (!row) return;
        await courier.deliver(row as WaitingRow);
      }
    },
  };
};
