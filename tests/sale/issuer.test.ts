// What the client does when a token's issuer uses its powers.
import {
  createBurnInstruction,
  createCloseAccountInstruction,
  createFreezeAccountInstruction,
  createMintToInstruction,
  createPauseInstruction,
  createResumeInstruction,
} from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import { buyerWarnings, RESOLVE_SECONDS } from '../../bot/sale/index.ts';
import { startChain } from '../support/chain.ts';
import { makeSale, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

const POWERS = { token2022: true, extensions: { pausable: true, permanentDelegate: true } };
const asIssuer = ({ mint }, build) =>
  chain.send([build(mint.address, mint.authority.publicKey, [], mint.program)], [mint.authority]);

/** A sale in dollars that has succeeded, and whose one buyer has paid 1,000 for all of it. */
async function unsettledSale(mintOptions = POWERS) {
  const usd = await chain.createMint({ name: 'Dollar', symbol: 'USD' });
  const terms = {
    escrow: {},
    paymentMint: usd.address,
    deposit: 100n * TOKEN,
    times: { saleEnd: chain.clock.now() + 100 },
  };
  const sale = await makeSale(chain, terms, mintOptions);
  const [buyer] = await wallets(chain, 1);
  await chain.mintTo(usd, buyer.publicKey, 1000n * TOKEN);
  await sale.buy(buyer, 100n * TOKEN);
  chain.clock.skip(100);
  await sale.claim(buyer);
  const holds = (mint) => chain.tokenBalance(mint, buyer.publicKey);
  return { sale, balances: () => Promise.all([holds(sale.mint), holds(usd)]) };
}

test('no fee is spent on a sweep that a pause leaves nothing to do', async () => {
  const sale = await makeSale(chain, {}, POWERS);
  await sale.register((await wallets(chain, 1))[0]);
  const { view, tickets } = await sale.snapshot();
  await sale.wicket.preload(view, sale.operator, tickets);
  await sale.act({ kind: 'end' });
  await asIssuer(sale, createPauseInstruction);
  expect((await sale.sweep()).done).toEqual({ budget: 1 });
  expect((await sale.sweep()).signatures).toEqual([]);
  await asIssuer(sale, createResumeInstruction);
  expect(await sale.sweep()).toMatchObject({ blocked: [], tickets: [] });
});

test('a token that stays paused after a success is refunded from the seventh day', async () => {
  const { sale, balances } = await unsettledSale();
  await asIssuer(sale, createPauseInstruction);
  expect((await sale.sweep()).blocked).toMatchObject([{ step: 'settle', code: 'accountFrozen' }]);
  chain.clock.skip(RESOLVE_SECONDS);
  expect((await sale.sweep()).tickets).toEqual([]);
  expect(await balances()).toEqual([0n, 1000n * TOKEN]);
});

test('tokens that a permanent delegate burns after a success are refunded', async () => {
  const { sale, balances } = await unsettledSale();
  const { vault } = (await sale.view()).sale;
  await asIssuer(sale, (mint, authority, ...rest) =>
    createBurnInstruction(vault, mint, authority, 30n * TOKEN, ...rest),
  );
  expect(await sale.sweep()).toMatchObject({ blocked: [], tickets: [] });
  expect(await balances()).toEqual([70n * TOKEN, 300n * TOKEN]);
});

test('a mint that is made again with other rules is named, and refunded from the seventh day', async () => {
  const keypair = Keypair.generate();
  const { sale, balances } = await unsettledSale({
    keypair,
    extensions: { permanentDelegate: true, closeAuthority: true },
  });
  const { vault } = (await sale.view()).sale;
  const sellers = await chain.mintTo(sale.mint, sale.seller.publicKey, 0n);
  for (const [account, tokens] of [
    [vault, 100n],
    [sellers, 999_900n],
  ]) {
    await asIssuer(sale, (mint, authority, ...rest) =>
      createBurnInstruction(account, mint, authority, tokens * TOKEN, ...rest),
    );
  }
  await asIssuer(sale, (mint, authority, ...rest) =>
    createCloseAccountInstruction(mint, authority, authority, ...rest),
  );
  await chain.createMint({ keypair, authority: sale.mint.authority, symbol: 'WIF', decimals: 9, token2022: true });
  await asIssuer(sale, (mint, authority, ...rest) =>
    createMintToInstruction(mint, vault, authority, 100n * TOKEN, ...rest),
  );

  expect(buyerWarnings(await sale.view())[0]).toMatch(/made WIF again with other rules/);
  expect((await sale.sweep()).blocked).toMatchObject([{ step: 'settle', code: 'accountFrozen' }]);
  chain.clock.skip(RESOLVE_SECONDS);
  expect((await sale.sweep()).tickets).toEqual([]);
  expect(await balances()).toEqual([0n, 1000n * TOKEN]);
});

test('a frozen account of the treasury does not keep a buyer from unregistering', async () => {
  const usd = await chain.createMint({ freezable: true });
  const sale = await makeSale(chain, { paymentMint: usd.address });
  const [buyer] = await wallets(chain, 1);
  await sale.register(buyer);
  const account = await chain.mintTo(usd, sale.treasury, 0n);
  await asIssuer({ mint: usd }, (mint, ...rest) => createFreezeAccountInstruction(account, mint, ...rest));
  await sale.unregister(buyer);
  expect((await sale.snapshot()).tickets).toEqual([]);
});
