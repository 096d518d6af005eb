import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Keypair } from '@solana/web3.js';
import { SOL } from '../support/chain.ts';
import { startFaultyRpc } from '../support/chain-faults.ts';
import { scratch, scratchFile } from '../support/cli.ts';
import { person, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();
const addresses = (count: number) => Array.from({ length: count }, () => Keypair.generate().publicKey.toBase58());

test('user add and remove', async () => {
  const { sale, seller, mint } = await newSale('0.01 100 2 no --deposit full');
  const [first, second, third] = [await someone(), await someone(), await someone()];
  await seller.does(`user add ${sale} ${first} --limit 40`);
  expect(await seller.does(`info user ${sale} ${first}`)).toMatchObject({ registered: true, limit: '40', bought: '0' });
  await seller.isRefused(`user add ${sale} ${first}`, /already on the whitelist/);
  await seller.isRefused(`user add ${sale} ${second} --limit 101`, /personal limit must be/);
  await seller.isRefused(`user add ${sale} ${mint.address}`, /mint, not a wallet/);
  await seller.does(`user add ${sale} ${second}`);
  await seller.isRefused(`user add ${sale} ${third}`, /whitelist is full/);

  await first.does(`buy ${sale} 1`);
  await seller.isRefused(`user remove ${sale} ${first}`, /has bought/);
  await seller.isRefused(`user remove ${sale} ${third}`, /not on the whitelist/);
  await seller.does(`user remove ${sale} ${second}`);
  expect(await seller.reads(`info user ${sale} ${second}`)).toMatch(/has no ticket/);
});

describe('user import', () => {
  test('takes limits and tiers, and reports each line that it does not take', async () => {
    const { sale, seller, mint, info } = await newSale('0.01 100 10 yes --tier name=og,seats=5');
    const [a, b, c, d] = addresses(4);
    const file = scratchFile(
      'tiers.csv',
      `wallet;limit;tier\n${a};2,5;Public\n${b};;\nexample.sol;1;og\n${c};1;vip\n${mint.address};1;og\n${d};1e-9;og`,
    );
    const { code, json, stderr } = await seller.run(`user import ${sale} ${file} --json`);
    expect([code, json.added, json.problems.map(({ line }) => line)]).toEqual([0, 2, [4, 5, 6, 7]]);
    expect(stderr).toMatch(/2 wallets read, 4 problems[^]*line 6: .*mint, not a wallet[^]*costs 0\.\d+ SOL of rent/);
    expect((await info()).tickets).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ wallet: a, tier: 'public', limit: '2.5' }),
        expect.objectContaining({ wallet: b, tier: 'og', limit: '100' }),
      ]),
    );
  });

  test('asks first on a terminal, and shows a progress bar', async () => {
    const { sale, seller, info } = await newSale('0.01 100 30 no');
    const line = `user import ${sale} ${scratchFile('thirty.txt', addresses(30).join('\n'))}`;
    expect((await seller.run(line, { terminal: 'no\n' })).code).toBe(1);
    expect((await info()).tickets).toEqual([]);
    expect((await seller.run(line, { terminal: 'yes\n' })).stderr).toMatch(/Adding \[=+\] 30\/30/);
  });

  test('takes a list pasted on the terminal only with --yes, since no answer can follow it', async () => {
    const { sale, seller } = await newSale();
    const pasted = { terminal: addresses(2).join('\n') };
    const refused = await seller.run(`user import ${sale} -`, pasted);
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/add --yes/) });
    expect((await seller.run(`user import ${sale} - --yes --json`, pasted)).json.added).toBe(2);
  });

  test('fails for the wallets that find no seat, after adding the others', async () => {
    const { sale, seller } = await newSale('0.01 100 2 no');
    const list = addresses(3);
    const { code, json, stderr } = await seller.run(`user import ${sale} - --json`, { stdin: list.join('\n') });
    expect([code, json.added]).toEqual([1, 2]);
    expect(stderr).toContain(`${list[2]}: The whitelist is full.`);
  });

  test('refuses a list with no wallet, and a missing file', async () => {
    const { sale, seller } = await newSale();
    await seller.isRefused(`user import ${sale} ${scratchFile('none.txt', 'hello')}`, /no wallet that can be added/);
    await seller.isRefused(`user import ${sale} ${join(scratch, 'absent.csv')}`, /no such file/);
  });

  test('finishes when run again after the budget ran dry halfway', async () => {
    const { sale, seller, info } = await newSale('0.01 100 60 no');
    const operator = await someone();
    await seller.does(`operator set ${sale} ${operator}`);
    await seller.does(`budget add ${sale} 0.06`);
    const line = `user import ${sale} ${scratchFile('sixty.txt', addresses(60).join('\n'))}`;
    await operator.isRefused(line, /budget cannot pay/);
    const partway = (await info()).tickets.length;
    expect(partway).toBeGreaterThan(0);

    await seller.does(`budget add ${sale} 1`);
    expect(await operator.does(line)).toMatchObject({ added: 60 - partway, present: partway });
    expect(await operator.does(line)).toMatchObject({ added: 0, present: 60, signatures: [] });
  });

  test('adds each wallet once when replies are lost', async () => {
    const { sale, seller, info } = await newSale('0.01 100 40 no');
    const rpc = await startFaultyRpc(chain().url);
    try {
      const fault = rpc.loseReplies({ every: 2 });
      await person(rpc.url, seller.keypair).does(
        `user import ${sale} ${scratchFile('forty.txt', addresses(40).join())}`,
      );
      expect(fault.strikes).toBeGreaterThan(0);
    } finally {
      await rpc.stop();
    }
    expect((await info()).tickets).toHaveLength(40);
  });
});

