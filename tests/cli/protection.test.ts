import { createFreezeAccountInstruction } from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import { DAY, HOUR, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();

test('a buyer exits a sale that allows it, until an hour before the end', async () => {
  const { sale, info } = await newSale('0.01 100 5 yes --deposit full --allow-exit --sale-end-time 2h');
  const buyer = await someone();
  expect(await info()).toMatchObject({ escrowed: true, allowExit: true });
  await buyer.isRefused(`exit ${sale}`, /no payment to take back/);
  await buyer.does(`buy ${sale} 50`);
  expect(await buyer.does(`exit ${sale}`)).toMatchObject({ refund: '0.5' });
  await buyer.does(`buy ${sale} 100`);
  expect(await buyer.reads(`info whitelist ${sale}`)).toMatch(/Largest buyer +100% of the proceeds/);
  chain().clock.skip(HOUR);
  await buyer.isRefused(`exit ${sale}`, /Exits closed at .* an hour before the end/);
});

test('a buyer is told when a pause lets them out', async () => {
  const { sale, seller } = await newSale('0.01 100 5 yes --deposit full --escrowed --sale-end-time "5 days"');
  const buyer = await someone();
  await buyer.does(`buy ${sale} 50`);
  await buyer.isRefused(`exit ${sale}`, /more than 30 days away/);
  await seller.isRefused(`deposit ${sale} 1`, /supply .* is fixed/);
  await seller.does(`pause ${sale}`);
  await buyer.isRefused(`exit ${sale}`, /If the pause lasts, you can exit from/);
  chain().clock.skip(DAY);
  expect(await buyer.reads(`exit ${sale}`)).toMatch(/Took back 0.5 SOL/);
});

test('a frozen buyer claims the unfilled part, is named with the remedy, and claims the rest after seven days', async () => {
  const { sale, seller, mint } = await newSale('0.01 100 5 yes --deposit 40 --escrowed --sale-end-time 1h', {
    freezable: true,
  });
  const buyer = await someone();
  await buyer.does(`buy ${sale} 100`);
  const account = await chain().mintTo(mint, buyer.address, 0n);
  await chain().send(
    [createFreezeAccountInstruction(account, mint.address, mint.authority.publicKey)],
    [mint.authority],
  );
  chain().clock.skip(HOUR);
  expect(await buyer.does(`claim ${sale}`)).toMatchObject({
    tokens: '0',
    refund: '0.6',
    waits: expect.stringMatching(/refunded at/),
  });
  const { code, stderr } = await seller.run(`sweep ${sale}`);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(new RegExp(`${buyer}: .* is frozen.* The issuer must lift`)),
  ]);
  chain().clock.skip(7 * DAY);
  expect(await buyer.does(`claim ${sale}`)).toMatchObject({ tokens: '0', refund: '0.4', vesting: '0' });
});

test('anyone closes a sale after 30 days: the rent goes to the seller, and stray tokens to the treasury', async () => {
  const [usd, spam] = [await chain().createMint({ symbol: 'USD' }), await chain().createMint()];
  const { sale, seller, treasury, exists, tokensOf } = await newSale(
    `1 100 5 yes --deposit full --payment-mint ${usd.address} --sale-end-time 1h`,
  );
  const stranger = await someone();
  await stranger.does(`register ${sale}`);
  for (const mint of [usd, spam]) await chain().mintTo(mint, new PublicKey(sale), 7n);
  chain().clock.skip(HOUR + 30 * DAY - 1);
  await stranger.isRefused(`close ${sale}`, /Only the seller can do this until/);
  chain().clock.skip(1);
  await stranger.isRefused(`close ${sale} --recipient ${stranger}`, /Only the seller/);
  const had = await chain().balance(seller.address);
  expect(await stranger.does(`close ${sale}`)).toMatchObject({ recipient: `${seller}` });
  const rents = await Promise.all([1088, 288, 165, 165].map((bytes) => chain().rent(bytes)));
  expect((await chain().balance(seller.address)) - had).toBe(rents.reduce((a, b) => a + b));
  expect([await exists(), await chain().tokenBalance(usd, treasury.address), await tokensOf(treasury)]).toEqual([
    false,
    7n,
    500n * TOKEN,
  ]);
});
