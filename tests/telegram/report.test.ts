import { createFreezeAccountInstruction, createThawAccountInstruction } from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import { ticketAddress, ticketTokensAddress } from '../../bot/sale/index.ts';
import { attachChat } from '../../bot/telegram/chats/attach.ts';
import { catchUp, headlinesIn, HOUR, MINUTE, saleInGroup } from '../support/community.ts';
import { buttonOf, labelsOf, linkOf, type TestGroup } from '../support/telegram.ts';
import { postAs, signAndSend, signLink } from '../support/web.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
const env = { ACTION_IDENTITY_SECRET: JSON.stringify([...Keypair.generate().secretKey]) };
beforeAll(async () => void (world = await startWorld({ env })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

async function buyFromCard(chat: TestGroup) {
  const wallet = await world.chain.wallet();
  const link = buttonOf(chat.pinned, 'Solana Pay').copy_text.text.replace(/^solana:/, '');
  await signAndSend(world.chain.connection, wallet, (await postAs(link, wallet)).transaction);
}

test('the report matches the treasury, credits each chat, and leads to closing the sale', async () => {
  const saleEnd = world.clock.now() + HOUR;
  const { seller, group, sale } = await saleInGroup(world, { times: { saleEnd } });
  const channel = world.telegram.group(seller, { title: 'News <i>', type: 'channel' });
  await attachChat(world.services, { sale: sale.address, chatId: channel.id, userId: seller.id });
  await world.settle();
  const before = await world.chain.balance(sale.treasury);
  for (const chat of [group, channel, channel]) await buyFromCard(chat);
  await sale.buy(await world.chain.wallet(), 1n);
  await world.settle();
  await world.reach(saleEnd);

  const { text } = await seller.sees('Where everything went');
  expect((await world.chain.balance(sale.treasury)) - before).toBe(300_000_001n);
  expect(text).toContain(`0.300000001 SOL of proceeds to the treasury, ${sale.treasury.toBase58()}`);
  expect(await world.chain.tokenBalance(sale.mint, sale.treasury)).toBe(699_999_999n);
  expect(text).toContain('699.999999 WIF unsold, back to the treasury');
  expect(text).toContain('• News <i>: 200 WIF in 2 purchases\n• Community: 100 WIF in 1 purchase');

  await seller.press('Close the sale');
  const { message } = await seller.button(/Sign/);
  await signLink(linkOf(message, '/sign/'), seller.wallet, world.chain.connection);
  await catchUp(world);
  expect(await world.chain.exists(sale.key)).toBe(false);
  expect(headlinesIn(seller).filter((line) => /Where everything went|paid out/.test(line))).toHaveLength(1);
});

test('what a freeze blocks is named with its reason, and the seller hears when it has cleared', async () => {
  const saleEnd = world.clock.now() + HOUR;
  const mint = await world.chain.createMint({ name: 'Wif', symbol: 'WIF', freezable: true });
  const { seller, sale } = await saleInGroup(world, { mint, times: { saleEnd } });
  const buyer = await world.chain.wallet();
  await sale.register(buyer);
  await world.settle();
  const terms = (await sale.view()).sale;
  const account = ticketTokensAddress(terms, ticketAddress(terms, buyer.publicKey));
  const asIssuer = (build: typeof createFreezeAccountInstruction) =>
    world.chain.send([build(account, mint.address, mint.authority.publicKey, [], mint.program)], [mint.authority]);
  await asIssuer(createFreezeAccountInstruction);
  await world.reach(saleEnd);
  await world.skip(2 * MINUTE);

  const report = await seller.sees('Still waiting');
  expect(report.text).toContain('900 WIF unsold, back to the treasury');
  expect(report.text).toContain('Still waiting\n• 100 WIF unsold\n• 1 open ticket');
  expect(report.text).toMatch(new RegExp(`${buyer.publicKey.toBase58().slice(-4)}: .*froz`));
  expect(labelsOf(report)).not.toContain('Close the sale');

  await asIssuer(createThawAccountInstruction);
  await world.skip(HOUR);
  expect(labelsOf(await seller.sees('has now been paid out'))).toEqual(['Close the sale']);
});

test('a sweep that has no fees left is reported with what to do', async () => {
  const { seller, sale } = await saleInGroup(world, { operatorFees: 0n });
  await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  await world.settle();
  await sale.act({ kind: 'end' });
  await world.settle();
  await world.skip(2 * MINUTE);

  const { text } = await seller.sees('Still waiting');
  expect(text).toContain('• 0.1 SOL of proceeds\n• 900 WIF unsold');
  expect(text).toContain('transaction fees is used up');
});

test('a cancelled sale reports its refunds', async () => {
  const { seller, group, sale } = await saleInGroup(world, {
    escrow: {},
    times: { saleEnd: world.clock.now() + HOUR },
  });
  await sale.buy(await world.chain.wallet(), 70n * TOKEN);
  await sale.act({ kind: 'cancel' });
  await catchUp(world);

  await group.sees('The seller cancelled the sale.\nEvery buyer is refunded in full.');
  expect((await seller.sees('Where everything went')).text).toMatch(
    /1,000 WIF unsold.*\n• 0.07 SOL refunded to buyers/,
  );
});

test('a sale that was wound up and closed while the bot was down claims no totals', async () => {
  const { seller, group, sale } = await saleInGroup(world);
  await world.stop();
  await sale.buy(await world.chain.wallet(), 70n * TOKEN);
  await sale.act({ kind: 'end' });
  await world.wicket.sweep(sale.key, seller.wallet);
  await sale.act({ kind: 'close' });
  await world.start();
  await catchUp(world);

  for (const chat of [seller, group])
    expect((await chat.sees('I did not see its final totals')).text).not.toContain('sold');
});
