import { Keypair } from '@solana/web3.js';
import { askForReceipts, catchUp, DAY, HOUR, saleInGroup } from '../support/community.ts';
import { buttonOf, labelsOf, linkOf } from '../support/telegram.ts';
import { runAction } from '../support/web.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const block = (...names) => void (world.services.settings.BLOCKED = new Set(names.map(String)));
const actionOf = (page: string) => page.replace('/s/', '/api/actions/');

async function paidIntoEscrow(allowExit: boolean) {
  const times = { saleStart: 'now', saleEnd: world.clock.now() + DAY };
  const made = await saleInGroup(world, { times, escrow: { softCap: 0n, allowExit } });
  const buyer = await world.person('Buyer');
  await askForReceipts(buyer);
  await made.sale.buy(buyer.wallet, 10n * TOKEN);
  await catchUp(world);
  const tickets = () => buyer.send('/mytickets').then(() => buyer.sees(/Wallet .*\n(Ordered|Nothing)/));
  return { ...made, buyer, tickets };
}

test('/mytickets offers an exit where the sale allows one, and its link gives the payment back', async () => {
  const { tickets } = await paidIntoEscrow(false);
  const before = await tickets();
  expect([before.text, buttonOf(before, 'Take back')]).toEqual([
    expect.stringContaining('paused for a day'),
    undefined,
  ]);

  const free = await paidIntoEscrow(true);
  const { url } = buttonOf(await free.tickets(), 'Take back the payment');
  await runAction(actionOf(url), free.buyer.wallet, world.chain.connection);
  await catchUp(world);
  expect((await free.tickets()).text).toContain('Nothing bought');
});

test('a new price is announced with the old one, and the old buttons no longer buy', async () => {
  const saleStart = world.clock.now() + HOUR;
  const { group, sale } = await saleInGroup(world, { times: { saleStart } });
  const old = linkOf(group.pinned, '/s/');
  const [tier] = (await sale.view()).sale.tiers;
  await sale.act({ kind: 'amend', tiers: [{ ...tier, price: { payment: 2n, tokens: 1n } }] });
  await catchUp(world);
  await group.sees(/Price: was 0\.001 SOL.*now 0\.002 SOL/);
  expect(linkOf(group.pinned, '/s/')).not.toBe(old);
  await world.reach(saleStart);
  const buying = (page) => actionOf(page).replace('/terms/', '/buy/terms/') + '?amount=1';
  const wallet = await world.chain.wallet();
  await expect(runAction(buying(old), wallet, world.chain.connection)).rejects.toThrow(/changed/);
  await runAction(buying(linkOf(group.pinned, '/s/')), wallet, world.chain.connection);
});

test('a blocked sale is advertised no more, and its buyers can still exit', async () => {
  const { group, sale, buyer, tickets } = await paidIntoEscrow(true);
  const [card, posted] = [group.pinned, group.messages.length];
  block(sale.mint.address);
  await catchUp(world);
  await world.reach((await sale.view()).sale.schedule.saleEnd - HOUR - 60);
  expect([card.text, labelsOf(card), group.pinned]).toEqual([
    expect.stringContaining('no longer serves'),
    ['View the sale'],
    undefined,
  ]);
  expect(await buyer.inline(sale.address)).toEqual([]);
  await runAction(actionOf(buttonOf(await tickets(), 'Take back').url), buyer.wallet, world.chain.connection);
  await world.skip(120);
  expect(group.messages).toHaveLength(posted);
});

test('a blocked account gets no link from a card, and still sees its tickets', async () => {
  const { buyer, tickets } = await paidIntoEscrow(true);
  block(buyer.id);
  await buyer.send(`/start join_${Keypair.generate().publicKey}`);
  await buyer.sees('does not serve this account');
  expect(labelsOf(await tickets())).toContainEqual(expect.stringContaining('Take back'));
});
