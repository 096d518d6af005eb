import { ComputeBudgetProgram, Keypair, Message, SystemProgram } from '@solana/web3.js';
import bs58 from 'bs58';
import { importableOf } from '../../bot/sale/index.ts';
import { newVault, type Vault } from '../support/multisig.ts';
import { answerOf, postJson } from '../support/web.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { liveText } from './reading.ts';

const DAY = 86_400;

let world: World;
beforeAll(async () => {
  const ACTION_IDENTITY_SECRET = bs58.encode(Keypair.generate().secretKey);
  world = await startWorld({ manualTicks: true, env: { ACTION_IDENTITY_SECRET } });
});
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const postFor = (vault: Vault, url: string, rest = {}) =>
  answerOf(postJson(new URL(url, world.url), { account: vault.address.toBase58(), ...rest }));

/** Imports an action's transaction, executes it after `wait` seconds, and gives the receipt. */
async function propose(vault: Vault, url: string, wait = 0) {
  const { transaction, importable, links } = await postFor(vault, url);
  expect(importableOf(transaction).fitsProposal).toBe(true);
  world.clock.skip(wait);
  return postFor(vault, links.next.href, { signature: await vault.execute(importable) });
}

test('a vault registers, leaves, buys days after proposing it, and claims its badge', async () => {
  const badges = { name: 'Wif', uri: 'https://example.test/', window: DAY, thresholds: [1n, 2n, SOL] };
  const [sale, vault] = [await world.createSale({ badges }), await newVault(world.chain)];
  const { links } = world.services;
  const at = (name: string) => links.action(sale.address, name);
  expect((await propose(vault, at('register'))).title).toBe('You are on the whitelist');
  expect((await propose(vault, at('unregister'))).title).toBe('Seat given up');
  expect((await propose(vault, `${at('buy')}?amount=30`, 3 * DAY)).description).toMatch(
    /^You bought 30 WIF for 0.03 SOL/,
  );
  await vault.execute((await postFor(vault, links.pay(sale.address, 'buy', '10'))).importable);
  expect((await propose(vault, at('badge'))).title).toBe('Badge claimed');

  expect(await world.chain.tokenBalance(sale.mint, vault.address)).toBe(40n * TOKEN);
  expect(await liveText(links.sale(sale.address), { wallet: vault.address })).toMatch(/Bought 40 WIF.*Badge Claimed/);
  await world.settle();
  expect((await sale.row()).totals).toMatchObject({ buyers: 1, sold: 40n * TOKEN });
});

test.each(['SOL', 'a token'])('a vault orders in %s, exits, orders again and claims', async (currency) => {
  const payment = currency === 'SOL' ? null : await world.chain.createMint({ name: 'Dollar', symbol: 'USD' });
  const saleEnd = world.clock.now() + 40 * DAY;
  const sale = await world.createSale({
    operator: null,
    escrow: {},
    paymentMint: payment?.address,
    times: { saleEnd },
  });
  const vault = await newVault(world.chain);
  if (payment) await world.chain.mintTo(payment, vault.address, 100n * TOKEN);
  const at = (name: string) => world.services.links.action(sale.address, name);
  await propose(vault, `${at('buy')}?amount=100`);
  expect((await propose(vault, at('exit'))).description).toContain(payment ? '100 USD is back' : '0.1 SOL is back');
  await propose(vault, `${at('buy')}?amount=20`);
  world.clock.set(saleEnd);
  expect((await propose(vault, at('claim'))).title).toBe('The outcome is fixed');
  expect((await propose(vault, at('claim'))).description).toMatch(/^20 WIF reached your wallet/);
});

test('the importable form is a message that only the vault signs, and a wallet with a key gets none', async () => {
  const [{ address }, vault] = [await world.createSale(), await newVault(world.chain)];
  const url = world.services.links.pay(address, 'buy', '1');
  const message = Message.from(bs58.decode((await postFor(vault, url)).importable));
  expect(message.accountKeys.slice(0, message.header.numRequiredSignatures)).toEqual([vault.address]);
  expect(message.programIds()).not.toContainEqual(ComputeBudgetProgram.programId);
  expect(await answerOf(postJson(url, { account: vault.member.publicKey }))).not.toHaveProperty('importable');
});

test("a callback with the proposal's own transaction, or with a stranger's purchase, gives no receipt", async () => {
  const [sale, vault] = [await world.createSale(), await newVault(world.chain)];
  const naming = SystemProgram.transfer({ fromPubkey: vault.member.publicKey, toPubkey: vault.address, lamports: 1 });
  for (const signature of [await world.chain.send([naming], [vault.member]), await sale.buy(vault.member, TOKEN)]) {
    const next = await postFor(vault, world.services.links.action(sale.address, 'next'), { signature });
    expect(next).toMatchObject({ type: 'completed', title: 'Waiting for the multisig' });
  }
});
