import { TOKEN_2022_PROGRAM_ID } from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import { SOL } from '../support/chain.ts';
import { DAY, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();
const ESCROWED = '0.01 100 20 yes --deposit 100 --escrowed --sale-end-time 1d';

test('register and unregister', async () => {
  const { sale } = await newSale('0.01 100 1 yes --deposit full');
  const [buyer, late] = [await someone(), await someone()];
  await buyer.isRefused(`unregister ${sale}`, /no ticket/);
  await buyer.does(`register ${sale}`);
  expect((await buyer.does('info sales')).ticketsIn).toEqual([sale]);
  await buyer.isRefused(`register ${sale}`, /already on the whitelist/);
  await late.isRefused(`register ${sale}`, /whitelist is full/);
  await late.isRefused(`buy ${sale} 1`, /not on the whitelist/);
  await buyer.does(`unregister ${sale}`);
  expect(await late.does(`buy ${sale} 1`)).toMatchObject({ registered: true });
  await late.isRefused(`unregister ${sale}`, /has bought/);
});

test('a purchase stays within the minimum, the limit and the wallet', async () => {
  const { sale, tokensOf } = await newSale('0.01 100 5 yes --deposit full --minimum 10');
  const buyer = await someone();
  await buyer.isRefused(`buy ${sale} 9`, /smallest purchase is 10 WIF/);
  await buyer.isRefused(`buy ${sale} "1 SOL"`, /in WIF, not SOL/);
  await (await someone(SOL / 10n)).isRefused(`buy ${sale} 100`, /Add SOL/);
  expect(await buyer.does(`buy ${sale} 60.5`)).toMatchObject({ amount: '60.5', cost: '0.605', receives: '60.5' });
  await buyer.isRefused(`buy ${sale} 40`, /up to 39\.5 WIF more/);
  await buyer.isRefused(`claim ${sale}`, /nothing to claim/);
  expect(await tokensOf(buyer)).toBe(60_500_000n);
  expect(await buyer.reads(`info user ${sale} ${buyer}`)).toMatch(
    /Can buy +39\.5 WIF\nBought +60\.5 WIF\nPaid +0\.605 SOL/,
  );
});

test('the same purchase made twice is two purchases', async () => {
  const { sale, tokensOf } = await newSale();
  const buyer = await someone();
  await buyer.does(`register ${sale}`);
  for (let count = 0; count < 2; count++) await buyer.does(`buy ${sale} 1`);
  expect(await tokensOf(buyer)).toBe(2n * TOKEN);
});

test('on a terminal a buyer sees the cost, the transfer fee and the warnings before paying', async () => {
  const withFee = { token2022: true, extensions: { transferFee: { basisPoints: 100 } } };
  const { sale, tokensOf } = await newSale(undefined, withFee);
  const buyer = await someone();
  const { stderr } = await buyer.run(`buy ${sale} 100`, { terminal: 'n\n' });
  expect(stderr).toMatch(/loses a fee of up to 1%[^]*100 WIF for 1 SOL.*that is 99 WIF/);
  expect(await tokensOf(buyer)).toBe(0n);
  await buyer.run(`buy ${sale} 100`, { terminal: 'y\n' });
  expect(await tokensOf(buyer)).toBe(99n * TOKEN);
});

test('a buyer on their own tallies a sale of many tickets and claims a pro-rata fill', async () => {
  const { sale, tokensOf } = await newSale(ESCROWED);
  const buyers = await Promise.all(Array.from({ length: 20 }, () => someone()));
  for (const buyer of buyers) await buyer.does(`buy ${sale} 10`);
  const [buyer, other] = buyers;
  await buyer.isRefused(`claim ${sale}`, /not ended/);
  chain().clock.skip(DAY);

  expect(await buyer.does(`claim ${sale}`)).toMatchObject({ outcome: 'success', tokens: '5', refund: '0.05' });
  expect([await tokensOf(buyer), await tokensOf(other)]).toEqual([5n * TOKEN, 0n]);
  await buyer.isRefused(`claim ${sale}`, /no ticket/);
  expect(await other.does(`info user ${sale} ${other}`)).toMatchObject({ filled: '5', refund: '0.05', due: '5' });
});

test('seven days after the end with no outcome, a claim is a full refund', async () => {
  const { sale } = await newSale(ESCROWED);
  const buyer = await someone();
  await buyer.does(`buy ${sale} 100`);
  chain().clock.skip(8 * DAY);
  const before = await chain().balance(buyer.address);
  expect(await buyer.does(`claim ${sale}`)).toMatchObject({ outcome: 'expired', tokens: '0', refund: '1' });
  expect((await chain().balance(buyer.address)) - before).toBeGreaterThan(SOL);
});

test('vested tokens are claimed as they fall due', async () => {
  const { sale, tokensOf } = await newSale(
    `${ESCROWED} --vesting-initial 20% --vesting-cliff 1d --vesting-duration 4d`,
  );
  const buyer = await someone();
  await buyer.does(`buy ${sale} 100`);
  chain().clock.skip(DAY);
  expect(await buyer.reads(`claim ${sale}`)).toMatch(/Claimed 20 WIF\. Still vesting: 80 WIF/);
  await buyer.isRefused(`claim ${sale}`, /No more tokens have vested/);
  chain().clock.skip(3 * DAY);
  expect(await buyer.does(`claim ${sale}`)).toMatchObject({ tokens: '40', refund: '0', vesting: '40' });
  expect(await tokensOf(buyer)).toBe(60n * TOKEN);
});

test('a badge is claimed once, and an unclaimed one holds up the close', async () => {
  const { sale, seller } = await newSale(
    '0.01 100 5 yes --deposit full --badges 0.1/0.5/1 --badge-uri https://example.com/',
  );
  const [buyer, slow] = [await someone(), await someone()];
  await buyer.does(`register ${sale}`);
  await buyer.isRefused(`badge ${sale}`, /needs a completed purchase/);
  for (const each of [buyer, slow]) await each.does(`buy ${sale} 60`);
  const { grade, mint } = await buyer.does(`badge ${sale}`);
  expect(grade).toBe('gold');
  expect(
    await chain().tokenBalance({ address: new PublicKey(mint), program: TOKEN_2022_PROGRAM_ID }, buyer.address),
  ).toBe(1n);
  await buyer.isRefused(`badge ${sale}`, /already claimed/);
  await buyer.isRefused(`badge ${(await newSale()).sale}`, /has no badges/);

  await seller.does(`end ${sale}`);
  await seller.isRefused(`close ${sale}`, /cannot close yet[^]*1 ticket kept for an unclaimed badge/);
  chain().clock.skip(7 * DAY);
  await seller.does(`close ${sale}`);
});
