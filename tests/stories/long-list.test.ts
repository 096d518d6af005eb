import { randomBytes } from 'node:crypto';
import { PublicKey } from '@solana/web3.js';
import { draftSimpleSale, newSeller, signSale } from '../support/wizard.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';

const WALLETS = 10_000;
const PATIENCE_MS = 1_800_000;

let world: World;
beforeAll(async () => (world = await startWorld()));
afterAll(() => world.close());

function randomWallet() {
  for (;;) {
    const key = new PublicKey(randomBytes(32));
    if (PublicKey.isOnCurve(key)) return key.toBase58();
  }
}

test(
  '10,000 wallets go from an upload to preloaded tickets, through a restart',
  async () => {
    const seller = await newSeller(world);
    await draftSimpleSale(seller, { seats: '10k', admission: 'My list', start: 'in 24 hours' });
    const sale = await signSale(world, seller);
    const wallets = Array.from({ length: WALLETS }, randomWallet);

    await seller.press('Add wallets');
    await seller.sendFile('whitelist.csv', ['address', ...wallets].join('\n'));
    await seller.sees('I read 10,000 wallets, and can add 10,000');
    await seller.press('Add 10,000 wallets');
    const progress = await seller.sees(/adding wallets\n[▰▱]+ [\d,]+ of 10,000/);
    await world.until('some are in', () => !progress.text.includes(' 0 of'), PATIENCE_MS);
    await world.stop();
    expect((await sale.view()).ledger.tickets).toBeLessThan(WALLETS);
    await world.start();
    await world.until('all are in', () => progress.text.includes('added 10,000 wallets'), PATIENCE_MS);

    const { view, tickets } = await world.wicket.getSnapshot(sale.key);
    expect(tickets.map(({ buyer }) => buyer.toBase58()).sort()).toEqual(wallets.sort());
    expect(tickets.filter(({ preloaded }) => preloaded !== 100n * TOKEN)).toEqual([]);
    expect(view.vault.amount).toBe(0n);
    expect(seller.messages.filter(({ text }) => /adding wallets|added 10,000|running low/.test(text))).toEqual([
      progress,
    ]);
    expect(world.errors()).toEqual([]);
  },
  PATIENCE_MS,
);
