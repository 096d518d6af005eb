import { SOL } from '../support/chain.ts';
import { HOUR, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();
const WAITING = '0.01 100 5 yes --deposit 500 --registration-start-time manual --sale-start-time manual';

test("a stranger is refused each of the seller's commands", async () => {
  const { sale, seller } = await newSale(WAITING);
  const stranger = await someone();
  const lines = [
    ...[
      'withdraw',
      'start sale',
      'start registration',
      'pause',
      'resume',
      'end',
      'cancel',
      'close',
      'preload',
      'burn bulk',
      'budget refund',
    ].map((name) => `${name} ${sale}`),
    ...['user add', 'user remove', 'burn single', 'operator set'].map((name) => `${name} ${sale} ${stranger}`),
    ...[`deposit ${sale} 1`, `allow-register ${sale} no`, `user import ${sale} list.csv`, `amend size ${sale} 9`],
    ...[`amend times ${sale} --sale-end-time 0`, `amend tiers ${sale} --tier price=1`, `amend badges ${sale}`],
  ];
  for (const line of lines) await stranger.isRefused(line, new RegExp(`Only the seller.*${seller}`));
});

test('each irreversible command asks on a terminal, and changes nothing on a no', async () => {
  const { sale, seller, info } = await newSale(WAITING);
  const [buyer, other] = [await someone(), await someone()];
  await seller.does(`user add ${sale} ${buyer}`);
  const empty = await newSale(WAITING);
  const before = await info();
  const attempts = [
    ...['start sale', 'start registration', 'end', 'cancel', 'burn bulk'].map((name) => [seller, `${name} ${sale}`]),
    ...['user remove', 'burn single'].map((name) => [seller, `${name} ${sale} ${buyer}`]),
    [seller, `amend times ${sale} --sale-start-time 0`],
    [buyer, `unregister ${sale}`],
    [other, `budget add ${sale} 1`],
    [empty.seller, `close ${empty.sale}`],
  ];
  for (const [who, line] of attempts) {
    const asked = await who.run(line, { terminal: 'n\n' });
    expect(asked).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/\[y\/N\] error: Stopped/) });
  }
  expect(await info()).toEqual(before);
  expect(await empty.exists()).toBe(true);
});

test('tokens go back to the seller before the start, nowhere while open, and to the treasury after the end', async () => {
  const { sale, seller, treasury, tokensOf, info } = await newSale(WAITING);
  expect(await seller.does(`deposit ${sale} "1.5k WIF"`)).toMatchObject({ amount: '1500' });
  expect(await seller.does(`withdraw ${sale} 0.5`)).toMatchObject({ amount: '0.5', to: `${seller}` });
  expect((await info()).vault).toBe('1999.5');
  await seller.isRefused(`deposit ${sale} 0`, /more than zero/);
  await seller.isRefused(`deposit ${sale} 1M`, /The wallet holds/);
  await seller.isRefused(`withdraw ${sale} 2000`, /does not hold that many/);

  await seller.does(`start sale ${sale}`);
  await seller.isRefused(`withdraw ${sale}`, /while the sale is open/);
  await seller.does(`end ${sale}`);
  expect(await seller.does(`withdraw ${sale}`)).toMatchObject({ amount: '1999.5', to: `${treasury}` });
  expect(await tokensOf(treasury)).toBe(1_999_500_000n);
  await seller.isRefused(`withdraw ${sale}`, /holds nothing/);
  await seller.isRefused(`end ${sale}`, /has ended/);
});

test('start, allow-register, pause and resume govern what a buyer can do', async () => {
  const { sale, seller, tokensOf } = await newSale(WAITING);
  const buyer = await someone();
  await buyer.isRefused(`register ${sale}`, /not opened yet/);
  await seller.does(`start registration ${sale}`);
  await seller.does(`allow-register ${sale} false`);
  await buyer.isRefused(`register ${sale}`, /cannot register themselves/);
  await seller.isRefused(`allow-register ${sale} perhaps`, /yes or no/);
  await seller.does(`allow-register ${sale} y`);
  await buyer.does(`register ${sale}`);

  await buyer.isRefused(`buy ${sale} 1`, /not started/);
  await seller.does(`start sale ${sale}`);
  await seller.isRefused(`start sale ${sale}`, /already started/);
  await seller.isRefused(`cancel ${sale}`, /cannot be cancelled/);
  await seller.does(`pause ${sale}`);
  await buyer.isRefused(`buy ${sale} 1`, /paused/);
  await seller.does(`resume ${sale}`);
  await buyer.does(`buy ${sale} 1`);
  expect(await tokensOf(buyer)).toBe(TOKEN);
});

