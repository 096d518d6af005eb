// Whether a person belongs to a sale's community, as Telegram tells it.
import type { SaleChat } from '../../store/chats.ts';
import type { SaleRow } from '../../store/sales.ts';
import type { Membership } from '../ports.ts';
import type { WorkflowServices } from '../services.ts';

/** How long Telegram's word that someone is a member is taken as true. */
export const STANDING_SECONDS = 60;

/** The first that any chat gives decides, so a ban from the group outweighs a subscription to the channel. */
const BY_WEIGHT: Membership[] = ['banned', 'member', 'unknown', 'outsider'];

/** Asks each of the sale's chats. The seller hears of one that leaves a person's standing unknown. */
export async function standingOf(
  services: WorkflowServices,
  sale: SaleRow,
  userId: number,
  places: SaleChat[],
): Promise<Membership> {
  const chats = [...new Map(places.map((chat) => [chat.chatId, chat])).values()];
  const answers = await Promise.all(chats.map(({ chatId }) => services.chats.standingIn(chatId, userId)));
  const standing = BY_WEIGHT.find((weight) => answers.includes(weight)) ?? 'unknown';
  if (standing === 'unknown') {
    for (const chat of chats.filter((_, index) => answers[index] === 'unknown'))
      await services.tell(services.db, 'membersUnseen', { sale, chat });
  }
  return standing;
}
