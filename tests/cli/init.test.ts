import { Keypair } from '@solana/web3.js';
import { DAY, HOUR, TOKEN, useChain } from './support.ts';

const { chain, someone, newSeller, newSale } = useChain();

test('with no flags a sale opens at once, has no end and says that its vault is empty', async () => {
  const { seller, treasury, mint, init } = await newSeller();
  const text = await seller.reads(init('"1 SOL = 30B" 1k 1,500 n'));
  expect(text).toMatch(/1,500 seats at 1 SOL = 30,000,000,000 WIF, up to 1,000 WIF each[^]*The vault is empty/);
  expect(await seller.does(`info whitelist ${mint.address}`)).toMatchObject({
    phase: 'open',
    seller: `${seller}`,
    treasury: `${treasury}`,
    operator: null,
    allowRegistration: false,
    whitelistSize: 1500,
    times: { saleEnd: null, registrationEnd: null },
    tiers: [{ limit: '1000', price: { payment: '0.000000001', tokens: '30' } }],
  });
});

test('times are in UTC, and a length counts from its start', async () => {
  const { info } = await newSale(
    '1 1 1 yes --registration-start-time manual --sale-start-time "2040-03-01 18:00:00" --sale-end-time 48h --registration-end-time "1 March 2040 5pm"',
  );
  const start = Date.parse('2040-03-01T18:00Z') / 1000;
  expect((await info()).times).toEqual({
    registrationStart: 'manual',
    registrationEnd: start - HOUR,
    saleStart: start,
    saleEnd: start + 2 * DAY,
  });
});

test('tiers take their seats from the size and the rest is public', async () => {
  const { info, seller, tokensOf } = await newSale(
    '0.02 100 10 yes --deposit full --minimum 5 --sale-start-time "in 1 hour" --tier "name=og,seats=4,price=1 SOL = 100,limit=1,000.5,closes=2h" --tier name=public,opens=2h',
  );
  const { tiers, times, vault } = await info();
  expect(tiers).toMatchObject([
    {
      name: 'og',
      seats: 4,
      limit: '1000.5',
      minimum: '5',
      public: false,
      opensAt: null,
      closesAt: times.saleStart + 2 * HOUR,
    },
    { name: 'public', seats: 6, limit: '100', public: true, opensAt: times.saleStart + 2 * HOUR },
  ]);
  expect(vault).toBe('4602');
  expect(await tokensOf(seller)).toBe((1_000_000n - 4602n) * TOKEN);
});

test('a soft cap implies escrow, and shares, vesting and badges are stored', async () => {
  const { info } = await newSale(
    '0.01 100 10 yes --deposit 500 --soft-cap 1.5 --sale-end-time 1d --tier name=og,seats=4,share=30% ' +
      '--vesting-initial 25% --vesting-cliff 1w --vesting-duration "6 months" --badges 0.1/0.5/1 --badge-uri https://example.com/b',
  );
  expect(await info()).toMatchObject({
    escrowed: true,
    softCap: '1.5',
    tiers: [{ share: '3000' }, { share: '7000' }],
    vesting: { initialBps: 2500, cliff: 7 * DAY, duration: 180 * DAY },
    badges: { thresholds: ['0.1', '0.5', '1'], window: 7 * DAY, name: 'WIF', uri: 'https://example.com/b/' },
  });
});

test('badges that do not fit beside five tiers follow in a second transaction', async () => {
  const tiers = ['a', 'b', 'c', 'd'].map((name) => `--tier name=${name},seats=1,opens=1h,closes=1h`).join(' ');
  const uri = `https://example.com/${'x'.repeat(100)}/`;
  const { info } = await newSale(
    `1 1 5 yes --deposit full --sale-start-time 1h ${tiers} --badges 1,2,3 --badge-uri ${uri}`,
  );
  expect((await info()).badges.uri).toBe(uri);
});

test('an operator with an empty wallet gets its fees and a budget, at the cost stated', async () => {
  const { seller, init } = await newSeller();
  const operator = Keypair.generate().publicKey;
  const before = await chain().balance(seller.address);
  const { sale, cost, signature } = await seller.does(init(`0.01 100 5 no --operator ${operator}`));
  const lamports = (sol: string) => BigInt(Math.round(Number(sol) * 1e9));
  expect(await chain().balance(operator)).toBe(lamports(cost.operatorFees));
  const { meta } = await chain().connection.getTransaction(signature, { maxSupportedTransactionVersion: 0 });
  const priorityFee = BigInt(meta.fee - 5000);
  expect(before - (await chain().balance(seller.address))).toBe(lamports(cost.total) + priorityFee);
  expect(Number((await seller.does(`info whitelist ${sale}`)).budget)).toBeGreaterThan(0);
});

