import type { Api } from 'grammy';
import type { Slot } from '../../botapi/budget.ts';
import { accessOf, createApi } from '../../botapi/client.ts';
import type { Spending } from '../../botapi/limits.ts';
import { judge, type Verdict } from '../../botapi/verdict.ts';
import type { JobFactory } from '../../schedule/job.ts';
import type { Services } from '../../services.ts';
import { moveChat } from '../../store/chats.ts';
import { closeMessage, nextMessage, readyChats, updateMessage } from '../../store/outbox-queue.ts';
import { RANKS } from '../../store/schema/outbox.ts';
import { sparingButtons } from '../refused-buttons.ts';
import { reportChatFailure } from './chat-failure.ts';
import { attachmentOf, edit, send, setPinned, type WaitingRow } from './requests.ts';

const LONGEST_RETRY_MS = 30_000;
/** How long a message keeps its chat while it waits for the budget. A group's must soon make way for an urgent one. */
const PATIENCE_MS = { group: 500, private: 10_000 };

const FRESH_MS = 2000;

function spendingOf({ chatId, rank, digest, messageId }: WaitingRow): Spending {
  if (digest === null || messageId === null) return { chatId, kind: 'send', rank };
  return { chatId, kind: 'edit', rank: rank > RANKS.notice ? rank : RANKS.notice };
}

class Courier {
  readonly #api: Api;
  /** Messages that went out while the database was away, by row, so that they do not go again. */
  readonly #unrecorded = new Map<number, number>();

  constructor(private readonly services: Services) {
    this.#api = createApi(accessOf(services.api), { patient: false });
    this.#api.config.use(sparingButtons(services));
  }

  /** Deals with a chat's next message. Gives false when it has none that is ready. */
  async deliverNext(chatId: number, stopping: AbortSignal): Promise<boolean> {
    const { db, clock, sendBudget } = this.services;
    const next = async () => (await nextMessage(db, chatId, clock.nowMs())) as WaitingRow | undefined;
    const isLate = ({ staleAfter }: WaitingRow): boolean => staleAfter !== null && clock.now() > staleAfter;
    const row = await next();
    if (!row) return false;
    if (isLate(row)) return closeMessage(db, row, 'stale').then(() => true);
    const askedAtMs = clock.nowMs();
    const slot = await sendBudget.take(spendingOf(row), PATIENCE_MS[chatId < 0 ? 'group' : 'private'], stopping);
    if ('busyUntilMs' in slot) return updateMessage(db, row, { retryAtMs: slot.busyUntilMs }).then(() => true);
    // During a long wait, the message may have been changed, overtaken or taken back.
    const current = clock.nowMs() - askedAtMs > FRESH_MS ? await next() : row;
    await (current?.id === row.id && !isLate(current) ? this.#deliver(current, slot) : slot.unused());
    return true;
  }

  async #deliver(row: WaitingRow, slot: Slot): Promise<void> {
    const { db, metrics } = this.services;
    let verdict: Verdict | undefined;
    try {
      verdict = await this.#write(row);
    } finally {
      await slot.used(verdict?.kind === 'throttled' ? verdict.seconds : undefined);
    }
    verdict ??= await this.#pin(row);
    metrics.messages.inc({ outcome: verdict?.kind ?? 'sent' });
    await (verdict ? this.#recover(row, verdict) : closeMessage(db, row, 'sent'));
    this.#unrecorded.delete(row.id);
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
    // One that is sent once and not pinned has nothing left to do, and its id is stored as it is closed.
    if (row.digest !== null || row.content.pin)
      await updateMessage(this.services.db, row, { messageId: row.messageId });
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
        const [elsewhere, ...otherwise] = row.content.otherwise ?? [];
        if (elsewhere) {
          const content = { ...row.content, text: elsewhere.text, otherwise };
          return updateMessage(db, row, { chatId: elsewhere.chatId, threadId: 0, content });
        }
        const topic = verdict.failure.startsWith('topic-') ? row.threadId : undefined;
        return reportChatFailure(this.services, verdict.failure, row.chatId, topic);
      }
      case 'file-refused':
        return attachmentOf(row) && row.content.text ? this.#sendAsText(row) : closeMessage(db, row, 'failed');
      case 'message-gone':
        return updateMessage(db, row, { messageId: null, pinned: false });
      default:
        return closeMessage(db, row, 'failed');
    }
  }

  /** A picture cannot be edited into text, and one that is no longer kept current would show old figures. */
  async #sendAsText(row: WaitingRow): Promise<void> {
    if (row.messageId !== null) await this.#api.deleteMessage(row.chatId, row.messageId).catch(() => undefined);
    await updateMessage(this.services.db, row, { textOnly: true, messageId: null, pinned: false });
  }
}

/** Sends what waits in the outbox, each chat by rank and then in order, and apart from the others. */
export const outboxSending: JobFactory<Services> = (services) => {
  const { db, clock } = services;
  const courier = new Courier(services);
  /** Each takes all that is ready for its chat. Calling it due again would cost a look at the queue per message. */
  const inHand = new Set<number>();
  return {
    name: 'outbox',
    // Most of them only wait for the budget, which decides who goes first.
    concurrency: 256,
    due: async () => (await readyChats(db, clock.nowMs())).filter((chatId) => !inHand.has(chatId)).map(String),
    async work(chat, stopping) {
      const chatId = Number(chat);
      inHand.add(chatId);
      try {
        while (!stopping.aborted && (await courier.deliverNext(chatId, stopping)));
      } finally {
        inHand.delete(chatId);
      }
    },
  };
};
