// Purchases of one shape share a simulation, so each of these comes after a purchase that went through.
import * as spl from '@solana/spl-token';
import { startChain } from '../support/chain.ts';
import { makeSale, TOKEN, wallets } from './fixture.ts';

let chain;
beforeAll(async () => (chain = await startChain()));
afterAll(() => chain.stop());

async function afterPurchases() {
  const usd = await chain.createMint({ symbol: 'USD', extensions: { pausable: true } });
  const sale = await makeSale(chain, { paymentMint: usd.address });
  const [buyer] = await wallets(chain, 1);
  const account = await chain.mintTo(usd, buyer.publicKey, 1000n * TOKEN);
  await sale.register(buyer);
  const prepare = async () => sale.wicket.prepare(await sale.drafting('draftPurchase', buyer, TOKEN));
  await prepare();
  return { usd, buyer, account, prepare };
}

test('no purchase is handed out while the payment token is paused', async () => {
  const { usd, prepare } = await afterPurchases();
  await chain.send([spl.createPauseInstruction(usd.address, usd.authority.publicKey)], [usd.authority]);
  await expect(prepare()).rejects.toThrow(/paused all transfers of USD/);
});

test('nor to a wallet whose payment account has CPI Guard on', async () => {
  const { buyer, account, prepare } = await afterPurchases();
  const owner = buyer.publicKey;
  const grow = spl.createReallocateInstruction(account, owner, [spl.ExtensionType.CpiGuard], owner);
  await chain.send([grow, spl.createEnableCpiGuardInstruction(account, owner)], [buyer]);
  await expect(prepare()).rejects.toThrow(/CPI Guard on/);
});