test('preload needs the tokens, warns when empty seats are not covered, and does its work once', async () => {
  const { sale, seller, info } = await newSale('0.01 100 5 yes --deposit 150');
  for (const wallet of addresses(2)) await seller.does(`user add ${sale} ${wallet}`);
  expect(await seller.run(`preload ${sale}`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/needs 50 WIF more/),
  });
  await seller.does(`deposit ${sale} 50`);
  expect(await seller.run(`preload ${sale} --json`)).toMatchObject({
    json: { preloaded: 2 },
    stderr: expect.stringMatching(/does not cover the empty seats/),
  });
  expect(await info()).toMatchObject({ vault: '0', tickets: [{ preloaded: '100' }, { preloaded: '100' }] });
  expect((await seller.does(`preload ${sale}`)).preloaded).toBe(0);

  const escrowed = await newSale('0.01 100 5 yes --escrowed --sale-end-time 1d');
  await escrowed.seller.isRefused(`preload ${escrowed.sale}`, /needs no preload/);
});

test('burning takes allowances back and leaves buyers what they bought', async () => {
  const { sale, seller, treasury, tokensOf, info } = await newSale();
  const [first, second, idle] = [await someone(), await someone(), await someone()];
  for (const buyer of [first, second, idle]) await buyer.does(`register ${sale}`);
  await seller.does(`preload ${sale}`);
  for (const buyer of [first, second]) await buyer.does(`buy ${sale} 50`);

  await seller.does(`burn single ${sale} ${first}`);
  await first.isRefused(`buy ${sale} 1`, /nothing left of its allowance/);
  await seller.isRefused(`burn single ${sale} ${first}`, /burnt already/);
  expect((await seller.does(`burn bulk ${sale}`)).burnt).toBe(2);
  expect(await info()).toMatchObject({ vault: '400', tickets: [{ burnt: true }, { burnt: true }] });
  expect(await tokensOf(second)).toBe(50n * TOKEN);
  expect(await chain().balance(treasury.address)).toBe(101n * SOL);
});

test('burning leaves a ticket that holds an escrowed payment', async () => {
  const { sale, seller } = await newSale('0.01 100 5 yes --deposit full --escrowed --sale-end-time 1d');
  const buyer = await someone();
  await buyer.does(`buy ${sale} 50`);
  await seller.isRefused(`burn single ${sale} ${buyer}`, /holds a payment/);
  const bulk = await seller.run(`burn bulk ${sale} --json`);
  expect(bulk).toMatchObject({ code: 1, json: { burnt: 0 }, stderr: expect.stringMatching(/holds a payment/) });
});

test('export writes buyers as CSV with no formula, and overwrites no file', async () => {
  const { sale, seller } = await newSale('0.01 100 5 no --deposit full --tier name==1+1,seats=5');
  const [buyer, idle] = [await someone(), await someone()];
  for (const wallet of [buyer, idle]) await seller.does(`user add ${sale} ${wallet}`);
  await buyer.does(`buy ${sale} 2.5`);

  const lines = ['wallet,tier,limit,bought,paid,filled,refund,released', `${buyer},'=1+1,100,2.5,0.025,2.5,0,2.5`, ''];
  expect(await seller.reads(`export ${sale}`)).toBe(lines.join('\n'));
  expect(await seller.does(`export ${sale} --all`)).toHaveLength(2);
  const file = join(scratch, 'buyers.csv');
  await seller.does(`export ${sale} -o ${file}`);
  expect(readFileSync(file, 'utf8')).toBe(lines.join('\r\n'));
  await seller.isRefused(`export ${sale} -o ${file}`, /exists already/);
});
