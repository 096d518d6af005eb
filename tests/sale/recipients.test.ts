import { AuthorityType, createSetAuthorityInstruction } from '@solana/spl-token';
import { Keypair } from '@solana/web3.js';
import { startChain } from '../support/chain.ts';
import { makeSale, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

/** A sale in dollars that has ended, whose one buyer has ordered all of it for 1,000. */
async function endedSale() {
  const usd = await chain.createMint();
  const [treasury, buyer] = await wallets(chain, 2);
  const times = { saleEnd: chain.clock.now() + 100 };
  const terms = { escrow: {}, paymentMint: usd.address, deposit: 100n * TOKEN, treasury: treasury.publicKey, times };
  const sale = await makeSale(chain, terms);
  await chain.mintTo(usd, buyer.publicKey, 1000n * TOKEN);
  await sale.buy(buyer, 100n * TOKEN);
  chain.clock.skip(100);
  const holdings = async () =>
    (await Promise.all([buyer, treasury].map(({ publicKey }) => sale.wicket.listHeldTokens(publicKey)))).map((held) =>
      held.map(({ amount }) => amount),
    );
  return { sale, usd, treasury, buyer, holdings };
}

async function giveAway(mint, owner: Keypair) {
  const account = await chain.mintTo(mint, owner.publicKey, 0n);
  const other = Keypair.generate().publicKey;
  await chain.send(
    [createSetAuthorityInstruction(account, owner.publicKey, AuthorityType.AccountOwner, other)],
    [owner],
  );
}

describe('a treasury that gives its account to another owner', () => {
  test('cannot keep a buyer from claiming', async () => {
    const { sale, usd, treasury, buyer, holdings } = await endedSale();
    await giveAway(usd, treasury);
    await sale.claim(buyer);
    await sale.claim(buyer);
    expect(await holdings()).toEqual([[100n * TOKEN], [1000n * TOKEN]]);
  });

  test('cannot hold up a sweep', async () => {
    const { sale, usd, treasury, holdings } = await endedSale();
    await giveAway(usd, treasury);
    expect(await sale.sweep()).toMatchObject({ blocked: [], tickets: [] });
    expect(await holdings()).toEqual([[100n * TOKEN], [1000n * TOKEN]]);
  });
});

test('a buyer whose account has been taken over is not paid there, and claims into a new one', async () => {
  const { sale, buyer, holdings } = await endedSale();
  await giveAway(sale.mint, buyer);
  expect((await sale.sweep()).blocked).toMatchObject([{ step: 'settle', reason: expect.stringMatching(/can claim/) }]);
  await sale.claim(buyer);
  expect(await holdings()).toEqual([[100n * TOKEN], [1000n * TOKEN]]);
});
