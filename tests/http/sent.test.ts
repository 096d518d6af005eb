import { Transaction } from '@solana/web3.js';
import bs58 from 'bs58';
import { answerOf, postAs, postJson, signAndSend } from '../support/web.ts';
import { startWorld, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

/** The local chain's blockhash lasts this long. */
const LIFE = 60;

describe('a transaction that a wallet has sent', () => {
  async function handedOut() {
    const [{ address }, wallet] = [await world.createSale(), await world.chain.wallet()];
    const { transaction } = await postAs(world.services.links.pay(address, 'buy', '1'), wallet);
    const parsed = Transaction.from(Buffer.from(transaction, 'base64'));
    /** Signs it as it then is, and gives the question that the page repeats. */
    async function send() {
      parsed.sign(wallet);
      const sent = { transaction, signature: bs58.encode(parsed.signature) };
      const { since } = await answerOf(postJson(`${world.url}/sent`, sent));
      return async () => (await answerOf(postJson(`${world.url}/sent`, { ...sent, since }))).isDropped;
    }
    return { wallet, parsed, send };
  }

  test('is dropped once its own blockhash has run out, however late it was approved', async () => {
    const { send } = await handedOut();
    world.clock.skip(LIFE / 3);
    const isDropped = await send();
    expect(await isDropped()).toBe(false);
    world.clock.skip((LIFE * 2) / 3 + 1);
    expect(await isDropped()).toBe(true);
  });

  test('is waited for longer if the wallet gave it a blockhash of its own', async () => {
    const { parsed, send } = await handedOut();
    world.clock.skip(2 * LIFE);
    parsed.recentBlockhash = (await world.chain.connection.getLatestBlockhash()).blockhash;
    const isDropped = await send();
    expect(await isDropped()).toBe(false);
    world.clock.skip(LIFE + 10);
    expect(await isDropped()).toBe(true);
  });

  test('is never called dropped once it has landed', async () => {
    const { wallet, parsed, send } = await handedOut();
    const isDropped = await send();
    await signAndSend(world.chain.connection, wallet, parsed);
    world.clock.skip(10 * LIFE);
    expect(await isDropped()).toBe(false);
  });

  test.each([{}, { transaction: 'AAAA', signature: '1'.repeat(64) }, { transaction: '', signature: 'x' }])(
    'is refused as %j',
    async (body) => expect((await postJson(`${world.url}/sent`, body)).status).toBe(400),
  );
});

describe('a scan of a QR code', () => {
  const watch = '0123456789abcdef';
  async function scene() {
    const [sale, wallet] = [await world.createSale(), await world.chain.wallet()];
    const { links } = world.services;
    const news = async (name = watch, query = '') =>
      (await answerOf(fetch(`${links.sale(sale.address)}/scan/${name}${query}`))).news;
    const scan = async () => {
      const { transaction } = await postAs(`${links.pay(sale.address, 'buy', '10')}?watch=${watch}`, wallet);
      await world.until('the scan is noted', news);
      return transaction;
    };
    return { sale, wallet, news, scan };
  }

  test('gives its receipt to the page that showed the code, and to no other', async () => {
    const { wallet, news, scan } = await scene();
    expect(await news()).toBeNull();
    const transaction = await scan();
    expect(await news()).toEqual({ id: expect.any(String), wallet: wallet.publicKey.toBase58() });
    const signature = await signAndSend(world.chain.connection, wallet, transaction);
    const { id, outcome } = await news();
    expect(outcome).toMatchObject({
      tone: 'good',
      signature,
      description: expect.stringMatching(/^You bought 10 WIF/),
    });
    expect([await news('f'.repeat(16)), await news(watch, `?done=${id}`)]).toEqual([null, null]);
  });

  test('says why its transaction failed', async () => {
    const { sale, wallet, news, scan } = await scene();
    const parsed = Transaction.from(Buffer.from(await scan(), 'base64'));
    await sale.act({ kind: 'pause', paused: true });
    parsed.sign(wallet);
    await world.chain.connection.sendRawTransaction(parsed.serialize(), { skipPreflight: true });
    expect((await news()).outcome).toMatchObject({ tone: 'bad', description: expect.stringMatching(/paused/) });
  });

  test('is given up after three minutes', async () => {
    const { news, scan } = await scene();
    await scan();
    world.clock.skip(181);
    expect((await news()).outcome.title).toBe('Not confirmed');
  });
});
