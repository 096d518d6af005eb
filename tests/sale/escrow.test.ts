import { createCloseAccountInstruction } from '@solana/spl-token';
import { SystemProgram } from '@solana/web3.js';
import { associatedAddress, phaseOf, RESOLVE_SECONDS, totalsOf } from '../../bot/sale/index.ts';
import { SOL, startChain } from '../support/chain.ts';
import { makeSale, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

const escrowed = (escrow, terms = {}) =>
  makeSale(chain, { escrow, deposit: 100n * TOKEN, times: { saleEnd: chain.clock.now() + 100 }, ...terms });
const balances = (mint, owners) => Promise.all(owners.map(({ publicKey }) => chain.tokenBalance(mint, publicKey)));

test('an oversubscribed sale in a payment token fills pro rata, vests and ends empty', async () => {
  const usd = await chain.createMint({ name: 'Dollar', symbol: 'USD', freezable: true });
  const sale = await escrowed(
    { softCap: 500n * TOKEN, vesting: { initialBps: 2000, cliff: 100, duration: 400 } },
    { paymentMint: usd.address },
  );
  const buyers = await wallets(chain, 3);
  await expect(sale.buy(buyers[0], TOKEN)).rejects.toThrow('This costs 10 USD, and the wallet has 0 USD.');
  for (const [index, amount] of [100n, 60n, 40n].entries()) {
    await chain.mintTo(usd, buyers[index].publicKey, 1000n * TOKEN);
    await sale.buy(buyers[index], amount * TOKEN);
  }
  const totals = { requested: 200n * TOKEN, sold: 100n * TOKEN, raised: 1000n * TOKEN, buyers: 3 };
  const { view, tickets } = await sale.snapshot();
  expect(totalsOf(view, tickets)).toMatchObject(totals);

  chain.clock.skip(100);
  expect(await sale.sweep({ thrifty: true })).toMatchObject({ done: { tally: 3, resolve: 1, settle: 3 }, blocked: [] });
  expect(await balances(usd, buyers)).toEqual([500n * TOKEN, 700n * TOKEN, 800n * TOKEN]);
  expect(await balances(sale.mint, buyers)).toEqual([10n * TOKEN, 6n * TOKEN, 4n * TOKEN]);
  await expect(sale.claim(buyers[0])).rejects.toMatchObject({ code: 'nothingVested' });

  chain.clock.skip(300);
  expect((await sale.sweep({ thrifty: true })).signatures).toEqual([]);
  await sale.claim(buyers[0]);
  expect(await balances(sale.mint, buyers)).toEqual([30n * TOKEN, 6n * TOKEN, 4n * TOKEN]);

  chain.clock.skip(200);
  const last = await sale.sweep({ thrifty: true });
  expect(totalsOf(last.view, last.tickets)).toMatchObject(totals);
  expect(await balances(sale.mint, buyers)).toEqual([50n * TOKEN, 30n * TOKEN, 20n * TOKEN]);
  expect(await chain.tokenBalance(usd, sale.treasury)).toBe(1000n * TOKEN);
  await sale.act({ kind: 'close' });
});

test('a missed soft cap refunds every buyer in full', async () => {
  const sale = await escrowed({ softCap: SOL });
  const [buyer] = await wallets(chain, 1);
  await sale.buy(buyer, 99n * TOKEN);
  const { ticketAddress } = await sale.wicket.getBuyer((await sale.view()).sale, buyer.publicKey);
  const whole = (await chain.balance(buyer.publicKey)) + (await chain.balance(ticketAddress));
  chain.clock.skip(100);
  const { view } = await sale.sweep();
  expect([phaseOf(view), view.ledger.outcome]).toEqual(['failed', 'softCapMissed']);
  expect(await chain.balance(buyer.publicKey)).toBe(whole);
  expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(100n * TOKEN);
});

test('with nobody sweeping, a buyer counts, settles and closes their own ticket', async () => {
  const sale = await escrowed({});
  const [buyer] = await wallets(chain, 1);
  await sale.buy(buyer, 10n * TOKEN);
  chain.clock.skip(100);
  expect((await sale.drafting('draftClaim', buyer)).more).toBe(true);
  await sale.claim(buyer);
  await sale.claim(buyer);
  expect([await balances(sale.mint, [buyer]), (await sale.snapshot()).tickets]).toEqual([[10n * TOKEN], []]);
});

test('after seven days one transaction refunds a buyer', async () => {
  const sale = await escrowed({});
  const [buyer] = await wallets(chain, 1);
  await sale.buy(buyer, 100n * TOKEN);
  const before = await chain.balance(buyer.publicKey);
  chain.clock.skip(100 + RESOLVE_SECONDS);
  await sale.claim(buyer);
  expect((await sale.view()).ledger).toMatchObject({ outcome: 'expired', tickets: 0 });
  expect(await chain.balance(buyer.publicKey)).toBeGreaterThan(before + SOL);
});

test('a buyer who closed their token account holds up nobody, and a sponsor can finish the sale', async () => {
  const sale = await escrowed({});
  const buyers = await wallets(chain, 2);
  for (const buyer of buyers) await sale.buy(buyer, 10n * TOKEN);
  const owner = buyers[0].publicKey;
  await chain.send(
    [createCloseAccountInstruction(associatedAddress(owner, (await sale.view()).token), owner, owner)],
    [buyers[0]],
  );
  chain.clock.skip(100);
  expect(await sale.sweep()).toMatchObject({
    done: { settle: 1 },
    blocked: [{ wallet: owner, code: 'wrongRecipient' }],
  });
  expect(await sale.sweep({ sponsorAccounts: true })).toMatchObject({ blocked: [], tickets: [] });
  expect(await balances(sale.mint, buyers)).toEqual([10n * TOKEN, 10n * TOKEN]);
});

test.each([
  ['registered itself', true],
  ['was listed', false],
])('a tiny refund reaches an emptied wallet that %s', async (_, selfRegistered) => {
  const sale = await escrowed({});
  const [buyer] = await wallets(chain, 1);
  if (!selfRegistered)
    await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: buyer.publicKey, tier: 0 }]);
  await sale.buy(buyer, 1n);
  const lamports = await chain.balance(buyer.publicKey);
  await chain.send(
    [SystemProgram.transfer({ fromPubkey: buyer.publicKey, toPubkey: sale.seller.publicKey, lamports })],
    [sale.seller, buyer],
  );
  await sale.act({ kind: 'cancel' });
  expect((await sale.sweep()).blocked.map(({ code }) => code)).toEqual(selfRegistered ? [] : ['belowRent']);
  expect(await sale.sweep({ sponsorAccounts: true })).toMatchObject({ blocked: [], tickets: [] });
  expect(await chain.balance(buyer.publicKey)).toBeGreaterThanOrEqual(await chain.rent(0));
});
