import { lacksIn } from '../../botapi/rights.ts';
import type { Services } from '../../services.ts';
import type { ChatUse } from '../../store/chat-uses.ts';
import { t } from '../../texts/index.ts';

/** A line for each right that the bot lacks in a chat, with what that costs. */
export async function lackLines({ api, me }: Services, chatId: number, use: ChatUse): Promise<string[]> {
  const lacks = await lacksIn(api, me.id, chatId, use).catch(() => ['answer']);
  return lacks.map((lack) => `⚠️ ${t(`lacks-${lack}`)}`);
}
