import { createFreezeAccountInstruction, createThawAccountInstruction } from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import {
  fullDeposit,
  phaseOf,
  planPreload,
  ticketAddress,
  ticketTokensAddress,
  totalsOf,
} from '../../bot/sale/index.ts';
import { SOL, startChain } from '../support/chain.ts';
import { decode, makeSale, TIER, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

async function preload(sale) {
  const { view, tickets } = await sale.snapshot();
  return sale.wicket.preload(view, sale.operator, planPreload(view, tickets).tickets);
}

test.each([false, true])('a whole sale ends on exact balances (Token-2022: %s)', async (token2022) => {
  const now = chain.clock.now();
  const sale = await makeSale(
    chain,
    { times: { saleStart: now + 600, saleEnd: now + 1200 }, operatorFees: 1000n },
    { token2022 },
  );
  expect(sale.sellerHad - (await chain.balance(sale.seller.publicKey)) - sale.draft.cost.total).toBeLessThan(5000n);
  expect(sale.sellerHad - (await chain.balance(sale.seller.publicKey))).toBeGreaterThanOrEqual(sale.draft.cost.total);
  const sellerAfterSetup = await chain.balance(sale.seller.publicKey);

  const [own, listed] = await wallets(chain, 2);
  await sale.register(own);
  await sale.wicket.addWallets(await sale.view(), sale.operator, [
    { wallet: listed.publicKey, tier: 0, limit: 50n * TOKEN },
  ]);
  expect((await preload(sale)).done).toBe(2);
  await expect(sale.buy(own, TOKEN)).rejects.toMatchObject({ code: 'saleNotStarted' });

  chain.clock.skip(600);
  await sale.buy(own, 100n * TOKEN);
  await sale.buy(listed, 20n * TOKEN);
  await expect(sale.buy(listed, 31n * TOKEN)).rejects.toThrow('This wallet can buy up to 30 WIF more.');
  const during = await sale.snapshot();
  const totals = {
    sold: 120n * TOKEN,
    raised: (12n * SOL) / 10n,
    buyers: 2,
    offered: 2000n * TOKEN,
    hardCap: 20n * SOL,
  };
  expect(totalsOf(during.view, during.tickets)).toMatchObject(totals);

  chain.clock.skip(600);
  const swept = await sale.sweep();
  expect(swept).toMatchObject({ done: { sweep: 2, unsold: 1, budget: 1 }, blocked: [], tickets: [] });
  expect(totalsOf(swept.view, swept.tickets)).toMatchObject(totals);
  expect((await sale.sweep()).signatures).toEqual([]);
  expect(await chain.balance(sale.treasury)).toBe(totals.raised);
  expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(1880n * TOKEN);
  expect(await chain.tokenBalance(sale.mint, own.publicKey)).toBe(100n * TOKEN);

  let fee;
  const closing = await sale.wicket.draftSellerAction(swept.view, { kind: 'close' });
  await sale.wicket.send(sale.seller, closing, { beforeSend: (lamports) => void (fee = lamports) });
  expect(await chain.balance(sale.seller.publicKey)).toBe(sellerAfterSetup + sale.draft.cost.returned - fee);
  expect(await sale.wicket.findSale(sale.draft.address)).toBeNull();
});

test('a prepared purchase is unsigned, legacy, fitted and carries its reference', async () => {
  const sale = await makeSale(chain);
  const [buyer] = await wallets(chain, 1);
  const reference = Keypair.generate().publicKey;
  const draft = await sale.drafting('draftPurchase', buyer, TOKEN);
  expect(draft.quote).toMatchObject({ registers: true, usesVault: true, cost: SOL / 100n });
  const transaction = decode(await sale.wicket.prepare(draft, { references: [reference] }));
  expect([transaction.version, transaction.signatures]).toEqual(['legacy', [new Uint8Array(64)]]);

  transaction.sign([buyer]);
  const signature = await chain.connection.sendTransaction(transaction);
  expect((await chain.connection.getSignaturesForAddress(reference))[0].signature).toBe(signature);
  const { meta } = await chain.connection.getTransaction(signature, { maxSupportedTransactionVersion: 0 });
  const limit = Buffer.from(transaction.message.compiledInstructions[0].data).readUInt32LE(1);
  expect(limit).toBe(Math.floor(meta.computeUnitsConsumed * 1.2) + 20_000);
});

test('a list is added once, however often it is sent, and each wallet that is left out is named', async () => {
  const sale = await makeSale(chain, { tiers: [{ ...TIER, seats: 40 }], deposit: 4000n * TOKEN });
  const entries = Array.from({ length: 43 }, () => ({ wallet: Keypair.generate().publicKey, tier: 0 }));
  entries[1].limit = 101n * TOKEN;
  await sale.wicket.addWallets(await sale.view(), sale.seller, entries.slice(2, 7));
  const result = await sale.wicket.addWallets(await sale.view(), sale.operator, [...entries, entries[0]], {
    preloadTiers: [0],
  });
  expect([result.done, result.present.length, result.signatures.length]).toEqual([35, 5, 5]);
  expect(result.blocked.map(({ code }) => code)).toEqual(['badLimit', 'whitelistFull', 'whitelistFull']);
  expect((await sale.snapshot()).tickets.filter(({ preloaded }) => preloaded === 100n * TOKEN)).toHaveLength(35);
});

test('a tier is preloaded only when the supply covers all its seats', async () => {
  const sale = await makeSale(chain, { deposit: 1999n * TOKEN });
  await sale.register((await wallets(chain, 1))[0]);
  const { view, tickets } = await sale.snapshot();
  expect(planPreload(view, tickets)).toMatchObject({ tickets: [], uncovered: { tier: 0, needed: 2000n * TOKEN } });
  expect(planPreload(view, tickets, true).tickets).toHaveLength(1);
});

test("the whitelist round's leftovers go on sale in the public round", async () => {
  const now = chain.clock.now();
  const tiers = [
    { ...TIER, name: 'og', seats: 1, closesAt: now + 200 },
    { ...TIER, name: 'public', opensAt: now + 200 },
  ];
  const sale = await makeSale(chain, { tiers, publicTier: 1, deposit: 100n * TOKEN, times: { saleStart: now + 50 } });
  const [og, late] = await wallets(chain, 2);
  await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: og.publicKey, tier: 0 }]);
  await preload(sale);
  await sale.act({ kind: 'amend', times: { saleStart: now + 100 } });
  expect((await sale.view()).sale.tiers[1].opensAt).toBe(now + 250);

  chain.clock.skip(100);
  await sale.buy(og, 30n * TOKEN);
  await expect(sale.buy(late, TOKEN)).rejects.toMatchObject({ code: 'tierNotOpen' });
  chain.clock.skip(150);
  await sale.sweep({ thrifty: true });
  await expect(sale.buy(late, 71n * TOKEN)).rejects.toThrow('Only 70 WIF are left.');
  await sale.buy(late, 70n * TOKEN);
  const { view, tickets } = await sale.snapshot();
  expect([phaseOf(view), totalsOf(view, tickets).soldOut]).toEqual(['open', true]);
});

