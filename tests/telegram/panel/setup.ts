import { Keypair } from '@solana/web3.js';
import type { SaleOptions } from '../../support/world-sales.ts';
import { labelsOf } from '../../support/telegram.ts';
import { openPanel } from '../../support/wizard.ts';
import { startWorld, type World } from '../../support/world.ts';

export const HOUR = 3600;

export const addresses = (count: number) => Array.from({ length: count }, () => Keypair.generate().publicKey);

/** One world for a file's tests, in which nothing may be logged as an error. */
export function useWorld() {
  let world: World;
  beforeAll(async () => (world = await startWorld()));
  afterEach(() => expect(world.errors()).toEqual([]));
  afterAll(() => world.close());

  /** A seller with one sale, which is open unless `upcoming` says that it opens in an hour. */
  async function stage({ upcoming = false, ...options }: Partial<SaleOptions> & { upcoming?: boolean } = {}) {
    const seller = await world.person('Seller');
    await seller.send('/start');
    await seller.sees(/Wicket/);
    const now = world.clock.now();
    const times = { saleStart: upcoming ? now + HOUR : 'now', saleEnd: now + 24 * HOUR };
    const sale = await world.createSale({ seller, times, ...options });
    const open = (...labels: (string | RegExp)[]) => openPanel(seller, / · /, ...labels);
    const offers = async (...labels: string[]) => labelsOf(await open(...labels));
    return { world, seller, sale, open, offers };
  }
  return stage;
}
