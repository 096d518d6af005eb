import { Keypair } from '@solana/web3.js';
import { identityMemo } from '../../bot/workflows/identity/memo.ts';
import { describeAction } from '../../bot/sale/index.ts';
import { startChain } from '../support/chain.ts';
import { decode, makeSale, TIER, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

test('a seller who opens the sale early is told that its rounds keep their times', async () => {
  const statementFor = async (tier) =>
    describeAction(await (await makeSale(chain, { tiers: [tier], times: { saleStart: 'manual' } })).view(), {
      kind: 'start',
      phase: 'sale',
    });
  expect(await statementFor({ ...TIER, closesAt: chain.clock.now() + 100 })).toMatch(/times of their own keep them/);
  expect(await statementFor(TIER)).not.toMatch(/Rounds/);
});

describe('a listed wallet whose round has closed', () => {
  async function afterTheRound(terms = {}, mintOptions = {}) {
    const closesAt = chain.clock.now() + 100;
    const tiers = [
      { ...TIER, name: 'og', seats: 2, closesAt },
      { ...TIER, name: 'public', price: { payment: 20n, tokens: 1n }, opensAt: closesAt },
    ];
    const sale = await makeSale(chain, { tiers, publicTier: 1, ...terms }, mintOptions);
    const [absent, punctual] = await wallets(chain, 2);
    const entries = [absent, punctual].map(({ publicKey }) => ({ wallet: publicKey, tier: 0 }));
    await sale.wicket.addWallets(await sale.view(), sale.operator, entries);
    const { view, tickets } = await sale.snapshot();
    if (!terms.escrow) await sale.wicket.preload(view, sale.operator, tickets);
    if (!terms.paymentMint) await sale.buy(punctual, TOKEN);
    chain.clock.set(closesAt);
    const ticketOf = async ({ publicKey }) => (await sale.wicket.getBuyer((await sale.view()).sale, publicKey)).ticket;
    return { sale, absent, punctual, ticketOf };
  }

  test.each([
    ['instant', () => ({})],
    ['escrowed', () => ({ escrow: {}, times: { saleEnd: chain.clock.now() + 1000 } })],
  ])('buys on the public terms of an %s sale, unless it has bought before', async (_, terms) => {
    const { sale, absent, punctual, ticketOf } = await afterTheRound(terms());
    await sale.buy(absent, 10n * TOKEN);
    expect(await ticketOf(absent)).toMatchObject({ tier: 1, paid: 200n * TOKEN, selfRegistered: true, preloaded: 0n });
    expect((await sale.view()).ledger.taken.slice(0, 2)).toEqual([1, 1]);
    await expect(sale.buy(punctual, TOKEN)).rejects.toMatchObject({ code: 'tierClosed' });
  });

  test('does so in one transaction with a payment token too', async () => {
    const usd = await chain.createMint();
    const { sale, absent, ticketOf } = await afterTheRound({ paymentMint: usd.address }, { token2022: true });
    await chain.mintTo(usd, absent.publicKey, 200n * TOKEN);
    const draft = await sale.drafting('draftPurchase', absent, 10n * TOKEN);
    const transaction = decode(await sale.wicket.prepare(draft, identityMemo(Keypair.generate())));
    transaction.sign([absent]);
    await chain.connection.sendRawTransaction(transaction.serialize());
    expect(await ticketOf(absent)).toMatchObject({ tier: 1, bought: 10n * TOKEN, paid: 200n * TOKEN });
  });

  test('keeps its ticket when registration is frozen', async () => {
    const { sale, absent } = await afterTheRound();
    await sale.act({ kind: 'registration', allowed: false });
    await expect(sale.buy(absent, TOKEN)).rejects.toMatchObject({ code: 'tierClosed' });
  });
});
