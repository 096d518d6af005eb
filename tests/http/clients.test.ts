// Clients that others wrote, against this server.
import { jest } from '@jest/globals';
import { BlinkInstance, createSignMessageText, setProxyUrl, unfurlUrlToBlinkApiUrl } from '@dialectlabs/blinks-core';
import { fetchTransaction, findReference } from '@solana/pay';
import { Keypair } from '@solana/web3.js';
import { proofPurposes } from '../../bot/purposes.ts';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { answerOf, postAs, signAndSend, signText } from '../support/web.ts';
import { startWorld, TOKEN, type World } from '../support/world.ts';
import { scanQr } from './qr.ts';

const TAG = '0123456789ab';
let world: World;

beforeAll(async () => {
  world = await startWorld({ manualTicks: true });
  // The registry is consulted only by the library's React components, which these tests do not use.
  const warning = jest.spyOn(console, 'warn').mockImplementation(() => {});
  setProxyUrl('');
  warning.mockRestore();
});
afterAll(() => world.close());

describe('Solana Pay', () => {
  test('the QR code holds the link, with its amount made plain and its tag', async () => {
    const { address } = await world.createSale();
    const { links } = world.services;
    expect(await scanQr(`${world.url}/qr/${address}/register`)).toBe(`solana:${world.url}/api/pay/${address}/register`);
    expect(await scanQr(`${world.url}/qr/${address}/buy/12.50/via/${TAG}`)).toBe(
      links.solanaPay(address, 'buy', '12.5', 'via', TAG),
    );
    expect((await fetch(`${world.url}/qr/${address}/buy/much`)).status).toBe(400);
  });

  test('fetchTransaction registers and buys, and the purchase is found by its reference', async () => {
    const sale = await world.createSale({ title: 'Wif presale' });
    const { connection } = world.chain;
    const wallet = await world.chain.wallet();
    const link = (await scanQr(`${world.url}/qr/${sale.address}/buy/12.5`)).replace('solana:', '');
    const { label, icon } = await answerOf(fetch(link));
    expect([label, (await fetch(icon)).headers.get('content-type')]).toEqual(['Wif presale', 'image/png']);

    const registration = await fetchTransaction(
      connection,
      wallet.publicKey,
      world.services.links.pay(sale.address, 'register'),
    );
    await signAndSend(connection, wallet, registration);
    const purchase = await fetchTransaction(connection, wallet.publicKey, link);
    const signature = await signAndSend(connection, wallet, purchase);
    expect(await world.chain.tokenBalance(sale.mint, wallet.publicKey)).toBe((25n * TOKEN) / 2n);
    const reference = purchase.instructions.at(-1).keys.at(-1).pubkey;
    expect((await findReference(connection, reference)).signature).toBe(signature);
    expect(await connection.getSignaturesForAddress(reference)).toHaveLength(1);
    await expect(postAs(world.services.links.pay(sale.address, 'buy', '100'), wallet)).rejects.toThrow(
      'up to 87.5 WIF more',
    );
  });
});

describe('blinks-core', () => {
  async function press(blink, label: string, wallet: Keypair, value?: string) {
    const button = blink.actions.find((action) => action.label === label);
    if (value) button.setValue(value);
    const account = wallet.publicKey.toBase58();
    const { transaction, links } = await button.post(account);
    return blink.chain(links.next, {
      account,
      signature: await signAndSend(world.chain.connection, wallet, transaction),
    });
  }

  test('finds the action behind each kind of link', async () => {
    const { address } = await world.createSale();
    const { links } = world.services;
    expect(await unfurlUrlToBlinkApiUrl(links.sale(address))).toBe(links.action(address));
    expect(await unfurlUrlToBlinkApiUrl(links.sale(address, TAG))).toBe(links.action(address, 'via', TAG));
    expect(await unfurlUrlToBlinkApiUrl(links.blink(address))).toBe(links.action(address));
    expect(await unfurlUrlToBlinkApiUrl(links.solanaAction(address))).toBe(links.action(address));
  });

  test('registers, then buys by a preset, a number and a select', async () => {
    const sale = await world.createSale();
    const wallet = await world.chain.wallet();
    const { links, cluster } = world.services;
    const blink = await BlinkInstance.fetch(await unfurlUrlToBlinkApiUrl(links.sale(sale.address)));
    expect(await blink.isSupported({ metadata: { supportedBlockchainIds: [cluster.chainId] } })).toEqual({
      isSupported: true,
    });

    const registered = await press(
      await BlinkInstance.fetch(links.action(sale.address, 'register')),
      'Register',
      wallet,
    );
    expect((await press(registered, 'Buy 25 WIF', wallet)).type).toBe('completed');
    await press(blink, 'Buy', wallet, '15');
    await press(blink, 'Buy portion', wallet, '50');
    expect(await world.chain.tokenBalance(sale.mint, wallet.publicKey)).toBe(70n * TOKEN);
  });

  test('proves a wallet by a sign-message action', async () => {
    proofPurposes.blink = async (_services, _request, wallet) => ({ title: 'Proved', message: wallet.toBase58() });
    const asked = { task: { kind: 'proof', purpose: 'blink' }, title: 'Join', statement: 'Join\nthe sale.', userId: 1 };
    const { token } = await createSignRequest(world.db, world.clock.now(), asked);
    const wallet = Keypair.generate();
    const account = wallet.publicKey.toBase58();
    const blink = await BlinkInstance.fetch(await unfurlUrlToBlinkApiUrl(world.services.links.join(token)));
    const { data, links } = await blink.actions[0].post(account);
    const done = await blink.chain(links.next, {
      account,
      data,
      signature: signText(wallet, createSignMessageText(data)),
    });
    expect([done.type, done.description]).toEqual(['completed', account]);
  });
});
