import { fetchTransaction } from '@solana/pay';
import { accountsLeft, watchGains } from '../support/balances.ts';
import { linkOf } from '../support/telegram.ts';
import { answerOf, runAction, signAndSend } from '../support/web.ts';
import { draftSimpleSale, newSeller, signOffer, signSale } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterAll(() => world.close());

test.each([
  ['the classic token program', false],
  ['Token-2022', true],
])("a sale goes from the seller's chat to its close, with %s", async (_, token2022) => {
  const { chain, telegram, operator } = world;
  const seller = await newSeller(world, { token2022 });
  const buyers = [await world.person('Ann'), await world.person('Ben'), await world.person('Cy')];
  const wallets = buyers.map(({ wallet }) => wallet.publicKey);
  const group = telegram.group(seller, { members: buyers });
  const gains = await watchGains(chain, [seller.wallet.publicKey, operator.publicKey, ...wallets]);

  await draftSimpleSale(seller, { price: '0.002', seats: '5', limit: '100', group });
  const sale = await signSale(world, seller);
  expect(sale.signatures).toHaveLength(1);
  const { sale: terms } = await sale.view();
  const { feesFunded } = await sale.row();

  const card = await group.until('the card is pinned', () => group.pinned);
  const action = linkOf(card, `/s/${sale.address}`).replace('/s/', '/api/actions/');
  for (const { wallet } of buyers) {
    const { links } = await answerOf(fetch(action));
    await runAction(new URL(links.actions[0].href, action).href, wallet, chain.connection);
  }
  await world.until('the tickets are preloaded', async () => (await sale.view()).vault.amount === 200n * TOKEN);
  await expect(
    runAction(`${world.url}/api/actions/${sale.address}/buy?amount=1`, buyers[0].wallet, chain.connection),
  ).rejects.toThrow(/opens/);

  group.mark();
  await world.reach(terms.schedule.saleStart);
  await group.sees(/is open/);
  await runAction(`${world.url}/api/actions/${sale.address}/buy?amount=100`, buyers[0].wallet, chain.connection);
  const scanned = await fetchTransaction(chain.connection, wallets[1], `${world.url}/api/pay/${sale.address}/buy/12.5`);
  await signAndSend(chain.connection, buyers[1].wallet, scanned);
  const holdings = () => Promise.all(wallets.map((wallet) => chain.tokenBalance(seller.mint, wallet)));
  expect(await holdings()).toEqual([100n * TOKEN, 12_500_000n, 0n]);

  await world.reach(terms.schedule.saleEnd);
  const report = await seller.sees(/Where everything went/);
  expect(report.text).toMatch(/0.225 SOL of proceeds.*387.5 WIF unsold/s);
  await seller.press('Close the sale');
  await signOffer(world, seller);

  expect(await accountsLeft(chain, terms, wallets)).toEqual([]);
  expect(await chain.tokenBalance(seller.mint, seller.wallet.publicKey)).toBe(1_000_000n * TOKEN - 112_500_000n);
  expect(await gains()).toEqual([225_000_000n - feesFunded, feesFunded, -200_000_000n, -25_000_000n, 0n]);
  expect([world.errors(), telegram.refused()]).toEqual([[], []]);
});
