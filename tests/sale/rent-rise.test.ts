// The network may raise its rent again, and then refuses to leave an older account with less than the new minimum.
import { createSyncNativeInstruction, NATIVE_MINT, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { SystemProgram } from '@solana/web3.js';
import { associatedAddress, instructions } from '../../bot/sale/index.ts';
import { SOL, startChain } from '../support/chain.ts';
import { makeSale, TOKEN, wallets } from './fixture.ts';

const BOT = { thrifty: true, reopenAccounts: true };
const VESTING = { vesting: { initialBps: 5000, cliff: 1000, duration: 0 } };
const RISE = 288n * (6960n - 5080n);

let chain;
beforeEach(async () => (chain = await startChain()));
afterEach(() => chain.stop());

async function raiseRent() {
  chain.local.setRent(6960n);
  expect(await chain.rent(0)).toBe(128n * 6960n);
}

/** One listed and one self-registered buyer order `amount` each, and then the rent rises. */
async function risen(terms, amount = 100n * TOKEN) {
  const sale = await makeSale(chain, { deposit: 100n * TOKEN, times: { saleEnd: chain.clock.now() + 7200 }, ...terms });
  const buyers = await wallets(chain, 2);
  await sale.wicket.addWallets(await sale.view(), sale.operator, [{ wallet: buyers[0].publicKey, tier: 0 }]);
  for (const buyer of buyers) await sale.buy(buyer, amount);
  const rent = await chain.rent(160);
  await raiseRent();
  const balances = () => Promise.all(buyers.map(({ publicKey }) => chain.balance(publicKey)));
  const had = await balances();
  const gains = async () => (await balances()).map((lamports, index) => lamports - had[index] - (index ? rent : 0n));
  return { sale, buyers, gains };
}

async function finish(sale, proceeds) {
  expect(await sale.sweep(BOT)).toMatchObject({ blocked: [], tickets: [] });
  await sale.act({ kind: 'close' });
  expect(await chain.balance(sale.treasury)).toBe(proceeds);
}

test.each([
  ['succeeds', {}, SOL / 2n, SOL],
  ['succeeds and vests', VESTING, SOL / 2n, SOL],
  ['is cancelled', {}, SOL, 0n],
])('an escrowed sale that %s ends on exact balances', async (_, escrow, refund, proceeds) => {
  const { sale, gains } = await risen({ escrow });
  if (proceeds === 0n) await sale.act({ kind: 'cancel' });
  chain.clock.skip(7200);
  expect((await sale.sweep(BOT)).blocked).toEqual([]);
  expect((await gains())[0]).toBe(refund);
  chain.clock.skip(1000);
  await finish(sale, proceeds);
  expect(await gains()).toEqual([refund, refund]);
});

test('an instant sale is swept while it is open, takes the smallest purchase, and ends on exact balances', async () => {
  const { sale, buyers } = await risen({}, 10n * TOKEN);
  expect((await sale.sweep()).blocked).toEqual([]);
  expect(await chain.balance(sale.treasury)).toBe(200_000_000n - 2n * RISE);
  await sale.buy(buyers[0], 1n);
  await sale.act({ kind: 'burn', wallet: buyers[1].publicKey });
  chain.clock.skip(7200);
  await finish(sale, 200_000_010n);
});

test('a ticket takes a purchase that is smaller than the rise', async () => {
  const { sale, buyers } = await risen({ escrow: {} }, 1n);
  await sale.buy(buyers[1], 1n);
  expect((await sale.snapshot()).tickets.map(({ bought }) => bought).sort()).toEqual([1n, 2n]);
});

test('proceeds too small for an empty treasury still reach it', async () => {
  const { sale } = await risen({ escrow: {} }, 1n);
  chain.clock.skip(7200);
  await finish(sale, await chain.rent(0));
});

test('an exit returns all that the ticket can spare, and the rest comes after the end', async () => {
  const { sale, buyers, gains } = await risen({ escrow: { allowExit: true } });
  const draft = await sale.drafting('draftExit', buyers[0]);
  expect(draft.refund).toBe(SOL - RISE);
  const feesBefore = await chain.feesPaidBy(buyers[0].publicKey);
  await sale.wicket.send(buyers[0], draft);
  chain.clock.skip(7200);
  await finish(sale, SOL);
  expect(await gains()).toEqual([SOL - ((await chain.feesPaidBy(buyers[0].publicKey)) - feesBefore), 0n]);
});

test('a payment in wrapped SOL is refunded', async () => {
  const times = { saleEnd: chain.clock.now() + 100 };
  const sale = await makeSale(chain, { escrow: {}, paymentMint: NATIVE_MINT, times });
  const [buyer] = await wallets(chain, 1);
  const [owner, wrapped] = [buyer.publicKey, { mint: NATIVE_MINT, address: NATIVE_MINT, program: TOKEN_PROGRAM_ID }];
  const account = associatedAddress(owner, wrapped);
  const wrap = SystemProgram.transfer({ fromPubkey: owner, toPubkey: account, lamports: SOL });
  await chain.send(
    [instructions.createAssociated(owner, owner, wrapped), wrap, createSyncNativeInstruction(account)],
    [buyer],
  );
  await sale.buy(buyer, 100n * TOKEN);
  await raiseRent();
  await sale.act({ kind: 'cancel' });
  await finish(sale, 0n);
  expect(await chain.tokenBalance(wrapped, owner)).toBe(SOL);
});
