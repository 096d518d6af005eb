import { createSignMessageText } from '@solana/actions';
import { createTransfer, fetchTransaction, parseURL } from '@solana/pay';
import { Keypair, PublicKey } from '@solana/web3.js';
import bs58 from 'bs58';
import { CHALLENGE_SECONDS } from '../../bot/http/sign/proof.ts';
import { progressOf } from '../../bot/workflows/signing/progress.ts';
import { proofPurposes } from '../../bot/purposes.ts';
import { randomSaleId, Refusal, saleAddress } from '../../bot/sale/index.ts';
import {
  createSignRequest,
  findSignRequest,
  SIGN_LINK_SECONDS,
  updateSignRequest,
} from '../../bot/store/sign-requests.ts';
import { actionOfLink, answerOf, postAs, proveLink, signAndSend, signLink, signText } from '../support/web.ts';
import { PRICE, SOL, startWorld, TOKEN, type World } from '../support/world.ts';
import { scanQr } from './qr.ts';

let world: World;
let seller;
const proved: string[] = [];
const banned = Keypair.generate();

beforeAll(async () => {
  world = await startWorld({ manualTicks: true });
  seller = await world.person('Seller');
  proofPurposes.test = async (_services, { data }, wallet) => {
    if (wallet.equals(banned.publicKey)) throw new Refusal('failed', 'Not this one.');
    proved.push(wallet.toBase58());
    return { title: 'Proved', message: `Seat ${data}`, link: { label: 'Go on', url: 'https://t.me/bot' } };
  };
});
afterAll(() => world.close());

async function link(task, rest = {}) {
  const asked = {
    task,
    wallet: seller.wallet.publicKey,
    title: 'Do it',
    statement: 'It <b>does</b> this.',
    userId: seller.id,
    ...rest,
  };
  const request = await createSignRequest(world.db, world.clock.now(), asked);
  const url = world.services.links.sign(request.token);
  return { ...request, url, action: actionOfLink(url), stored: () => findSignRequest(world.db, request.token) };
}
const pausing = async () => {
  const sale = await world.createSale({ seller });
  return { sale, request: await link({ kind: 'action', sale: sale.address, action: { kind: 'pause', paused: true } }) };
};
const sign = (url: string, wallet = seller.wallet) => signLink(url, wallet, world.chain.connection);
const pageText = async (url: string) => (await fetch(url)).text();

describe('a link to sign a transaction', () => {
  test('shows its statement as text, works for its own wallet only, and only once', async () => {
    const { sale, request } = await pausing();
    expect(await pageText(request.url)).toContain('It &lt;b&gt;does&lt;/b&gt; this.');
    await expect(sign(request.url, await world.chain.wallet())).rejects.toMatchObject({ status: 403 });
    await updateSignRequest(world.db, request.token, { dueAt: world.clock.now() + 600 });
    const offered = () => answerOf(fetch(world.services.links.action(sale.address)));
    expect((await offered()).disabled).toBeUndefined();

    const signatures = await sign(request.url);
    expect((await offered()).error.message).toMatch(/paused/);
    expect((await request.stored()).dueAt).toBe(0);
    expect(await progressOf(world.wicket, await request.stored())).toEqual({ signatures, complete: true });
    await expect(sign(request.url)).rejects.toThrow(/already been signed/);
    expect(await pageText(request.url)).toContain('The chain has it.');
  });

  test('expires, and an unknown one is not found', async () => {
    const { request } = await pausing();
    world.clock.skip(SIGN_LINK_SECONDS);
    await expect(sign(request.url)).rejects.toMatchObject({ status: 410 });
    await expect(postAs(world.services.links.pay('sign', request.token), seller.wallet)).rejects.toThrow(/expired/);
    expect((await answerOf(fetch(request.action))).disabled).toBe(true);
    expect(await pageText(request.url)).toContain('This link has expired.');
    expect((await fetch(world.services.links.sign('0'.repeat(40)))).status).toBe(404);
  });

  test('is refused in words when the chain would refuse it', async () => {
    const sale = await world.createSale({ seller });
    const { url } = await link({ kind: 'action', sale: sale.address, action: { kind: 'withdraw' } });
    await expect(sign(url)).rejects.toThrow(/cannot be withdrawn while the sale is open/);
  });

  test('can be signed from its QR code', async () => {
    const { sale, request } = await pausing();
    const scanned = parseURL(
      `solana:${(await scanQr(`${world.url}/qr/sign/${request.token}`)).slice(7).replace('http:', 'https:')}`,
    );
    const url = scanned.link.href.replace('https:', 'http:');
    expect((await answerOf(fetch(url))).label).toBe('Do it');
    const { connection } = world.chain;
    await signAndSend(connection, seller.wallet, await fetchTransaction(connection, seller.wallet.publicKey, url));
    expect((await sale.view()).sale.paused).toBe(true);
  });

  test('goes on until every ticket is burnt', async () => {
    const sale = await world.createSale({ seller, admission: 'list', seats: 40 });
    await sale.add(Array.from({ length: 40 }, () => Keypair.generate().publicKey));
    const { url } = await link({ kind: 'action', sale: sale.address, action: { kind: 'burnAll' } });
    expect((await sign(url)).length).toBeGreaterThan(1);
    expect((await sale.view()).ledger.tickets).toBe(0);
  });

  test('creates a sale, and adds in a second transaction the badges that did not fit', async () => {
    const mint = await world.chain.createMint();
    await world.chain.mintTo(mint, seller.wallet.publicKey, 100n * TOKEN);
    const tiers = [...'abcde'].map((letter) => ({ name: letter.repeat(16), seats: 1, price: PRICE, limit: TOKEN }));
    const badges = {
      name: 'A long name of badge',
      uri: `https://example.test/${'x'.repeat(100)}/`,
      window: 60,
      thresholds: [1n, 2n, 3n],
    };
    const parties = { mint: mint.address, treasury: Keypair.generate().publicKey, operator: world.operator.publicKey };
    const escrow = { softCap: 1n, vesting: { initialBps: 0, cliff: 1, duration: 1 } };
    const paymentMint = (await world.chain.createMint({ token2022: true })).address;
    const terms = {
      ...parties,
      escrow,
      paymentMint,
      id: randomSaleId(),
      tiers,
      badges,
      allowRegistration: false,
      deposit: 5n * TOKEN,
      times: { saleStart: 'manual', saleEnd: world.clock.now() + 86_400 },
    };
    expect(await sign((await link({ kind: 'create', terms })).url)).toHaveLength(2);
    const { sale } = await world.wicket.getSale(saleAddress(world.wicket.programId, seller.wallet.publicKey, terms.id));
    expect(sale.badges).toEqual(badges);
  });
});

