import { drizzle } from 'drizzle-orm/node-postgres';
import type { Api } from 'grammy';
import { createHmac } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import pg from 'pg';
import { lacksIn } from '../../botapi/rights.ts';
import type { Settings } from '../../settings.ts';
import { chatsInUse, type UsedChat } from '../../store/chat-uses.ts';
import { lockFolder } from '../../store/folder-lock.ts';
import { folderOf } from '../../store/folder.ts';
import { plain } from '../../texts/index.ts';
import { reasonOf } from '../log.ts';
import { type Finding, ok, type Verdict, warning } from './finding.ts';

const TIMEOUT_MS = 10_000;
const UNDEFINED_TABLE = '42P01';

/** The embedded database has room for one process, so a running server tells the doctor its chats here. */
export const CHATS_PATH = '/doctor/chats';

/** Shows that the caller has the bot's token, without sending it. */
export const doctorKey = (api: Api): string => createHmac('sha256', api.token).update(CHATS_PATH).digest('hex');

async function fromPostgres(connectionString: string): Promise<UsedChat[]> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: TIMEOUT_MS });
  try {
    await client.connect();
    return await chatsInUse(drizzle(client));
  } catch (error) {
    // Wicket has never started on this database.
    if ((error as { cause?: { code?: string } }).cause?.code === UNDEFINED_TABLE) return [];
    throw error;
  } finally {
    await client.end();
  }
}

async function fromServer({ PUBLIC_URL, PORT }: Settings, api: Api): Promise<UsedChat[]> {
  const origin = PUBLIC_URL ?? `http://127.0.0.1:${PORT}`;
  const response = await fetch(origin + CHATS_PATH, {
    headers: { authorization: `Bearer ${doctorKey(api)}` },
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(`${origin} answers ${response.status}`);
  return (await response.json()) as UsedChat[];
}

/** A folder that is locked belongs to a server that could not be asked, which is what `cause` says. */
async function fromFolder(folder: string, cause: unknown): Promise<UsedChat[]> {
  if (!existsSync(join(folder, 'database'))) return [];
  const unlock = await lockFolder(folder).catch(() => {
    throw cause;
  });
  try {
    return await (await import('../../store/embedded.ts')).readEmbedded(folder, chatsInUse);
  } finally {
    await unlock();
  }
}

/** Which rights the bot lacks in which chat, and what that costs. There is no finding while no sale has a chat. */
export async function chatFindings(settings: Settings, api: Api): Promise<Finding[]> {
  const found = (verdict: Verdict): Finding => ({ check: 'chats', ...verdict });
  const botId = Number(api.token.split(':')[0]);
  try {
    const chats = await (settings.DATABASE_URL
      ? fromPostgres(settings.DATABASE_URL)
      : fromServer(settings, api).catch((cause: unknown) => fromFolder(folderOf(settings), cause)));
    const lines = await pLimit(4).map(chats, async ({ chatId, title, use }) =>
      (await lacksIn(api, botId, chatId, use)).map((lack) => `${title} (${chatId}): ${plain(`lacks-${lack}`)}`),
    );
    if (lines.flat().length > 0) return lines.flat().map((line) => found(warning(line)));
    return chats.length > 0 ? [found(ok(`The bot has its rights in every chat (${chats.length}).`))] : [];
  } catch (error) {
    return [found(warning(`Cannot check the bot's rights in its chats (${reasonOf(error)}).`))];
  }
}
