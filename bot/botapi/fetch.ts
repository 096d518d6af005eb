// This sits below grammY's transformers because a conversation records each call above it, and would wait again on
// every replay.
import { setTimeout as sleep } from 'node:timers/promises';
import { reasonOf } from '../ops/log.ts';
import { RANKS } from '../store/schema/outbox.ts';
import type { SendBudget } from './budget.ts';
import type { Spending } from './limits.ts';

const PATIENCE_MS = 10_000;
const COUNTED = /^(send(?!ChatAction)|editMessage|copyMessage|forwardMessage)/;
/** Nothing should wait for these. */
const COSMETIC = /^(answerCallbackQuery|sendChatAction|setMy)/;

/** grammY's signal is a polyfill, which Node does not accept. */
function nativeSignal({ signal }: RequestInit): AbortSignal {
  const abort = new AbortController();
  if (signal?.aborted) abort.abort();
  signal?.addEventListener('abort', () => abort.abort());
  return abort.signal;
}

/** Fails with an error that names no URL: the URL holds the token, and conversations store their errors. */
export async function request(url: string, init: RequestInit): Promise<Response> {
  const { method, headers, body } = init;
  return fetch(url, { method, headers, body, signal: nativeSignal(init), duplex: 'half' }).catch((error: unknown) => {
    throw new Error(reasonOf(error).replaceAll(url, 'Telegram'));
  });
}

async function retryAfterOf(response: Response): Promise<number | undefined> {
  if (response.status !== 429) return undefined;
  const answer = (await response
    .clone()
    .json()
    .catch(() => ({}))) as { parameters?: { retry_after?: number } };
  return Math.max(1, answer.parameters?.retry_after ?? 5);
}

function spendingOf(method: string, { body }: RequestInit): Spending {
  const chatId = (typeof body === 'string' && Number((JSON.parse(body) as { chat_id?: number }).chat_id)) || 0;
  return { chatId, rank: RANKS.reply, kind: chatId >= 0 ? 'reply' : method.startsWith('edit') ? 'edit' : 'send' };
}

/** A request for which there is no room gets the 429 that Telegram would have given, at no penalty. */
async function requestWithin(
  budget: SendBudget,
  spending: Spending,
  url: string,
  init: RequestInit,
): Promise<Response> {
  const slot = await budget.take(spending, PATIENCE_MS);
  if ('busyUntilMs' in slot) {
    const parameters = { retry_after: budget.secondsUntil(slot) };
    const description = `Too Many Requests: retry after ${parameters.retry_after}`;
    return Response.json({ ok: false, error_code: 429, description, parameters }, { status: 429 });
  }
  let retryAfter: number | undefined;
  try {
    const response = await request(url, init);
    retryAfter = await retryAfterOf(response);
    return response;
  } finally {
    await slot.used(retryAfter);
  }
}

/** Sends within the budget, and waits out a short flood limit. Nothing else is repeated: it may have been carried out. */
export const patientFetch =
  (budget?: SendBudget) =>
  async (url: string, init: RequestInit): Promise<Response> => {
    const method = url.slice(url.lastIndexOf('/') + 1);
    const mayRepeat = typeof init.body === 'string' && !COSMETIC.test(method);
    for (const deadline = performance.now() + PATIENCE_MS; ;) {
      const response = await (budget && COUNTED.test(method)
        ? requestWithin(budget, spendingOf(method, init), url, init)
        : request(url, init));
      const waitMs = 1000 * ((await retryAfterOf(response)) ?? Infinity);
      if (!mayRepeat || performance.now() + waitMs > deadline + 1000) return response;
      await sleep(waitMs, undefined, { signal: nativeSignal(init) });
    }
  };