describe('a top-up', () => {
  const topUp = () => link({ kind: 'topUp', sale: '', recipient: world.operator.publicKey, lamports: SOL / 8n });

  test('is signed on the page', async () => {
    const before = await world.chain.balance(world.operator.publicKey);
    await sign((await topUp()).url);
    expect(await world.chain.balance(world.operator.publicKey)).toBe(before + SOL / 8n);
  });

  test('is a transfer request in its QR code, and counts only in full', async () => {
    const request = await topUp();
    const fields = parseURL(await scanQr(`${world.url}/qr/sign/${request.token}`));
    const { connection } = world.chain;
    const pay = async (amount) =>
      signAndSend(
        connection,
        seller.wallet,
        await createTransfer(connection, seller.wallet.publicKey, { ...fields, amount }),
      );
    await pay(fields.amount.dividedBy(2));
    expect((await progressOf(world.wicket, request)).complete).toBe(false);
    const signature = await pay(fields.amount);
    expect(await progressOf(world.wicket, request)).toEqual({ signatures: [signature], complete: true });
  });
});

describe('a proof of a wallet', () => {
  const proof = (rest = {}) => link({ kind: 'proof', purpose: 'test' }, { wallet: undefined, data: 7n, ...rest });
  const answer = ({ action }, wallet, data, signer = wallet) =>
    postAs(`${action}/next`, wallet, { data, signature: signText(signer, createSignMessageText(data)) });

  test('runs its purpose, and the page then says what the purpose said', async () => {
    const { url, token } = await proof();
    const outcome = await proveLink(world.services.links.join(token), Keypair.generate());
    expect(outcome).toEqual({ title: 'Proved', message: 'Seat 7', link: { label: 'Go on', url: 'https://t.me/bot' } });
    expect(await pageText(url)).toContain('Seat 7');
    await expect(proveLink(url, Keypair.generate())).rejects.toMatchObject({ status: 410 });
  });

  test('for a named wallet takes no other', async () => {
    const { url } = await proof({ wallet: seller.wallet.publicKey });
    await expect(proveLink(url, Keypair.generate())).rejects.toMatchObject({ status: 403 });
    expect((await proveLink(url, seller.wallet)).title).toBe('Proved');
  });

  test("refuses another key's signature, a changed text, another link's challenge and a stale one", async () => {
    const [request, other, wallet] = [await proof(), await proof(), Keypair.generate()];
    const { data } = await postAs(request.action, wallet);
    await postAs(other.action, wallet);
    await expect(answer(request, wallet, data, Keypair.generate())).rejects.toMatchObject({ status: 403 });
    await expect(answer(request, wallet, { ...data, domain: 'elsewhere.test' })).rejects.toMatchObject({ status: 403 });
    await expect(answer(other, wallet, data)).rejects.toMatchObject({ status: 403 });
    world.clock.skip(CHALLENGE_SECONDS);
    await expect(answer(request, wallet, data)).rejects.toThrow(/no longer valid/);
    expect(proved).not.toContain(wallet.publicKey.toBase58());
  });

  test('refuses a key of small order, for which one signature fits every message', async () => {
    const neutral = Buffer.from([1, ...Array(31).fill(0)]);
    const [{ action }, wallet] = [await proof(), { publicKey: new PublicKey(neutral) }];
    await postAs(action, wallet);
    const signature = bs58.encode(Buffer.concat([neutral, Buffer.alloc(32)]));
    await expect(postAs(`${action}/next`, wallet, { signature })).rejects.toMatchObject({ status: 403 });
  });

  test('counts once when its answer arrives many times at once', async () => {
    const [request, wallet] = [await proof(), Keypair.generate()];
    const { data } = await postAs(request.action, wallet);
    await Promise.allSettled(Array.from({ length: 5 }, () => answer(request, wallet, data)));
    expect(proved.filter((address) => address === wallet.publicKey.toBase58())).toHaveLength(1);
  });

  test('that its purpose refuses uses up the challenge and leaves the link open', async () => {
    const request = await proof();
    const { data } = await postAs(request.action, banned);
    await expect(answer(request, banned, data)).rejects.toThrow('Not this one.');
    await expect(answer(request, banned, data)).rejects.toThrow(/no longer valid/);
    expect((await proveLink(request.url, Keypair.generate())).title).toBe('Proved');
  });
});
