import { MAX_LIST_BYTES } from '../../../bot/input/index.ts';
import { addPost, postsOf } from '../../../bot/store/announcements.ts';
import { addSaleChat } from '../../../bot/store/chats.ts';
import { addCoAdmin, coAdminsOf } from '../../../bot/store/sellers.ts';
import { linkWallet, walletsOf } from '../../../bot/store/wallet-links.ts';
import { labelsOf, linkOf } from '../../support/telegram.ts';
import { proveLink } from '../../support/web.ts';
import { addresses, HOUR, useWorld } from './setup.ts';

const stage = useWorld();

test('a file over 20 MB is refused, and the question stands', async () => {
  const { seller, open } = await stage({ admission: 'list', upcoming: true });
  await open('Whitelist', 'Add wallets');
  await seller.sendFile('huge.txt', new Uint8Array(MAX_LIST_BYTES + 1));
  await seller.sees(/That file is over 20 MB/);
  await seller.sendFile('list.txt', addresses(2).join('\n'));
  await seller.sees(/I read 2 wallets/);
});

test('a sale has ten co-admins at most, even with an invitation still out', async () => {
  const { world, sale, open } = await stage();
  const invitation = linkOf(await open('Settings', 'Co-admins', 'Invite'), /start=admin/);
  for (let userId = 1; userId <= 10; userId++)
    await addCoAdmin(world.db, { sale: sale.address, userId, name: 'Admin' });
  expect((await open('Settings', 'Co-admins', 'Invite')).text).toMatch(/can have 10 co-admins/);
  const late = await world.person('Late');
  await late.open(invitation);
  await late.sees(/invitation/);
  expect(await coAdminsOf(world.db, sale.address)).toHaveLength(10);
});

test('a sale has twenty posts waiting at most', async () => {
  const { world, sale, open } = await stage();
  const post = { sale: sale.address, text: 'gm '.repeat(1000), firstAt: world.clock.now() + HOUR, every: null };
  for (let count = 0; count < 20; count++) await addPost(world.db, post);
  expect((await open('Community', 'Your own posts', 'Write a post')).text).toMatch(/can have 20 posts waiting/);
  expect(await postsOf(world.db, sale.address)).toHaveLength(20);
});

test('a person links ten wallets at most', async () => {
  const { world } = await stage();
  const person = await world.person('Collector');
  for (const wallet of addresses(10)) await linkWallet(world.db, person.id, String(wallet));
  await person.send('/mytickets');
  await person.press('Wallets and receipts');
  await person.press('Link a wallet');
  const link = linkOf(await person.sees('sign the message'));
  await expect(proveLink(link, person.wallet)).rejects.toThrow(/linked 10 wallets/);
  expect(await walletsOf(world.db, person.id)).toHaveLength(10);
});

test('a long list of chats comes in pages', async () => {
  const { world, seller, sale, open } = await stage({ times: { saleStart: 'manual' }, admission: 'list' });
  for (let count = 1; count <= 16; count++) {
    const title = `Chat ${count}`;
    await addSaleChat(world.db, { sale: sale.address, chatId: world.telegram.group(seller, { title }).id, title });
  }
  const message = await open('Community', 'Chats');
  const listed = () => labelsOf(message).filter((label) => label.startsWith('Remove'));
  const first = listed();
  await seller.press('More chats', { on: message });
  expect([first.length, new Set([...first, ...listed()]).size]).toEqual([15, 16]);
  expect(labelsOf(message)).not.toContain('More chats');
});
