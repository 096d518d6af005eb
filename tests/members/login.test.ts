import { buttonOf } from '../support/telegram.ts';
import { proveLink } from '../support/web.ts';
import { startWorld } from '../support/world.ts';
import { membersSale, seatedWallets, walletsOf } from './support.ts';

const PUBLIC_URL = 'https://sale.example.com';
let world;
beforeEach(async () => (world = await startWorld({ env: { PUBLIC_URL } })));
afterEach(() => world.close());

const local = (url) => url.replace(PUBLIC_URL, world.url);
const visit = (url) => fetch(local(url), { redirect: 'manual' });
const leadsTo = async (url) => (await visit(url)).headers.get('location');

test('where the domain is linked, Join needs no message, and takes only what Telegram signed just now', async () => {
  world.telegram.network.state.domain = 'sale.example.com';
  const { people, group, sale } = await membersSale(world, 2);
  const [member, other] = people;
  const { url } = await member.press('Join', { in: group });
  const inChat = `https://t.me/WicketSandboxBot?start=join_${sale.address}`;
  expect(await leadsTo(url.replace(`id=${member.id}`, `id=${other.id}`))).toBe(inChat);
  expect(await leadsTo(url.split('?')[0])).toBe(inChat);

  const link = await leadsTo(url);
  expect(member.messages).toEqual([]);
  await proveLink(local(link), member.wallet);
  await world.settle();
  expect(await seatedWallets(sale)).toEqual(walletsOf([member]));

  const stranger = await world.person('Stranger');
  const refusal = await visit((await stranger.press('Join', { in: group })).url);
  expect([refusal.status, await refusal.text()]).toEqual([403, expect.stringContaining('for members of its group')]);

  const late = await other.press('Join', { in: group });
  await world.skip(301);
  expect(await leadsTo(late.url)).toBe(inChat);
});

test('where it is not, Join leads to the private chat, after one refusal', async () => {
  const { people, group } = await membersSale(world, 1);
  await group.sees('Registration is open');
  expect(group.messages.map((message) => buttonOf(message, 'Join').url)).toEqual(
    Array(2).fill(expect.stringContaining('t.me')),
  );
  expect(world.telegram.refused().map(({ error }) => error.description)).toEqual(['Bad Request: BOT_DOMAIN_INVALID']);
  await people[0].press('Join', { in: group });
  await people[0].sees('one seat for each member');
});