test('with a transfer fee the full deposit covers every seat, and the quote is what arrives', async () => {
  const tiers = [{ ...TIER, seats: 2 }];
  const sale = await makeSale(
    chain,
    { tiers, deposit: 0n },
    { token2022: true, extensions: { transferFee: { basisPoints: 333 } } },
  );
  await sale.act({ kind: 'deposit', amount: fullDeposit((await sale.view()).token, tiers, false) });
  const buyers = await wallets(chain, 2);
  for (const buyer of buyers) await sale.register(buyer);
  expect((await preload(sale)).done).toBe(2);
  const { quote } = await sale.drafting('draftPurchase', buyers[0], 100n * TOKEN);
  await sale.buy(buyers[0], 100n * TOKEN);
  expect([quote.usesVault, quote.receives]).toEqual([false, 96_670_000n]);
  expect(await chain.tokenBalance(sale.mint, buyers[0].publicKey)).toBe(quote.receives);
  await sale.act({ kind: 'end' });
  await sale.sweep();
  await sale.act({ kind: 'close' });
  expect(await chain.exists(sale.draft.address)).toBe(false);
});

test('a frozen ticket is reported, holds up no other and costs no fee until it is thawed', async () => {
  const sale = await makeSale(chain, {}, { freezable: true });
  const buyers = await wallets(chain, 3);
  for (const buyer of buyers) await sale.register(buyer);
  await preload(sale);
  await sale.act({ kind: 'end' });
  const terms = (await sale.view()).sale;
  const account = [
    ticketTokensAddress(terms, ticketAddress(terms, buyers[0].publicKey)),
    sale.mint.address,
    sale.mint.authority.publicKey,
  ];
  await chain.send([createFreezeAccountInstruction(...account)], [sale.mint.authority]);

  expect(await sale.sweep()).toMatchObject({
    done: { sweep: 2 },
    blocked: [{ wallet: buyers[0].publicKey, code: 'accountFrozen' }],
  });
  expect((await sale.sweep()).signatures).toEqual([]);
  await chain.send([createThawAccountInstruction(...account)], [sale.mint.authority]);
  expect(await sale.sweep()).toMatchObject({ blocked: [], tickets: [] });
  expect(await chain.tokenBalance(sale.mint, sale.treasury)).toBe(2000n * TOKEN);
});

