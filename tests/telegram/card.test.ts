import { Links } from '../../bot/links.ts';
import { cardButtons } from '../../bot/telegram/card/buttons.ts';
import { factsOf } from '../../bot/workflows/sales/facts.ts';
import { stampOf } from '../../bot/workflows/stamp.ts';
import { cardsIn, catchUp, DAY, headlinesIn, HOUR, saleInGroup } from '../support/community.ts';
import { buttonOf, labelsOf, linkOf } from '../support/telegram.ts';
import { postAs, signAndSend } from '../support/web.ts';
import { PRICE, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const refusalsIn = ({ id }: { id: number }) =>
  world.telegram.refused().filter(({ params }) => Number(params.chat_id) === id);

test("a time shows in the reader's zone, with UTC as its fallback", async () => {
  const saleStart = (Math.floor(world.clock.now() / DAY) + 2) * DAY + 18 * HOUR;
  const { group } = await saleInGroup(world, { times: { saleStart } });

  const { text, entities } = group.pinned;
  const time = entities.find(({ type }) => type === 'date_time');
  expect(time).toMatchObject({ unix_time: saleStart });
  expect(text.slice(time.offset, time.offset + time.length)).toMatch(/^\d{4}-\d\d-\d\d 18:00 UTC$/);
  expect(labelsOf(group.pinned)).toEqual([
    'Register',
    'Remind me',
    'Copy Solana Pay link to register',
    'Copy blink link',
    'Share',
  ]);
});

test('wallet links are on copy buttons, never on links that Telegram would refuse, and they work', async () => {
  const { group, sale } = await saleInGroup(world);
  const [card, path] = [group.pinned, `${sale.address}/terms/${stampOf(await sale.view())}`];
  expect(card.buttons.flat().flatMap(({ url }) => url ?? [])).toEqual([`${world.url}/s/${path}`]);
  expect(buttonOf(card, 'blink').copy_text.text).toBe(`solana-action:${world.url}/api/actions/${path}`);

  const buyer = await world.chain.wallet();
  const { transaction } = await postAs(
    buttonOf(card, 'Pay link for 100 WIF').copy_text.text.replace(/^solana:/, ''),
    buyer,
  );
  await signAndSend(world.chain.connection, buyer, transaction);

  expect(await world.chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(100n * TOKEN);
  expect(refusalsIn(group)).toEqual([]);
});

test('with no public URL set, buttons do not point at localhost, which Telegram refuses', async () => {
  const { group } = await saleInGroup(world);
  expect(new URL(linkOf(group.pinned, '/s/')).hostname).toBe('127.0.0.1');
  expect(refusalsIn(group)).toEqual([]);
});

test('a link that is too long for a copy button is left out', async () => {
  const { sale } = await saleInGroup(world);
  const facts = factsOf(await sale.row(), world.clock.now());
  const copies = (hostLength: number) =>
    cardButtons({ ...world.services, links: new Links(`https://${'h'.repeat(hostLength)}`, 'Bot') }, facts)
      .flat()
      .filter((button) => 'copy_text' in button);

  expect(copies(130)).toHaveLength(2);
  expect(copies(200)).toEqual([]);
});

test('a channel gets the card with no Mini App button, and a members-only sale has Join', async () => {
  const { group, sale } = await saleInGroup(world, { admission: 'members' }, { type: 'channel' });

  expect(buttonOf(group.pinned, 'Join').url).toBe(`https://t.me/WicketSandboxBot?start=join_${sale.address}`);
  expect(group.pinned.text).toContain('For members only');
  expect(group.messages.flatMap(({ buttons }) => buttons.flat()).filter((button) => 'web_app' in button)).toEqual([]);
  expect(refusalsIn(group)).toEqual([]);
});

test("strangers' titles, symbols and tier names stay text from the card to the report", async () => {
  const [title, symbol, name] = ['<a href="https://x.example">TEL2_B</a> & {$x} *', '<b>A_&', '</b><i>'];
  const tiers = [name, 'Public'].map((tier) => ({ name: tier, seats: 1, price: PRICE, limit: TOKEN }));
  const { seller, group, sale } = await saleInGroup(world, { title, tiers, publicTier: 1, mint: { symbol } });
  await sale.buy(await world.chain.wallet(), TOKEN);
  await catchUp(world);
  await sale.act({ kind: 'end' });
  await catchUp(world);

  expect(group.pinned.text).toContain(`${name}: 0.001 SOL per ${symbol}`);
  const messages = [...group.messages, await seller.sees('Final report')];
  expect(messages.length).toBeGreaterThanOrEqual(5);
  for (const { text, entities } of messages) {
    expect(text).toContain(title);
    expect(entities.filter(({ type }) => type === 'text_link' || type === 'italic')).toEqual([]);
  }
  expect(refusalsIn(group)).toEqual([]);
});

test('the fullest sale still fits a caption, and keeps every warning', async () => {
  const saleStart = world.clock.now() + DAY;
  const tiers = [1, 2, 3, 4, 5].map((index) => ({
    name: `Round number ${index}`,
    seats: 1000,
    price: { payment: 7n, tokens: 3n },
    minimum: 1_234_567n,
    limit: 123_456_789n,
    opensAt: saleStart + index * HOUR,
  }));
  const extensions = { transferFee: { basisPoints: 250 }, permanentDelegate: true, pausable: true, scale: 2 };
  const { group } = await saleInGroup(world, {
    title: 'W'.repeat(64),
    tiers,
    publicTier: 4,
    mint: { token2022: true, freezable: true, symbol: 'LONGSYMBOL', extensions },
    escrow: { softCap: 1_234_567_890n, vesting: { initialBps: 1250, cliff: 30 * DAY, duration: 180 * DAY } },
    times: { saleStart, saleEnd: saleStart + DAY },
  });

  expect(group.pinned.text.match(/⚠️/g)).toHaveLength(9);
  expect(group.pinned.text).toContain("on the sale's page");
});

test('a deleted card comes back, pinned, with the next change', async () => {
  const { group, sale } = await saleInGroup(world);
  group.deleteMessage(group.pinned);
  await sale.buy(await world.chain.wallet(), TOKEN);
  await catchUp(world);

  expect(cardsIn(group)).toEqual([group.pinned]);
  expect(group.pinned.text).toContain('1 of 1,000 WIF sold');
});

describe('/sale', () => {
  test('brings back a deleted card, and takes "not modified" for success when it is still there', async () => {
    const { seller, group } = await saleInGroup(world);
    await seller.send('/sale', { in: group });
    await group.sees('As of');
    await catchUp(world);
    await catchUp(world);
    expect(refusalsIn(group).map(({ error }) => JSON.stringify(error))).toEqual([
      expect.stringContaining('not modified'),
    ]);
    expect(cardsIn(group)).toHaveLength(1);

    group.deleteMessage(group.pinned);
    await seller.send('/sale', { in: group });
    await group.until('the card is back', () => group.pinned);
    expect(cardsIn(group)).toHaveLength(1);
  });

  test('gives a crowd one answer, in the topic where it asked', async () => {
    const { group } = await saleInGroup(world, {}, { forum: true });
    const topic = group.createTopic('Questions');
    const crowd = Array.from({ length: 8 }, () => world.telegram.person('Member'));
    group.add(...crowd);
    await world.reach((Math.floor(world.clock.now() / 30) + 1) * 30);
    for (const member of crowd) await member.send('/sale', { in: group, topic });
    await crowd[0].send('/help', { in: group });
    await group.sees('In this chat');
    await world.tick();

    expect(group.messages.filter(({ text }) => text.includes('As of'))).toEqual([
      expect.objectContaining({ threadId: topic }),
    ]);
  });

  test('says so where there is no sale', async () => {
    const owner = world.telegram.person('Owner');
    const group = world.telegram.group(owner);
    await owner.send('/sale', { in: group });
    await group.sees('No sale is running');
    await owner.send('/sale');
    await owner.sees('send it there');
    expect(headlinesIn(group)).toHaveLength(1);
  });
});
