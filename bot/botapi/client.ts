import { Api, type Transformer } from 'grammy';
import type { SendBudget } from './budget.ts';
import { patientFetch, request } from './fetch.ts';

export interface TelegramAccess {
  token: string;
  /** Telegram's own server unless stated. */
  apiRoot?: string;
}

const TAKES_HTML = /^(send(Message|Photo|Document|Animation)|editMessage(Text|Caption))$/;

/** Every text is HTML, with no link preview, unless the call says otherwise. */
export const htmlByDefault: Transformer = (call, method, payload, signal) => {
  if (!TAKES_HTML.test(method)) return call(method, payload, signal);
  const preview = 'text' in payload ? { link_preview_options: { is_disabled: true } } : {};
  return call(method, { parse_mode: 'HTML', ...preview, ...payload }, signal);
};

/** A client that is not `patient` reports every 429 to its caller, and leaves the budget to it too. */
export function createApi(
  { token, apiRoot }: TelegramAccess,
  { patient = true, budget }: { patient?: boolean; budget?: SendBudget } = {},
): Api {
  const api = new Api(token, { apiRoot, timeoutSeconds: 40, fetch: patient ? patientFetch(budget) : request });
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
