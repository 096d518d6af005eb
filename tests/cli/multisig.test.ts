// A vault is an address that a program signs for. Its transactions run as inner instructions of the stand-in's.
import { Keypair, PublicKey } from '@solana/web3.js';
import { scratchFile, wicket } from '../support/cli.ts';
import { newVault } from '../support/multisig.ts';
import { DAY, TOKEN, useChain } from './support.ts';

const { chain, someone, newSale } = useChain();

/** A vault whose member prints each command's proposals, with no key, and has them executed. */
async function vaultAtTerminal() {
  const vault = await newVault(chain());
  const run = (line) =>
    wicket(['--url', chain().url, '--multisig', vault.address.toBase58(), '--json', ...line.split(' ')]);
  async function does(line) {
    const { code, stderr, json } = await run(line);
    if (code !== 0) throw new Error(`wicket ${line}\n${stderr}`);
    for (const { message } of json.proposals) await vault.execute(message);
    return json;
  }
  return { ...vault, run, does };
}

test('a vault runs a sale from its creation to its close', async () => {
  const [vault, anyone] = [await vaultAtTerminal(), await someone()];
  const mint = await chain().createMint({ symbol: 'WIF' });
  await chain().mintTo(mint, vault.address, 5000n * TOKEN);
  const had = await chain().balance(vault.address);
  const { sale } = await vault.does(
    `init ${mint.address} ${vault.address} 0.01 100 30 no --deposit 2000 --sale-start-time manual`,
  );

  const wallets = Array.from({ length: 20 }, (_, index) => Keypair.fromSeed(Buffer.alloc(32, index + 1)).publicKey);
  const { proposals } = await vault.does(`user import ${sale} ${scratchFile('vault-list.txt', wallets.join('\n'))}`);
  expect(proposals.length).toBeGreaterThan(1);
  expect(proposals.filter(({ fitsProposal }) => !fitsProposal)).toEqual([]);
  const steps = [`user add ${sale} ${anyone}`, `deposit ${sale} 1000`, `preload ${sale}`, `budget add ${sale} 1`];
  for (const line of [...steps, `budget refund ${sale}`, `start sale ${sale}`]) await vault.does(line);
  expect((await anyone.does(`info whitelist ${sale}`)).tickets.map(({ preloaded }) => preloaded)).toEqual(
    Array(21).fill('100'),
  );

  await anyone.does(`buy ${sale} 40`);
  for (const line of [`burn bulk ${sale}`, `end ${sale}`]) await vault.does(line);
  await anyone.does(`sweep ${sale}`);
  await vault.does(`close ${sale}`);
  expect(await chain().exists(new PublicKey(sale))).toBe(false);
  expect([(await chain().balance(vault.address)) - had, await chain().tokenBalance(mint, vault.address)]).toEqual([
    400_000_000n,
    4960n * TOKEN,
  ]);
});

test('a vault is listed, buys, exits, and claims, with a proposal that waits for days', async () => {
  const vault = await vaultAtTerminal();
  const { sale, seller, tokensOf } = await newSale(
    '0.01 100 5 no --deposit full --allow-exit --sale-end-time "5 days"',
  );
  await seller.does(`user add ${sale} ${vault.address}`);
  await vault.does(`buy ${sale} 100`);
  const had = await chain().balance(vault.address);
  await vault.does(`exit ${sale}`);
  expect((await chain().balance(vault.address)) - had).toBe(1_000_000_000n);

  const { json } = await vault.run(`buy ${sale} 30`);
  expect(await seller.does(`info user ${sale} ${vault.address}`)).toMatchObject({ bought: '0' });
  chain().clock.skip(3 * DAY);
  await vault.execute(json.proposals[0].message);
  chain().clock.skip(2 * DAY);
  expect((await vault.does(`claim ${sale}`)).next).toMatch(/again/);
  await vault.does(`claim ${sale}`);
  expect(await tokensOf(vault)).toBe(30n * TOKEN);
});

test('nothing is proposed that the program would refuse', async () => {
  const vault = await vaultAtTerminal();
  const { sale } = await newSale();
  expect(await vault.run(`end ${sale}`)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/Only the seller/),
  });
  expect(await vault.run(`buy ${sale} 101`)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/up to 100/),
  });
});
