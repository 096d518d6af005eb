// Buyers whom a plain settlement cannot pay.
import * as spl from '@solana/spl-token';
import { associatedAddress, buyerWarnings, RESOLVE_SECONDS, ticketPaymentAddress } from '../../bot/sale/index.ts';
import { SOL, startChain } from '../support/chain.ts';
import { makeSale, TIER, TOKEN, wallets } from './fixture.ts';

const BOT = { thrifty: true, reopenAccounts: true };
const VESTING = { vesting: { initialBps: 2500, cliff: 0, duration: 3000 } };
/** Longer than two of the local chain's epochs. */
const FEE_NOTICE = 5 * 86_400;

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

const escrowed = (terms = {}, mint = {}) =>
  makeSale(chain, { escrow: {}, deposit: 100n * TOKEN, times: { saleEnd: chain.clock.now() + 100 }, ...terms }, mint);
const accountOf = ({ address, program }, owner) => associatedAddress(owner, { mint: address, program });

/** As a tool that reclaims rent does. */
async function reclaim(mint, wallet) {
  const [owner, account] = [wallet.publicKey, accountOf(mint, wallet.publicKey)];
  const held = await chain.tokenBalance(mint, owner);
  const burn = spl.createBurnInstruction(account, mint.address, owner, held, [], mint.program);
  await chain.send([burn, spl.createCloseAccountInstruction(account, owner, owner, [], mint.program)], [wallet]);
}

async function buyerOf(sale, amount, { listed = false, usd } = {}) {
  const [buyer] = await wallets(chain, 1);
  if (usd) await chain.mintTo(usd, buyer.publicKey, amount * 10n);
  if (listed) await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: buyer.publicKey, tier: 0 }]);
  await sale.buy(buyer, amount);
  return buyer;
}

/** The result, and what it cost the operator beyond fees, which must be what `beforeSend` was told. */
async function sweepAsBot(sale, options = BOT) {
  const { publicKey } = sale.operator;
  const [had, hadPaid] = [await chain.balance(publicKey), await chain.feesPaidBy(publicKey)];
  let charged = 0n;
  const result = await sale.sweep({ ...options, beforeSend: (lamports) => void (charged += lamports) });
  expect(had - (await chain.balance(publicKey))).toBe(charged);
  return { ...result, outlay: charged - ((await chain.feesPaidBy(publicKey)) - hadPaid) };
}

