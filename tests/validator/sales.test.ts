import { Keypair } from '@solana/web3.js';
import { WicketClient } from '../../bot/sale/index.ts';
import {
  assembleCast,
  escrowedSale,
  INSTANT_HOLDINGS,
  instantSale,
  openSale,
  TOKEN,
} from '../support/chain-stories.ts';
import { SOL } from '../support/chain.ts';
import { signAndSend } from '../support/web.ts';
import { programId, validator } from './validator.ts';

const chain = validator();
const client = () => new WicketClient(chain.connection, { programId: programId() });

test.each([
  ['SPL Token', false],
  ['Token-2022', true],
])('an instant sale with %s', async (_, token2022) => {
  expect(await instantSale(await assembleCast(chain, { token2022 }), client())).toEqual(INSTANT_HOLDINGS);
});

test('an instant sale of a token with a transfer fee', async () => {
  const cast = await assembleCast(chain, { extensions: { transferFee: { basisPoints: 100 } } });
  const held = await instantSale(cast, client());
  expect(held.slice(0, 3)).toEqual([99_000_000n, 59_400_000n, 39_600_000n]);
});

test('an escrowed sale with an SPL payment token and vesting', async () => {
  await escrowedSale(await assembleCast(chain), client(), 45);
});

test('a sale opens by the clock, a wallet buys with the transaction it is handed, and claims a badge', async () => {
  const [cast, wicket] = [await assembleCast(chain), client()];
  const [buyer] = cast.buyers;
  const saleStart = (await chain.now()) + 15;
  const badges = {
    window: 600,
    thresholds: [SOL / 10n, SOL / 2n, SOL] as [bigint, bigint, bigint],
    name: 'WIF',
    uri: 'https://example.com/badge/',
  };
  const sale = await openSale(cast, wicket, { badges, times: { saleStart } });
  await chain.reach(saleStart);

  const reference = Keypair.generate().publicKey;
  const prepared = await wicket.prepare(wicket.draftPurchase(...(await sale.standing(buyer)), 50n * TOKEN), {
    references: [reference],
  });
  const signature = await signAndSend(chain.connection, buyer, prepared);
  await sale.end();
  expect(await chain.connection.getSignaturesForAddress(reference)).toMatchObject([{ signature, err: null }]);

  await wicket.send(buyer, wicket.draftBadge(...(await sale.standing(buyer))));
  expect(await wicket.listHeldTokens(buyer.publicKey)).toContainEqual({
    amount: 1n,
    token: expect.objectContaining({ name: 'WIF Gold' }),
  });
  expect((await sale.sweep()).tickets).toEqual([]);
  await sale.close();
  expect([await chain.tokenBalance(cast.mint, buyer.publicKey), await chain.balance(cast.treasury)]).toEqual([
    50n * TOKEN,
    SOL / 2n,
  ]);
});