test('removing refuses a wallet that has bought, and burning pays the treasury', async () => {
  const sale = await makeSale(chain);
  const [buyer, idle] = await wallets(chain, 2);
  await sale.buy(buyer, 10n * TOKEN);
  await sale.register(idle);
  await expect(sale.act({ kind: 'remove', wallet: buyer.publicKey })).rejects.toMatchObject({
    code: 'ticketHasBought',
  });
  await sale.act({ kind: 'burnAll' });
  expect((await sale.snapshot()).tickets).toMatchObject([{ buyer: buyer.publicKey, burnt: true }]);
  expect(await chain.balance(sale.treasury)).toBe(SOL / 10n);
  await expect(sale.buy(buyer, TOKEN)).rejects.toMatchObject({ code: 'overLimit' });
});

test('a badge can be claimed after the end, and its ticket waits for that', async () => {
  const badges = {
    window: 1000,
    thresholds: [SOL / 10n, SOL / 2n, SOL],
    name: 'WIF',
    uri: 'https://example.com/badge/',
  };
  const sale = await makeSale(chain, { badges });
  const [buyer] = await wallets(chain, 1);
  await sale.buy(buyer, 50n * TOKEN);
  await sale.act({ kind: 'end' });
  expect((await sale.sweep()).tickets).toHaveLength(1);
  await sale.claimBadge(buyer);
  const held = await sale.wicket.listHeldTokens(buyer.publicKey);
  expect(held[1]).toMatchObject({
    amount: 1n,
    token: { name: 'WIF Gold', uri: 'https://example.com/badge/gold.json' },
  });
  expect((await sale.sweep()).tickets).toEqual([]);
});

test('five tiers, vesting and a payment token fit the set-up transaction', async () => {
  const now = chain.clock.now();
  const usd = await chain.createMint({ symbol: 'USD', name: 'Dollar', token2022: true });
  const tiers = [1, 2, 3, 4, 5].map((n) => ({
    ...TIER,
    name: `a sixteen byte ${n}`,
    opensAt: now + n,
    closesAt: now + 500,
  }));
  const escrow = { softCap: 1n, vesting: { initialBps: 1, cliff: 1, duration: 1 } };
  const badges = {
    window: 1000,
    thresholds: [1n, 2n, 3n],
    name: 'WIF',
    uri: `https://example.com/${'x'.repeat(100)}/`,
  };
  const times = { registrationStart: now + 1, registrationEnd: now + 9, saleStart: now + 1, saleEnd: now + 999 };
  const sale = await makeSale(chain, {
    tiers,
    publicTier: 4,
    escrow,
    badges,
    paymentMint: usd.address,
    operatorFees: 1n,
    times,
  });
  expect([(await sale.view()).sale.tiers.length, sale.draft.badgesLeftOut]).toEqual([5, true]);
});

test.each([
  ['an empty wallet', 0n, /^This needs .* and the wallet has 0 SOL/],
  ['a wallet that can pay the price and no more', SOL, /Add SOL and try again/],
])('%s is told what it lacks', async (_, lamports, message) => {
  const sale = await makeSale(chain);
  const buyer = lamports ? await chain.wallet(lamports) : Keypair.generate();
  await expect(sale.buy(buyer, 100n * TOKEN)).rejects.toThrow(message);
});

test("a seller's request that the program would refuse gets the program's sentence", async () => {
  const sale = await makeSale(chain);
  await expect(sale.act({ kind: 'cancel' })).rejects.toThrow(/cannot be cancelled.*End it instead/);
  await expect(sale.act({ kind: 'deposit', amount: 10n ** 18n })).rejects.toThrow(/The wallet holds 998,000 WIF/);
  await expect(sale.act({ kind: 'amend', times: { saleStart: 'manual' } })).rejects.toMatchObject({
    code: 'timePassed',
  });
});
