import { PGlite } from '@electric-sql/pglite';
import type { InlineKeyboardButton } from 'grammy/types';
import {
  type ChatMessage,
  type Group,
  type LocalTelegram,
  type Person,
  startLocalTelegram,
} from '../../bot/sandbox/telegram/index.ts';
import { addSaleChat } from '../../bot/store/chats.ts';
import { adoptPglite } from '../../bot/store/embedded.ts';
import { trackSale } from '../../bot/store/sales.ts';
import { reminders } from '../../bot/store/schema/buyers.ts';
import type { Rig } from './rig.ts';

export const CROWD = 3000;
/** What one 429 costs the bot. */
const PENALTY_SECONDS = 30;
const DOMAIN = 'sale.example.com';

export interface Setting {
  /** Seconds until the sale opens. */
  opensIn: number;
  /** Every member has asked for the reminder. */
  reminded?: boolean;
  linksDomain?: boolean;
}

export interface Community {
  /** Whoever opens the community closes this. */
  telegram: LocalTelegram;
  server: Awaited<ReturnType<Rig['wicket']>>;
  group: Group;
  members: Person[];
  startMs: number;
  /** The bot's private messages to a member. */
  received: (member: Person) => ChatMessage[];
  throttled: () => number;
  joinButton: () => Promise<InlineKeyboardButton>;
  /** A public link, at the server's loopback address. */
  local: (link: string) => string;
}

/** A members-only sale, announced in a group, a channel and a forum topic of the local Bot API, with its limits on. */
export async function openCommunity(rig: Rig, options: Setting): Promise<Community> {
  const [stage, telegram, folder] = [await rig.stage(), await startLocalTelegram(), await rig.newDatabase()];
  const { network } = telegram;
  network.flood.penalty = PENALTY_SECONDS;
  if (options.linksDomain) network.state.domain = DOMAIN;
  const seller = telegram.addPerson('Seller');
  const members = Array.from({ length: CROWD }, (_, index) => telegram.addPerson(`Member ${index}`));
  const group = telegram.addGroup(seller, { title: 'Community' });
  const channel = telegram.addGroup(seller, { title: 'News', type: 'channel' });
  const forum = telegram.addGroup(seller, { title: 'Forum', forum: true });
  const places = [
    { chatId: group.id },
    { chatId: channel.id },
    { chatId: forum.id, threadId: forum.createTopic('Launch') },
  ];
  for (const { id, chat } of members) {
    group.chat.members[id] = { status: 'member' };
    chat.opened = options.reminded;
  }

  const saleStart = Math.floor(Date.now() / 1000) + options.opensIn;
  const key = await stage.createSale(CROWD, { saleStart });
  const [sale, view] = [key.toBase58(), await stage.wicket.getSale(key)];
  const database = await adoptPglite(await PGlite.create(folder));
  const keys = { address: sale, seller: view.sale.seller.toBase58(), mint: view.token.mint.toBase58() };
  const terms = { title: 'Wif sale', admission: 'members', feesFunded: 1_000_000_000n } as const;
  await trackSale(database.db, { ...keys, ...terms, ownerId: seller.id, createdAt: view.now - 3600, view });
  for (const place of places) await addSaleChat(database.db, { sale, ...place, title: 'Community' });
  if (options.reminded) await database.db.insert(reminders).values(members.map(({ id }) => ({ sale, userId: id })));
  await database.close();

  // Every member comes from this one address.
  const env = { PUBLIC_URL: `https://${DOMAIN}`, REQUESTS_PER_MINUTE: '1000000' };
  const server = await rig.wicket(stage, [], {
    folder,
    env,
    telegram: { token: telegram.token, apiRoot: telegram.apiRoot },
  });
  return {
    ...{ telegram, server, group, members, startMs: 1000 * saleStart },
    received: ({ chat }) => chat.messages.filter(({ from }) => from === network.bot.id),
    throttled: () => network.flood.refusals,
    async joinButton() {
      const buttons = (): InlineKeyboardButton[] => group.chat.messages.flatMap((message) => message.buttons.flat());
      const button = await network.until(() => buttons().find(({ text }) => text === 'Join'), 60_000);
      if (!button) throw new Error('The group got no card.');
      return button;
    },
    local: (link) => link.replace(env.PUBLIC_URL, `http://127.0.0.1:${server.port}`),
  };
}