test('on a terminal the terms are shown first, and anything but yes creates nothing', async () => {
  const { seller, init } = await newSeller();
  const declined = await seller.run(init('0.01 100 5 yes'), { terminal: '\n' });
  expect(declined).toMatchObject({ code: 1, stderr: expect.stringMatching(/0\.01 SOL per WIF[^]*Cost[^]*\[y\/N\]/) });
  expect((await seller.does('info sales')).sales).toEqual([]);
  expect((await seller.run(init('0.01 100 5 yes'), { terminal: 'y\n' })).code).toBe(0);
  expect((await seller.run(init('0.01 100 5 yes --yes'), { terminal: '' })).code).toBe(0);
  expect((await seller.does('info sales')).sales).toHaveLength(2);
});

describe('refusals', () => {
  let made;
  beforeAll(async () => (made = await newSeller()));

  test.each([
    ['0 100 5 yes', /Price: .*more than zero/],
    ['-1 100 5 yes', /Price: .*negative/],
    ['0.01 1,500 5 yes', /Buy limit: 1,500 could mean 1500 or 1\.5/],
    ['0.01 0.0000001 5 yes', /Buy limit: .*decimal places/],
    ['0.01 100 0 yes', /Whitelist size/],
    ['0.01 100 5 maybe', /yes or no/],
    ['0.01 100 5', /missing required argument 'allow-registration'/],
    ['0.01 100 5 yes --deposit 2M', /holds 1,000,000 WIF/],
    ['0.01 100 5 yes --sale-start-time "2020-01-01 00:00:00"', /--sale-start-time: .*has passed/],
    ['0.01 100 5 yes --sale-start-time 03/04/2040', /two different days/],
    ['0.01 100 5 yes --sale-start-time 2d --sale-end-time "in 1 day"', /after the start/],
    ['0.01 100 5 yes --registration-start-time full', /Only the sale/],
    ['0.01 100 5 yes --escrowed', /needs an end time/],
    ['0.01 100 5 yes --soft-cap 6 --sale-end-time 1d --deposit full', /soft cap is more than/],
    ['0.01 100 5 yes --vesting-initial 10% --sale-end-time 1d', /Vesting needs/],
    ['0.01 100 5 yes --tier og', /Write --tier like/],
    ['0.01 100 5 yes --tier name=og', /needs a name and seats/],
    ['0.01 100 5 yes --tier name=og,seats=6', /must fit the whitelist's size/],
    ['0.01 100 5 yes --tier name=og,seats=1,colour=red', /no setting "colour"/],
    ['0.01 100 5 yes --tier name=og,seats=1,share=10%', /only in an escrowed sale/],
    ['0.01 100 5 yes --escrowed --sale-end-time 1d --tier name=og,seats=1,share=100%', /add up to 100%/],
    ['0.01 100 5 yes --tier name=a,seats=2 --tier name=b,seats=3', /no public tier/],
    ['0.01 100 5 yes --badges 1/2', /silver, gold and platinum/],
    ['0.01 100 5 yes --badges 1/2/3', /--badge-uri/],
    ['0.01 100 5 yes --budget 1', /Add --operator/],
  ])('%s', (terms, cause) => made.seller.isRefused(made.init(terms), cause));

  test('a mint and a treasury the wrong way round', async () => {
    const { seller, treasury, mint } = made;
    await seller.isRefused(`init ${treasury} ${mint.address} 1 1 1 yes`, /Mint: That is a wallet, not a mint/);
    await seller.isRefused(`init ${mint.address} ${mint.address} 1 1 1 yes`, /Treasury: .*mint, not a wallet/);
  });

  test('a token that cannot be sold', async () => {
    const { seller, init } = await newSeller({ token2022: true, extensions: { nonTransferable: true } });
    await seller.isRefused(init('1 1 1 yes'), /non-transferable/);
  });

  test('a wallet without enough SOL', async () => {
    await (await someone(1_000_000n)).isRefused(made.init('1 1 1 yes'), /not have enough SOL/);
  });

  test('a program that is not there', async () => {
    const line = made.init(`1 1 1 yes --program-id ${Keypair.generate().publicKey}`);
    await made.seller.isRefused(line, /program is not on this cluster/);
  });
});
