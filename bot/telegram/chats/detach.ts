import type { Services } from '../../services.ts';
import { removeSaleChat, type SaleChat } from '../../store/chats.ts';
import { cancelWaitingIn, dropMessage } from '../../store/outbox.ts';
import { t } from '../../texts/index.ts';
import { cardKey } from '../card/live.ts';
import { broadcastKey } from './broadcast.ts';

const ignore = (): undefined => undefined;

/** Stops announcing a sale in a chat. Its card goes or, if Telegram will not delete it, says that it is out of date. */
export async function detachChat({ db, api }: Services, chat: SaleChat, title: string): Promise<void> {
  const { sale, chatId, threadId } = chat;
  const card = await db.transaction(async (tx) => {
    await removeSaleChat(tx, chat);
    await cancelWaitingIn(tx, broadcastKey(sale, ''), chatId, threadId);
    return dropMessage(tx, await cardKey(tx, chat));
  });
  if (!card?.messageId || (await api.deleteMessage(chatId, card.messageId).catch(ignore))) return;
  const text = t('card-retired', { title });
  if (card.textOnly) await api.editMessageText(chatId, card.messageId, text).catch(ignore);
  else await api.editMessageCaption(chatId, card.messageId, { caption: text }).catch(ignore);
  await api.unpinChatMessage(chatId, card.messageId).catch(ignore);
}
