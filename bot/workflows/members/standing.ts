// Whether a person belongs to a sale's community, as Telegram tells it.
import { GrammyError } from 'grammy';
import type { Services } from '../../services.ts';
import { chatsOfSale, moveChat, type SaleChat } from '../../store/chats.ts';
import { enqueue } from '../../store/outbox.ts';
import type { SaleRow } from '../../store/sales.ts';
import { isAdmin, isInChat } from '../../botapi/presence.ts';
import { judge } from '../../botapi/verdict.ts';
import { t } from '../../texts/index.ts';
import { isPassing } from '../../telegram/updates/postponing.ts';

/** `unknown` is the bot's failing, not the person's: it has no right to ask. */
export type Standing = 'banned' | 'member' | 'unknown' | 'outsider';

/** The first that any chat gives decides, so a ban from the group outweighs a subscription to the channel. */
const BY_WEIGHT: Standing[] = ['banned', 'member', 'unknown', 'outsider'];
const NO_SUCH_MEMBER = /(user|member) not found|(PARTICIPANT|USER)_ID_INVALID|USER_NOT_PARTICIPANT/;
const DAY = 86_400;

async function standingIn(services: Services, chatId: number, userId: number): Promise<Standing> {
  const { api, db, me } = services;
  try {
    const member = await api.getChatMember(chatId, userId);
    return member.status === 'kicked' ? 'banned' : isInChat(member) ? 'member' : 'outsider';
  } catch (error) {
    if (!(error instanceof GrammyError) || isPassing(error)) throw error;
    const verdict = judge(error);
    if (verdict.kind === 'moved') {
      await moveChat(db, chatId, verdict.toId);
      return standingIn(services, verdict.toId, userId);
    }
    // Telegram gives a bot that is no admin the same answer for a member whom it may not see.
    const isAbsent = NO_SUCH_MEMBER.test(error.description) && isAdmin(await api.getChatMember(chatId, me.id));
    return isAbsent ? 'outsider' : 'unknown';
  }
}

async function tellSeller({ db, clock }: Services, sale: SaleRow, { chatId, title }: SaleChat): Promise<void> {
  if (sale.ownerId === null) return;
  await enqueue(db, {
    key: `cannot-check:${sale.address}@${chatId}:d${Math.floor(clock.now() / DAY)}`,
    chatId: sale.ownerId,
    text: t('members-unseen', { title: sale.title, chat: title }),
  });
}

/** Asks each of the sale's chats. The seller hears once a day of one that leaves a person's standing unknown. */
export async function standingOf(services: Services, sale: SaleRow, userId: number): Promise<Standing> {
  const chats = [
    ...new Map((await chatsOfSale(services.db, sale.address)).map((chat) => [chat.chatId, chat])).values(),
  ];
  const answers = await Promise.all(chats.map(({ chatId }) => standingIn(services, chatId, userId)));
  const standing = BY_WEIGHT.find((weight) => answers.includes(weight)) ?? 'unknown';
  if (standing === 'unknown') {
    for (const chat of chats.filter((_, index) => answers[index] === 'unknown')) await tellSeller(services, sale, chat);
  }
  return standing;
}
