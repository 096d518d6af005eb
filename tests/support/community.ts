import { linkOf, type TestGroup } from './telegram.ts';
import { proveLink } from './web.ts';
import type { SaleOptions } from './world-sales.ts';
import type { World } from './world.ts';

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

export type Someone = Awaited<ReturnType<World['person']>>;

/** Has the jobs look at every sale, and lets the outbox's pacing release what it holds back. */
export async function catchUp(world: World) {
  await world.settle();
  await world.skip(16);
}

/** A seller who has opened the bot, their group, and a sale that is announced there. */
export async function saleInGroup(
  world: World,
  options: Partial<SaleOptions> = {},
  groupOptions: Parameters<World['telegram']['group']>[1] = {},
) {
  const seller = await world.person('Seller');
  await seller.send('/start');
  await seller.sees('Wicket');
  const group = world.telegram.group(seller, groupOptions);
  const sale = await world.createSale({ seller, chats: [group], title: 'Wif sale', ...options });
  await world.settle();
  return { seller, group, sale };
}

export const cardsIn = (group: TestGroup) => group.messages.filter(({ photo }) => photo);

/** The first line of each of the bot's messages other than its cards. */
export const headlinesIn = (chat: Pick<TestGroup, 'messages'>) =>
  chat.messages.filter(({ photo }) => !photo).map(({ text }) => text.split('\n')[0]);

export async function linkOwnWallet(person: Someone) {
  await person.send('/mytickets');
  await person.press('Link a wallet');
  const outcome = await proveLink(linkOf(await person.sees('sign the message')), person.wallet);
  await person.sees('is linked');
  return outcome;
}

export async function askForReceipts(person: Someone) {
  await linkOwnWallet(person);
  await person.press('Turn receipts on');
  await person.sees('Receipts are on');
}
