import { createTransfer } from '@solana/pay';
import { ComputeBudgetProgram, PublicKey, SystemProgram } from '@solana/web3.js';
import BigNumber from 'bignumber.js';
import { saleFunding } from '../../../bot/sale/index.ts';
import { findSignRequest } from '../../../bot/store/sign-requests.ts';
import { panelButton } from '../../../bot/telegram/panel/item.ts';
import { buttonOf } from '../../support/telegram.ts';
import { offeredLink, type Seller, signOffer, talk, tap } from '../../support/wizard.ts';
import { SOL, TOKEN, type World } from '../../support/world.ts';
import { HOUR, useWorld } from './setup.ts';

const stage = useWorld();
const FUNDS = 'Tokens and SOL';

const referenceOf = async (world: World, seller: Seller) =>
  new PublicKey((await findSignRequest(world.db, (await offeredLink(seller)).split('/').at(-1))).reference);

/** Pays as a wallet does after scanning the request, with instructions of its own on both sides. */
async function pay(world: World, recipient: PublicKey, sol: string, reference: PublicKey[]) {
  const payer = await world.chain.wallet();
  const { instructions } = await createTransfer(world.chain.connection, payer.publicKey, {
    recipient,
    amount: new BigNumber(sol),
    reference,
  });
  const tip = SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey: payer.publicKey, lamports: 1 });
  await world.chain.send(
    [ComputeBudgetProgram.setComputeUnitPrice({ microLamports: 1 }), ...instructions, tip],
    [payer],
  );
}

test('tokens are deposited and withdrawn before the start', async () => {
  const { world, seller, sale, open } = await stage({ upcoming: true });
  await world.chain.mintTo(sale.mint, seller.wallet.publicKey, 50n * TOKEN);
  await open(FUNDS, 'Deposit');
  await talk(seller, [/goes into the vault/, '51'], [/⚠️.*WIF.*goes into the vault/s, '50']);
  await signOffer(world, seller);
  expect((await sale.view()).vault.amount).toBe(1050n * TOKEN);

  await open(FUNDS, 'Withdraw');
  await talk(seller, [/comes out/, '2000'], [/Only 1,050 WIF can be withdrawn/, tap('All: 1,050 WIF')]);
  await signOffer(world, seller);
  expect(await world.chain.tokenBalance(sale.mint, seller.wallet.publicKey)).toBe(1050n * TOKEN);
});

test('"Sweep now" moves the payments of an open sale to the treasury', async () => {
  const { world, seller, sale, open } = await stage();
  const buyers = [await world.chain.wallet(), await world.chain.wallet()];
  await sale.register(buyers[0]);
  expect((await open(FUNDS, 'Sweep now')).text).toMatch(/nothing to sweep/);
  for (const buyer of buyers) await sale.buy(buyer, 60n * TOKEN);
  await open(FUNDS, 'Sweep now');
  await seller.sees('swept 0.12 SOL to the treasury');
  expect(await world.chain.balance(sale.treasury)).toBe(SOL + 120_000_000n);
  await sale.buy(buyers[0], 40n * TOKEN);
});

test('tokens that are left after the end are withdrawn to the treasury', async () => {
  const { world, seller, sale, open, offers } = await stage({ operatorFees: 0n });
  expect(await offers(FUNDS)).not.toContain('Withdraw');
  await sale.act({ kind: 'end' });
  await world.settle();
  await open(FUNDS, 'Withdraw');
  await talk(seller, [/comes out/, '400']);
  await signOffer(world, seller);
  expect(await world.chain.tokenBalance(sale.mint, sale.treasury)).toBe(400n * TOKEN);
});

test('an escrowed sale has no sweep before its end, and says why it cannot close while tokens vest', async () => {
  const { world, sale, open, offers } = await stage({
    escrow: { vesting: { initialBps: 0, cliff: 0, duration: 1000 * HOUR } },
  });
  await sale.buy(await world.chain.wallet(), 10n * TOKEN);
  expect(await offers(FUNDS)).not.toContain('Sweep now');
  await sale.act({ kind: 'end' });
  await world.settle();
  const answer = await open('Close the sale');
  expect(answer.text).toMatch(/1 is left.*vesting tokens stay until/s);
  expect(buttonOf(answer, 'Sign')).toBeUndefined();
});

test('a top-up of the fees counts when all of it has arrived, from any wallet, even late, and once', async () => {
  const { world, seller, sale, open } = await stage();
  const { feesFunded } = await sale.row();
  const request = async (amount: string) => {
    await open(FUNDS, 'Top up bot fees');
    await talk(seller, [/towards my transaction fees/, '0.0000001'], [/least top-up/, amount]);
    return referenceOf(world, seller);
  };
  const references = [await request('0.02'), await request('0.01')];

  await pay(world, world.operator.publicKey, '0.009', references);
  await pay(world, sale.treasury, '0.02', references);
  await world.skip(HOUR);
  expect((await sale.row()).feesFunded).toBe(feesFunded);

  await pay(world, world.operator.publicKey, '0.02', references);
  await world.skip(HOUR);
  await seller.sees('0.02 SOL has arrived');
  await world.skip(30);
  expect((await sale.row()).feesFunded).toBe(feesFunded + 20_000_000n);
});

test('a budget that runs low brings one request, and the work goes on once it is paid', async () => {
  const { world, seller, sale } = await stage({ budget: 0n });
  await sale.register(await world.chain.wallet());
  await world.settle();
  await seller.sees(/budget for tickets' rent is running low/);
  await world.skip(60);
  await world.settle();
  await signOffer(world, seller, /has arrived in the budget/);
  await world.until('it is preloaded', async () => (await sale.snapshot()).tickets[0].preloaded === 100n * TOKEN);
  expect(seller.messages.filter(({ text }) => text.includes('running low'))).toHaveLength(1);
});

test('fees that run out bring a request, and the sweep follows its payment', async () => {
  const { world, seller, sale } = await stage({ operatorFees: 0n });
  await sale.buy(await world.chain.wallet(), 100n * TOKEN);
  await sale.act({ kind: 'end' });
  await world.settle();
  expect(await world.chain.balance(sale.treasury)).toBe(SOL);
  await seller.sees(/transaction fees is running low/);
  await signOffer(world, seller, /has arrived for my transaction fees/);
  await world.until('it is swept', async () => (await world.chain.balance(sale.treasury)) === SOL + SOL / 10n);
});

test('a members-only sale asks for budget before any member is turned away', async () => {
  const { world, seller, sale } = await stage({ admission: 'members', budget: 5_000_000n });
  await world.settle();
  await seller.sees(/budget for tickets' rent is running low/);
  await signOffer(world, seller, /has arrived in the budget/);
  const view = await sale.view();
  expect(view.budget).toBeGreaterThanOrEqual(saleFunding(view, view.sale, { members: 10 }).budget);
});

test('asking twice gives one link, and a person has twenty open at most', async () => {
  const { world, seller, sale, open } = await stage({ times: {} });
  const message = await open();
  const askFor = (lamports: number) =>
    seller.pressData(message, panelButton(sale.address, 'budget', { arg: String(lamports) }).callback_data);
  for (const count of [1, ...Array.from({ length: 20 }, (_, index) => index + 1)]) await askFor(count * 1e6);
  expect(message.text).toContain('Send 0.02 SOL');
  await askFor(21e6);
  expect(message.text).toMatch(/many signing links open/);
  world.clock.skip(HOUR);
  await askFor(21e6);
  expect(message.text).toContain('Send 0.021 SOL');
});
