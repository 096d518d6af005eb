import { isMember } from './telegram/network.ts';
import { type LocalTelegram, Person } from './telegram/index.ts';

export const SELLER = 'Seller';
export const BUYERS = ['Buyer A', 'Buyer B', 'Buyer C'] as const;
/** In none of the seller's chats, to show what members-only admission refuses. */
export const OUTSIDER = 'Outsider';
export const NAMES = [SELLER, ...BUYERS, OUTSIDER] as const;
export const GROUP_TITLE = 'Community';

/** Someone to play. Each has a Telegram account and a practice wallet. */
export type Name = (typeof NAMES)[number];

/** Finds the people of an earlier run, or creates them with their groups, channel and forum. */
export function assembleCast(telegram: LocalTelegram): Record<Name, Person> {
  const { network } = telegram;
  const personNamed = (name: Name): Person => {
    const user = Object.values(network.state.users).find(({ first_name }) => first_name === name);
    return user ? new Person(network, user.id) : telegram.addPerson(name);
  };
  const cast = Object.fromEntries(NAMES.map((name) => [name, personNamed(name)])) as Record<Name, Person>;

  const seller = cast[SELLER];
  const buyers = BUYERS.map((name) => cast[name]);
  if (!Object.values(network.state.chats).some((chat) => chat.type !== 'private' && isMember(chat, seller.id))) {
    telegram.addGroup(seller, { title: GROUP_TITLE }).add(...buyers);
    telegram.addGroup(seller, { title: 'Announcements', type: 'channel' }).add(...buyers);
    telegram.addGroup(seller, { title: 'Holders' });
  }
  if (!Object.values(network.state.chats).some(({ topics }) => topics)) {
    const forum = telegram.addGroup(seller, { title: 'Forum', forum: true });
    forum.add(...buyers);
    forum.createTopic('Launch');
  }
  return cast;
}