test('an operator adds from the budget, starts only what is due, and can be removed', async () => {
  const { sale, seller, mint, info } = await newSale('0.01 100 1 no --deposit full --sale-start-time full');
  const [operator, buyer] = [await someone(), await someone()];
  await seller.isRefused(`operator set ${sale} ${mint.address}`, /mint, not a wallet/);
  await seller.does(`operator set ${sale} ${operator}`);
  await operator.isRefused(`user add ${sale} ${buyer}`, /budget cannot pay/);
  await seller.isRefused(`budget refund ${sale}`, /budget is empty/);
  await seller.isRefused(`budget add ${sale} 0.000001`, /needs at least/);
  expect(await seller.does(`budget add ${sale} "1 SOL"`)).toMatchObject({ budget: '1' });

  await operator.isRefused(`start sale ${sale}`, /only in the five minutes/);
  await operator.does(`user add ${sale} ${buyer}`);
  await operator.does(`preload ${sale}`);
  await operator.does(`start sale ${sale}`);
  await operator.isRefused(`end ${sale}`, /Only the seller can/);

  await seller.does(`operator set ${sale} none`);
  const before = await chain().balance(seller.address);
  await seller.does(`budget refund ${sale}`);
  expect((await chain().balance(seller.address)) - before).toBeGreaterThan((SOL * 99n) / 100n);
  expect(await info()).toMatchObject({ phase: 'open', operator: null, budget: '0' });
});

describe('amend', () => {
  test('times that are not named stay as they are', async () => {
    const { sale, seller, info } = await newSale(
      '1 1 5 yes --registration-end-time 1h --sale-start-time 2h --sale-end-time 2h',
    );
    const { times } = await info();
    await seller.does(`amend times ${sale} --sale-end-time 5h`);
    expect((await info()).times).toEqual({ ...times, saleEnd: times.saleStart + 5 * HOUR });
    await seller.does(`amend times ${sale} --sale-start-time manual --sale-end-time 0`);
    expect((await info()).times).toEqual({ ...times, saleStart: 'manual', saleEnd: null });

    await seller.isRefused(`amend times ${sale}`, /Name a time/);
    await seller.isRefused(`amend times ${sale} --registration-start-time 10m`, /has passed/);
  });

  test('the size cannot fall below the tickets', async () => {
    const { sale, seller, info } = await newSale('1 1 5 no --tier name=og,seats=2');
    for (let added = 0; added < 2; added++) await seller.does(`user add ${sale} ${await someone()}`);
    await seller.does(`amend size ${sale} 10`);
    await seller.does(`amend size ${sale} 11 --tier OG`);
    expect((await info()).tiers.map(({ seats }) => seats)).toEqual([3, 8]);
    await seller.isRefused(`amend size ${sale} 9 --tier og`, /fewer than 10/);
    await seller.isRefused(`amend size ${sale} 20 --tier vip`, /no tier "vip"/);
  });

  test('tiers change until the sale opens', async () => {
    const { sale, seller, info } = await newSale(`${WAITING} --tier name=og,seats=2`);
    const { tiers } = await info();
    await seller.does(`amend tiers ${sale} --tier name=og,limit=50,minimum=2`);
    expect((await info()).tiers).toEqual([{ ...tiers[0], limit: '50', minimum: '2' }, tiers[1]]);
    await seller.isRefused(`amend tiers ${sale} --tier price=1`, /which tier/);
    await seller.does(`start sale ${sale}`);
    await seller.isRefused(`amend tiers ${sale} --tier name=og,price=1`, /fixed once the sale opens/);
  });

  test("a tier's close counts from the opening that it already has", async () => {
    const { sale, seller, info } = await newSale('0.01 100 5 yes --sale-start-time 1d --tier name=public,opens=2h');
    await seller.does(`amend tiers ${sale} --tier closes=5h`);
    const { times, tiers } = await info();
    expect(tiers).toMatchObject([{ opensAt: times.saleStart + 2 * HOUR, closesAt: times.saleStart + 7 * HOUR }]);
    await seller.does(`amend tiers ${sale} --tier closes=1h,opens=0`);
    expect((await info()).tiers).toMatchObject([{ opensAt: null, closesAt: times.saleStart + HOUR }]);
  });

  test('a tier may open at the very time of the start, and no earlier', async () => {
    const { sale, seller, info } = await newSale('0.01 100 5 yes --sale-start-time 1d');
    const { saleStart } = (await info()).times;
    await seller.does(`amend tiers ${sale} --tier opens=${saleStart}`);
    expect((await info()).tiers).toMatchObject([{ opensAt: saleStart }]);
    await seller.isRefused(`amend tiers ${sale} --tier opens=${saleStart - 1}`, /within the sale/);
  });

  test('badges can be added', async () => {
    const { sale, seller, info } = await newSale(WAITING);
    await seller.isRefused(`amend badges ${sale} --badges 3/2/1 --badge-uri https://example.com/`, /rising thresholds/);
    await seller.does(`amend badges ${sale} --badges 1/2/3 --badge-uri https://example.com/ --badge-name Pack`);
    expect((await info()).badges).toMatchObject({ name: 'Pack', thresholds: ['1', '2', '3'] });
  });
});

test('a mint names its sale only while it has exactly one', async () => {
  const { sale, seller, mint, init } = await newSale();
  expect((await seller.does(`pause https://solscan.io/token/${mint.address}`)).sale).toBe(sale);
  const second = await seller.does(init('1 1 1 no'));
  await seller.isRefused(`resume ${mint.address}`, new RegExp(`has 2 sales[^]*${second.sale}`));
  expect((await seller.does(`info sales ${mint.address}`)).sales).toHaveLength(2);
  await seller.isRefused(`resume ${(await chain().createMint()).address}`, /has no sale/);
  await seller.isRefused(`resume ${seller}`, /no sale or mint/);
  await seller.isRefused('resume 7xKX…gAsU', /shortened/);
});