describe('a buyer who closed their accounts', () => {
  const gap = async () => (await chain.rent(165)) - (await chain.rent(160));

  test.each(
    [[false], [true]].flatMap(([listed]) => [
      [listed, false],
      [listed, true],
    ]),
  )('is paid from the ticket’s rent (listed: %s, in a token: %s)', async (listed, inToken) => {
    const usd = inToken ? await chain.createMint({ symbol: 'USD' }) : undefined;
    const sale = await escrowed({ paymentMint: usd?.address, deposit: 40n * TOKEN });
    const buyer = await buyerOf(sale, 100n * TOKEN, { listed, usd });
    for (const mint of [sale.mint, usd].filter(Boolean)) await reclaim(mint, buyer);
    chain.clock.skip(100);
    expect(await sweepAsBot(sale)).toMatchObject({ blocked: [], tickets: [], outlay: await gap() });
    expect(await chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(40n * TOKEN);
    if (usd) expect(await chain.tokenBalance(usd, buyer.publicKey)).toBe(600n * TOKEN);
    await sale.act({ kind: 'close' });
  });

  test.each([false, true])('gains nothing by a purchase of dust (listed: %s)', async (listed) => {
    const sale = await escrowed();
    const buyer = await buyerOf(sale, 1n, { listed });
    await reclaim(sale.mint, buyer);
    chain.clock.skip(100);
    const blocked = [{ wallet: buyer.publicKey, code: 'wrongRecipient', remedy: expect.stringMatching(/can claim/) }];
    expect(await sweepAsBot(sale)).toMatchObject({ blocked, outlay: 0n });
    await sale.claim(buyer);
    expect((await sale.snapshot()).tickets).toEqual([]);
  });

  test('gains nothing by closing one again and again while tokens vest', async () => {
    const sale = await escrowed({ escrow: VESTING });
    const buyer = await buyerOf(sale, 100n * TOKEN);
    await reclaim(sale.mint, buyer);
    chain.clock.skip(100);
    expect(await sweepAsBot(sale)).toMatchObject({ blocked: [], outlay: await gap() });
    expect(await chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(25n * TOKEN);
    await reclaim(sale.mint, buyer);
    const waiting = { blocked: [{ wallet: buyer.publicKey, step: 'release' }], outlay: 0n };
    chain.clock.skip(1000);
    expect(await sweepAsBot(sale, { sponsorAccounts: true })).toMatchObject(waiting);
    chain.clock.skip(2000);
    expect(await sweepAsBot(sale)).toMatchObject(waiting);
    expect(await sweepAsBot(sale, { sponsorAccounts: true })).toMatchObject({ blocked: [], tickets: [] });
    expect([await chain.tokenBalance(sale.mint, buyer.publicKey), await chain.balance(sale.treasury)]).toEqual([
      75n * TOKEN,
      SOL,
    ]);
  });
});

const freeze = (mint, owner, make = spl.createFreezeAccountInstruction) =>
  chain.send(
    [make(accountOf(mint, owner), mint.address, mint.authority.publicKey, [], mint.program)],
    [mint.authority],
  );

test('a sweep refunds a frozen buyer the unfilled part at once, and the rest after seven days', async () => {
  const usd = await chain.createMint({ symbol: 'USD' });
  const sale = await escrowed(
    { paymentMint: usd.address, deposit: 40n * TOKEN },
    { freezable: true, extensions: { defaultState: 'initialized' } },
  );
  const buyer = await buyerOf(sale, 100n * TOKEN, { usd });
  const { address, authority } = sale.mint;
  await freeze(sale.mint, buyer.publicKey);
  await chain.send(
    [spl.createUpdateDefaultAccountStateInstruction(address, spl.AccountState.Frozen, authority.publicKey)],
    [authority],
  );
  chain.clock.skip(100);
  const blocked = [{ wallet: buyer.publicKey, code: 'accountFrozen', reason: expect.stringMatching(/refunded at/) }];
  expect(await sale.sweep(BOT)).toMatchObject({ blocked });
  expect(await chain.tokenBalance(usd, buyer.publicKey)).toBe(600n * TOKEN);
  expect(await sale.sweep(BOT)).toMatchObject({ blocked, signatures: [] });
  chain.clock.skip(RESOLVE_SECONDS);
  expect(await sale.sweep(BOT)).toMatchObject({ blocked: [], tickets: [] });
  expect(await chain.tokenBalance(usd, buyer.publicKey)).toBe(1000n * TOKEN);
});

test('with the treasury frozen, buyers claim and are swept, and the treasury is named', async () => {
  const usd = await chain.createMint({ symbol: 'USD', freezable: true });
  const sale = await escrowed({ paymentMint: usd.address });
  const buyers = [await buyerOf(sale, 100n * TOKEN, { usd }), await buyerOf(sale, 100n * TOKEN, { usd })];
  expect(buyerWarnings(await sale.view())).toContain(
    'The issuer of USD can freeze it, and a refund would wait until that ends.',
  );
  await freeze(usd, sale.treasury);
  chain.clock.skip(100);
  await sale.claim(buyers[0]);
  await sale.claim(buyers[0]);
  expect((await sale.sweep(BOT)).blocked).toMatchObject([{ wallet: sale.treasury, code: 'accountFrozen' }]);
  for (const { publicKey } of buyers)
    expect([await chain.tokenBalance(sale.mint, publicKey), await chain.tokenBalance(usd, publicKey)]).toEqual([
      50n * TOKEN,
      500n * TOKEN,
    ]);
  await freeze(usd, sale.treasury, spl.createThawAccountInstruction);
  expect(await sale.sweep(BOT)).toMatchObject({ blocked: [], tickets: [] });
  expect(await chain.tokenBalance(usd, sale.treasury)).toBe(1000n * TOKEN);
});

test('a scheduled fee is shown, binds no earlier buyer, and can be accepted', async () => {
  const times = { saleEnd: chain.clock.now() + 2 * FEE_NOTICE };
  const sale = await escrowed({ times, deposit: 1000n * TOKEN }, { extensions: { transferFee: { basisPoints: 100 } } });
  const { address, authority } = sale.mint;
  await chain.send(
    [spl.createSetTransferFeeInstruction(address, authority.publicKey, [], 5000, 2n ** 64n - 1n)],
    [authority],
  );
  expect(buyerWarnings(await sale.view()).join(' ')).toMatch(
    /scheduled a fee of 50% .* Until then it is 1%.* you are refunded/,
  );
  const [refunded, accepting] = [await buyerOf(sale, 100n * TOKEN), await buyerOf(sale, 100n * TOKEN)];
  chain.clock.skip(FEE_NOTICE);
  const informed = await buyerOf(sale, 100n * TOKEN);
  chain.clock.skip(FEE_NOTICE);
  expect((await sale.sweep(BOT)).blocked.map(({ code }) => code)).toEqual(['feeAboveAgreed', 'feeAboveAgreed']);
  await sale.claim(accepting, { acceptFee: true });
  chain.clock.skip(RESOLVE_SECONDS);
  expect((await sale.sweep(BOT)).tickets).toEqual([]);
  const held = await Promise.all(
    [refunded, accepting, informed].map(({ publicKey }) => chain.tokenBalance(sale.mint, publicKey)),
  );
  expect([held, await chain.balance(sale.treasury)]).toEqual([[0n, 50n * TOKEN, 50n * TOKEN], 2n * SOL]);
});

test('a buyer with no accounts, of a token that freezes new ones, is refunded at no cost to the bot', async () => {
  const usd = await chain.createMint();
  const sale = await escrowed(
    { paymentMint: usd.address },
    { freezable: true, extensions: { defaultState: 'initialized' } },
  );
  const buyer = await buyerOf(sale, 100n * TOKEN, { usd });
  for (const mint of [sale.mint, usd]) await reclaim(mint, buyer);
  const { address, authority } = sale.mint;
  await chain.send(
    [spl.createUpdateDefaultAccountStateInstruction(address, spl.AccountState.Frozen, authority.publicKey)],
    [authority],
  );
  await expect(buyerOf(sale, TOKEN, { usd })).rejects.toThrow(/now freezes new WIF accounts/);
  chain.clock.skip(100);
  await sale.sweep(BOT);
  chain.clock.skip(RESOLVE_SECONDS);
  expect(await sweepAsBot(sale)).toMatchObject({ blocked: [], tickets: [], outlay: 0n });
  expect(await chain.tokenBalance(usd, buyer.publicKey)).toBe(1000n * TOKEN);
});

test('no purchase is drafted that the fee would take whole', async () => {
  const sale = await escrowed({}, { extensions: { transferFee: { basisPoints: 10_000 } } });
  await expect(buyerOf(sale, TOKEN)).rejects.toThrow(/would take all of this purchase/);
});

test('a pause of the payment token is warned of beforehand', async () => {
  const usd = await chain.createMint({ symbol: 'USD', extensions: { pausable: true } });
  const sale = await escrowed({ paymentMint: usd.address });
  expect(buyerWarnings(await sale.view()).join(' ')).toMatch(/issuer of USD can pause it, and a refund would wait/);
});

test.each(['sweep', 'claim'])('a %s tallies a second time when rounding could decide the sale', async (way) => {
  const sale = await escrowed({ deposit: 10n, escrow: { softCap: 100n } });
  const buyers = [];
  for (const amount of [2n, 4n, 6n, 8n]) buyers.push(await buyerOf(sale, amount));
  chain.clock.skip(100);
  if (way === 'sweep') expect(await sale.sweep()).toMatchObject({ blocked: [], done: { tally: 4, resolve: 1 } });
  else await sale.claim(buyers[0]);
  expect((await sale.view()).ledger.outcome).toBe('success');
});

describe('leaving', () => {
  async function withStrayUnit(sale, usd, buyer) {
    const { sale: terms } = await sale.view();
    const account = ticketPaymentAddress(terms, (await sale.wicket.getBuyer(terms, buyer.publicKey)).ticketAddress);
    await chain.send([spl.createMintToInstruction(usd.address, account, usd.authority.publicKey, 1n)], [usd.authority]);
  }

  test('is not blocked by a stray unit that the treasury cannot take', async () => {
    const usd = await chain.createMint({ freezable: true });
    const [sale, [buyer]] = [await makeSale(chain, { paymentMint: usd.address }), await wallets(chain, 1)];
    await sale.register(buyer);
    await withStrayUnit(sale, usd, buyer);
    await freeze(usd, sale.treasury);
    await sale.unregister(buyer);
    expect([(await sale.snapshot()).tickets, await chain.tokenBalance(usd, buyer.publicKey)]).toEqual([[], 1n]);
  });

  test.each([null, 5n * TOKEN])(
    'a missed round for the public one passes a stray unit, and keeps a limit of %p',
    async (limit) => {
      const usd = await chain.createMint();
      const tiers = [{ ...TIER, name: 'early', closesAt: chain.clock.now() + 50 }, TIER];
      const [sale, [buyer]] = [
        await makeSale(chain, { paymentMint: usd.address, tiers, publicTier: 1 }),
        await wallets(chain, 1),
      ];
      await chain.mintTo(usd, buyer.publicKey, 1000n * TOKEN);
      await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: buyer.publicKey, tier: 0, limit }]);
      await withStrayUnit(sale, usd, buyer);
      chain.clock.skip(50);
      await sale.buy(buyer, 5n * TOKEN);
      expect((await sale.snapshot()).tickets).toMatchObject([{ tier: 1, limit, bought: 5n * TOKEN }]);
    },
  );
});
