import {
  createFreezeAccountInstruction,
  createThawAccountInstruction,
  getAssociatedTokenAddressSync,
} from '@solana/spl-token';
import { PublicKey } from '@solana/web3.js';
import { PROGRAM_ID } from '../../bot/sale/index.ts';
import { DAY, HOUR, TOKEN, useChain } from '../cli/support.ts';
import { SOL } from '../support/chain.ts';
import { scratchFile } from '../support/cli.ts';

const { chain, someone, newSale } = useChain();
const people = (count: number) => Promise.all(Array.from({ length: count }, () => someone()));

async function expectNothingLeft(sale: string) {
  const { connection } = chain();
  const address = new PublicKey(sale);
  const owned = await connection.getProgramAccounts(PROGRAM_ID);
  expect(
    owned.filter(({ pubkey, account }) => pubkey.equals(address) || account.data.includes(address.toBuffer())),
  ).toEqual([]);
}

test.each([
  ['a classic token', {}],
  ['Token-2022', { token2022: true }],
])('an instant sale of %s runs from init to close', async (_, mintOptions) => {
  const { sale, seller, treasury, tokensOf } = await newSale(
    '0.01 100 4 yes --sale-start-time "in 1 hour" --sale-end-time 24h',
    mintOptions,
  );
  const [listed, idle, walkIn, anyone] = await people(4);
  await seller.does(`deposit ${sale} 400`);
  await seller.does(`user import ${sale} ${scratchFile('list.txt', `${listed}\n${idle}`)}`);
  await walkIn.does(`register ${sale}`);
  expect((await seller.does(`preload ${sale}`)).preloaded).toBe(3);

  chain().clock.skip(HOUR);
  await listed.does(`buy ${sale} 100`);
  expect(await anyone.reads(`sweep ${sale}`)).toMatch(
    /Swept 1 ticket\.\nLeft: 3 tickets and the vault stay until the end/,
  );
  await walkIn.does(`buy ${sale} 25.5`);
  expect(await seller.reads(`info whitelist ${sale}`)).toMatch(/Sold +125\.5 WIF of 400 WIF\nRaised +1\.255 SOL/);
  await seller.isRefused(`close ${sale}`, /has not ended/);

  chain().clock.skip(DAY);
  await walkIn.isRefused(`buy ${sale} 1`, /has ended/);
  await seller.does(`close ${sale}`);
  expect([await tokensOf(listed), await tokensOf(walkIn), await tokensOf(treasury)]).toEqual([
    100n * TOKEN,
    25_500_000n,
    274_500_000n,
  ]);
  expect(await chain().balance(treasury.address)).toBe(100n * SOL + 1_255_000_000n);
  await expectNothingLeft(sale);
  await seller.isRefused(`sweep ${sale}`, /may be closed/);
});

test('an oversubscribed sale in a stablecoin is tallied, settled and vested by sweeps', async () => {
  const usdc = await chain().createMint({ name: 'USD Coin', symbol: 'USDC' });
  const { sale, seller, treasury, tokensOf } = await newSale(
    `$2 100 5 yes --payment-mint ${usdc.address} --deposit 100 --soft-cap 150 --sale-end-time 1d --vesting-initial 50% --vesting-duration 10d`,
  );
  const [large, small, broke, anyone] = await people(4);
  for (const buyer of [large, small]) await chain().mintTo(usdc, buyer.address, 200n * TOKEN);
  await broke.isRefused(`buy ${sale} 1`, /costs 2 USDC, and the wallet has 0 USDC/);
  expect(await large.reads(`buy ${sale} 100`)).toMatch(/Requested 100 WIF for 200 USDC/);
  await small.does(`buy ${sale} 25`);

  chain().clock.skip(DAY);
  expect(await anyone.does(`sweep ${sale}`)).toMatchObject({
    outcome: 'success',
    done: { tally: 2, resolve: 1, settle: 2 },
    left: [expect.stringMatching(/2 tickets still vesting/)],
  });
  const dollars = await Promise.all([large, small, treasury].map(({ address }) => chain().tokenBalance(usdc, address)));
  expect(dollars).toEqual([40n * TOKEN, 160n * TOKEN, 200n * TOKEN]);
  expect(await tokensOf(large)).toBe(40n * TOKEN);
  await seller.isRefused(`close ${sale}`, /still vesting/);

  chain().clock.skip(10 * DAY);
  expect(await anyone.reads(`sweep ${sale}`)).toMatch(/Released vested tokens of 2 tickets[^]*Nothing is left/);
  expect([await tokensOf(large), await tokensOf(small)]).toEqual([80n * TOKEN, 20n * TOKEN]);
  expect((await seller.run(`export ${sale}`)).stderr).toMatch(/leaves out 2 buyers/);
  const before = await chain().balance(anyone.address);
  await seller.does(`close ${sale} --recipient ${anyone}`);
  expect(await chain().balance(anyone.address)).toBeGreaterThan(before);
  await expectNothingLeft(sale);
});

test.each([
  ['misses its soft cap', 'end', 'softCapMissed'],
  ['is cancelled', 'cancel', 'cancelled'],
])('a sale that %s refunds in full', async (_, command, outcome) => {
  const { sale, seller, treasury, tokensOf } = await newSale(
    '0.01 100 5 no --deposit full --soft-cap 2 --sale-end-time 1d',
  );
  const buyer = await someone();
  await seller.does(`user add ${sale} ${buyer}`);
  await buyer.does(`buy ${sale} 100`);
  const afterPaying = await chain().balance(buyer.address);
  await seller.does(`${command} ${sale}`);
  expect(await seller.does(`sweep ${sale}`)).toMatchObject({ outcome, tickets: 0, left: [] });
  expect(await chain().balance(buyer.address)).toBe(afterPaying + SOL);
  await seller.does(`close ${sale}`);
  expect(await tokensOf(treasury)).toBe(500n * TOKEN);
  await expectNothingLeft(sale);
});

test('a frozen buyer holds up nobody else, and the sweep says why it is not finished', async () => {
  const { sale, seller, mint, tokensOf } = await newSale(
    '0.01 100 5 yes --deposit full --escrowed --sale-end-time 1d',
    { freezable: true },
  );
  const [frozen, other] = await people(2);
  for (const buyer of [frozen, other]) await buyer.does(`buy ${sale} 10`);
  const account = getAssociatedTokenAddressSync(mint.address, frozen.address);
  const asIssuer = (build) => chain().send([build(account, mint.address, mint.authority.publicKey)], [mint.authority]);
  await asIssuer(createFreezeAccountInstruction);

  chain().clock.skip(DAY);
  expect(await seller.run(`sweep ${sale} --json`)).toMatchObject({
    code: 1,
    json: { tickets: 1, blocked: [{ wallet: `${frozen}`, code: 'accountFrozen' }] },
    stderr: expect.stringContaining(`${frozen}: The WIF account`),
  });
  expect(await tokensOf(other)).toBe(10n * TOKEN);

  await asIssuer(createThawAccountInstruction);
  await seller.does(`close ${sale}`);
  expect(await tokensOf(frozen)).toBe(10n * TOKEN);
});
