import { scanQr } from '../http/qr.ts';
import { describeInBrowser, DESKTOP } from '../support/browser.ts';
import { newVault } from '../support/multisig.ts';
import { postAs, signAndSend } from '../support/web.ts';
import { TOKEN } from '../support/world.ts';
import { useBrowser } from './visitor.ts';
import { installWallet } from './wallet.ts';

describeInBrowser('a purchase on the page', () => {
  const stage = useBrowser();

  async function connected(sale) {
    const { world } = stage;
    const [visitor, keypair] = [await stage.newPage(), await world.chain.wallet()];
    const wallet = await installWallet(visitor.page, keypair, world.chain.connection);
    await visitor.page.goto(world.services.links.sale(sale.address));
    await visitor.press('Test wallet');
    await visitor.sees('Change wallet');
    return { ...visitor, wallet, keypair };
  }

  test('that the network drops frees the page as its blockhash runs out, and can be made again', async () => {
    const { world } = stage;
    const sale = await world.createSale();
    const { page, press, sees, wallet, keypair } = await connected(sale);
    wallet.drops = true;
    await press('Register and buy');
    await page.getByText('Waiting for the chain').waitFor();
    world.clock.skip(61);
    await sees(/The network dropped the transaction.*nothing was paid/s);
    wallet.drops = false;
    await press('Register and buy');
    await sees('You bought 25 WIF');
    expect(await world.chain.tokenBalance(sale.mint, keypair.publicKey)).toBe(25n * TOKEN);
  });

  test('by QR code shows its receipt on the computer', async () => {
    const { world } = stage;
    const [sale, phone] = [await world.createSale(), await world.chain.wallet()];
    const { page, sees } = await stage.newPage(DESKTOP);
    await page.goto(world.services.links.sale(sale.address));
    await page.getByText('Scan with a phone wallet').click();
    await page.locator('input[name=amount]').fill('42');
    await sees(/You pay\s*0.042 SOL/);
    const code = await scanQr(await page.locator('.qr img').evaluate((image) => image.src));
    const { transaction } = await postAs(decodeURIComponent(code.replace('solana:', '')), phone);
    await sees('Approve it on your phone');
    const signature = await signAndSend(world.chain.connection, phone, transaction);
    await sees(new RegExp(`You bought 42 WIF for 0.042 SOL.*${phone.publicKey}.*${signature}`, 's'));
  });

  test("by a multisig's vault is copied out of the page, which then shows the vault's ticket", async () => {
    const { world } = stage;
    const [sale, vault] = [await world.createSale(), await newVault(world.chain)];
    const { page, press, sees } = await stage.newPage(DESKTOP);
    await page.goto(world.services.links.sale(sale.address));
    await page.getByText('Use a multisig').click();
    await page.getByLabel("The vault's address").fill('0'.repeat(44));
    await press('Use this vault');
    await sees("a wallet's address in base58");
    await page.getByLabel("The vault's address").fill(` ${vault.address} `);
    await press('Use this vault');
    await press('Register and buy');
    await sees(/Propose it in your multisig.*Buy 25 WIF for 0.025 SOL/s);
    await vault.execute(await page.locator('#notice [data-copy]').getAttribute('data-copy'));
    await sees(/Bought\s*25 WIF/);
  });

  test("is taken back on the exit's page", async () => {
    const { world } = stage;
    const sale = await world.createSale({
      escrow: { allowExit: true },
      times: { saleEnd: world.clock.now() + 86_400 },
    });
    const { page, press, sees } = await connected(sale);
    await press('Register and buy');
    await sees('Order placed');
    await page.goto(world.services.links.exit(sale.address));
    await press('Take back 0.025 SOL');
    await sees(/0.025 SOL is back in your wallet.*Allowance left\s*100 WIF/s);
  });

  test('waits for a tap when the price changes while the page is open', async () => {
    const sale = await stage.world.createSale({ times: { saleStart: stage.world.clock.now() + 3600 } });
    const { page, press, sees } = await connected(sale);
    const tiers = [{ name: 'Public', seats: 10, price: { payment: 4n, tokens: 1n }, limit: 100n * TOKEN }];
    await sale.act({ kind: 'amend', tiers, times: { saleStart: 'now' } });
    await sees(/to 0.004 SOL per WIF.*have changed since they were shown/s);
    expect(await page.locator('[data-buy]').count()).toBe(0);
    await page.getByRole('link', { name: 'Go on with the new terms' }).click();
    await press('Register and buy');
    await sees('You bought 25 WIF for 0.1 SOL');
  });
});
