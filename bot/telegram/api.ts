import { setTimeout as sleep } from 'node:timers/promises';
import { Api, type ApiClientOptions, type Transformer } from 'grammy';
import { reasonOf } from '../ops/log.ts';

export interface TelegramAccess {
  token: string;
  /** Telegram's own server unless stated. */
  apiRoot?: string;
}

const RETRIES = 2;
const LONGEST_WAIT_SECONDS = 10;
const TAKES_HTML = /^(send(Message|Photo|Document)|editMessage(Text|Caption))$/;

/** Fails with an error that names no URL: the URL holds the token, and conversations store their errors. */
async function request(url: string, { method, headers, body, signal }: RequestInit): Promise<Response> {
  // grammY's signal is a polyfill, which Node's fetch does not accept.
  const abort = new AbortController();
  if (signal?.aborted) abort.abort();
  signal?.addEventListener('abort', () => abort.abort());
  return fetch(url, { method, headers, body, signal: abort.signal, duplex: 'half' }).catch((error: unknown) => {
    throw new Error(reasonOf(error).replaceAll(url, 'Telegram'));
  });
}

/**
 * Waits out a short flood limit. This sits below grammY's transformers because a conversation records each call
 * above it, and would wait again on every replay. Nothing else is repeated, since it may have been carried out.
 */
async function requestPatiently(url: string, init: RequestInit): Promise<Response> {
  for (let retries = typeof init.body === 'string' ? RETRIES : 0; ; retries--) {
    const response = await request(url, init);
    if (response.status !== 429 || retries === 0) return response;
    const { parameters } = (await response.clone().json()) as { parameters?: { retry_after?: number } };
    const seconds = parameters?.retry_after ?? Infinity;
    if (seconds > LONGEST_WAIT_SECONDS) return response;
    await sleep(seconds * 1000);
  }
}

/** Every text is HTML, with no link preview, unless the call says otherwise. */
export const htmlByDefault: Transformer = (call, method, payload, signal) => {
  if (!TAKES_HTML.test(method)) return call(method, payload, signal);
  const preview = 'text' in payload ? { link_preview_options: { is_disabled: true } } : {};
  return call(method, { parse_mode: 'HTML', ...preview, ...payload }, signal);
};

export function clientOptions({ apiRoot }: TelegramAccess, { patient = true } = {}): ApiClientOptions {
  return { apiRoot, timeoutSeconds: 40, fetch: patient ? requestPatiently : request };
}

/** A client that is not `patient` reports every 429 to its caller. */
export function createApi(access: TelegramAccess, options?: { patient: boolean }): Api {
  const api = new Api(access.token, clientOptions(access, options));
  api.config.use(htmlByDefault);
  return api;
}

/** The address and token behind a client. */
export const accessOf = (api: Api): TelegramAccess => ({ token: api.token, apiRoot: api.options?.apiRoot });

/** Fetches a file that someone sent, given the `file_path` from `getFile`. Telegram serves 20 MB at most. */
export async function downloadFile(api: Api, filePath: string): Promise<Uint8Array> {
  const { token, apiRoot = 'https://api.telegram.org' } = accessOf(api);
  const response = await request(`${apiRoot}/file/bot${token}/${filePath}`, { signal: AbortSignal.timeout(60_000) });
  if (!response.ok) throw new Error(`Telegram answered ${response.status} for a file.`);
  return new Uint8Array(await response.arrayBuffer());
}
