import { ComputeBudgetProgram, Keypair, PublicKey, SystemProgram, Transaction } from '@solana/web3.js';
import { setHoldersGroup } from '../../../bot/store/holders.ts';
import { answerOf, postAs, postJson, runAction, signAndSend } from '../../support/web.ts';
import { PRICE, SOL, startWorld, TOKEN, type World } from '../../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld({ manualTicks: true })));
afterAll(() => world.close());
afterEach(() => expect(world.errors()).toEqual([]));

const at = (...path: string[]) => world.services.links.action(...path);
const get = (...path: string[]) => answerOf(fetch(at(...path)));
const labels = (action) => action.links.actions.map(({ label }) => label);
const run = (url: string, wallet: Keypair) => runAction(new URL(url, world.url).href, wallet, world.chain.connection);
const hrefOf = (action, label: string) =>
  new URL(action.links.actions.find((link) => link.label === label).href, world.url).href;

describe('the action of a sale', () => {
  test('offers presets, a number and a select while the sale is open, with warnings', async () => {
    const { address } = await world.createSale({ title: 'Wif presale' });
    const action = await get(address);
    expect(action).toMatchObject({ type: 'action', title: 'Wif presale', label: 'Sale open' });
    expect(action.description).toContain('0.001 SOL per WIF, up to 100 WIF a wallet.');
    expect(action.description).toContain('Warning: The issuer can mint more WIF.');
    expect(labels(action)).toEqual(['Buy 25 WIF', 'Buy 50 WIF', 'Buy 100 WIF', 'Buy', 'Buy portion']);
    expect(action.links.actions.flatMap(({ parameters = [] }) => parameters)).toMatchObject([
      { type: 'number', name: 'amount', min: 0, max: 100 },
      { type: 'select', name: 'portion' },
    ]);
    expect((await fetch(action.icon)).headers.get('content-type')).toBe('image/png');
  });

  test("suggests no amount under the public tier's minimum, though another tier may type one", async () => {
    const tiers = [
      { name: 'Friends', seats: 1, price: PRICE, limit: 100n * TOKEN },
      { name: 'Public', seats: 3, price: PRICE, limit: 100n * TOKEN, minimum: 30n * TOKEN },
    ];
    const action = await get((await world.createSale({ tiers, publicTier: 1 })).address);
    expect(labels(action)).toEqual(['Buy 50 WIF', 'Buy 100 WIF', 'Buy', 'Buy portion']);
    expect(action.links.actions[2].parameters).toMatchObject([{ min: 0, max: 100 }]);
  });

  test('is disabled with the reason when nobody can act', async () => {
    const listed = await world.createSale({ admission: 'list', times: { saleStart: world.clock.now() + 86_400 } });
    expect(await get(listed.address)).toMatchObject({
      disabled: true,
      error: { message: expect.stringMatching(/^The sale opens at /) },
    });
    expect((await get(listed.address, 'register')).error.message).toMatch(/cannot register themselves/);
    expect((await get(listed.address, 'claim')).error.message).toMatch(/nothing to claim/);

    const small = await world.createSale({ seats: 1 });
    await small.buy(await world.chain.wallet(), 100n * TOKEN);
    await world.settle();
    expect((await get(small.address)).error.message).toBe('The sale has sold out.');
  });

  test('points a members-only sale to Telegram', async () => {
    const { address } = await world.createSale({ admission: 'members', times: { saleStart: 'manual' } });
    const wallet = await world.chain.wallet();
    const { externalLink } = await postAs(hrefOf(await get(address), 'Join in Telegram'), wallet);
    expect(externalLink).toBe(world.services.links.bot(`join_${address}`));
    await expect(postAs(at(address, 'register'), wallet)).rejects.toThrow(/join in Telegram first/);
  });

  test('does not send a member who has been paid out to join again', async () => {
    const times = { saleEnd: world.clock.now() + 3600 };
    const sale = await world.createSale({ admission: 'members', escrow: {}, times });
    const wallet = await world.chain.wallet();
    await sale.add([wallet.publicKey]);
    await sale.buy(wallet, TOKEN);
    await world.reach(times.saleEnd);
    await world.settle();
    expect(await world.chain.tokenBalance(sale.mint, wallet.publicKey)).toBe(TOKEN);
    await expect(postAs(at(sale.address, 'claim'), wallet)).rejects.toThrow(/no open ticket.*owes it nothing/);
    await expect(postAs(`${at(sale.address, 'buy')}?amount=1`, wallet)).rejects.toThrow(/ended/);
  });

  test('carries CORS and version headers on every answer, cached or refused', async () => {
    const { address } = await world.createSale();
    const answers = [
      await fetch(`${world.url}/actions.json`),
      await fetch(at(address)),
      await fetch(at(address)),
      await fetch(at(address, 'buy'), { method: 'OPTIONS' }),
      await fetch(at('nonsense')),
      await fetch(at(address, 'steal')),
      await fetch(at(address, 'a', 'b', 'c', 'd')),
      await postJson(at(address, 'buy'), {}),
      await postJson(at(address, 'buy'), { account: 'x'.repeat(40_000) }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 204, 404, 404, 404, 400, 413]);
    for (const { headers } of answers) {
      expect(Object.fromEntries(headers)).toMatchObject({
        'access-control-allow-origin': '*',
        'access-control-allow-methods': 'GET,POST,PUT,OPTIONS',
        'access-control-expose-headers': 'X-Action-Version, X-Blockchain-Ids',
        'x-action-version': '2.4',
        'x-blockchain-ids': world.services.cluster.chainId,
      });
    }
    for (const refused of answers.slice(4)) expect(await refused.json()).toEqual({ message: expect.any(String) });
  });
});

describe('a purchase', () => {
  let sale, wallet: Keypair;
  beforeAll(async () => {
    sale = await world.createSale({
      tiers: [{ name: 'All', seats: 9, price: { payment: 1n, tokens: 1n }, minimum: 5n * TOKEN, limit: 100n * TOKEN }],
    });
    wallet = await world.chain.wallet();
  });

  test.each([
    ['amount=', /Enter how many WIF/],
    ['amount=lots', /amount|number/i],
    ['amount=-6', /zero|negative/i],
    ['amount=6.0000001', /too many decimal places/],
    ['amount=4', /smallest purchase is 5 WIF/],
    ['amount=101', /up to 100 WIF more/],
    ['portion=33', /one of 25, 50, 100/],
    ['portion=25&amount=6', /not both/],
  ])('is refused for ?%s', async (query, message) => {
    await expect(postAs(`${at(sale.address, 'buy')}?${query}`, wallet)).rejects.toThrow(message);
  });

  test('is refused for a bad account, and for a wallet that cannot pay', async () => {
    const url = `${at(sale.address, 'buy')}?amount=100`;
    await expect(answerOf(postJson(url, { account: '0xabc' }))).rejects.toThrow(/address in base58/);
    await expect(answerOf(fetch(url, { method: 'POST', body: '{' }))).rejects.toThrow(/Send JSON/);
    await expect(postAs(url, await world.chain.wallet(SOL / 20n))).rejects.toThrow(/Add SOL/);
  });

  test('is an unsigned legacy transaction for the buyer alone, with a limit and a price', async () => {
    const { transaction, message } = await postAs(at(sale.address, 'buy'), wallet, {
      data: { amount: '10' },
      extra: 1,
    });
    const parsed = Transaction.from(Buffer.from(transaction, 'base64'));
    expect(message).toBe('Buy 10 WIF for 0.01 SOL.');
    expect(parsed.signatures).toEqual([{ publicKey: wallet.publicKey, signature: null }]);
    expect(
      parsed.instructions.filter(({ programId }) => programId.equals(ComputeBudgetProgram.programId)),
    ).toHaveLength(2);
  });

  test('by portion takes that part of what is left', async () => {
    const buyer = await world.chain.wallet();
    await run(`${at(sale.address, 'buy')}?amount=20`, buyer);
    const { next } = await run(`${at(sale.address, 'buy')}?portion=50`, buyer);
    expect(next).toMatchObject({
      type: 'completed',
      description: expect.stringContaining('You bought 40 WIF for 0.04 SOL.'),
    });
    expect(await world.chain.tokenBalance(sale.mint, buyer.publicKey)).toBe(60n * TOKEN);
  });

  test('is confirmed only by its own transaction, from its own wallet', async () => {
    const buyer = await world.chain.wallet();
    const { signature } = await run(`${at(sale.address, 'buy')}?amount=5`, buyer);
    const transfer = await world.chain.send(
      [SystemProgram.transfer({ fromPubkey: buyer.publicKey, toPubkey: sale.treasury, lamports: 1 })],
      [buyer],
    );
    const other = await world.createSale();
    const next = at(sale.address, 'next');
    await expect(postAs(next, buyer)).rejects.toMatchObject({ status: 400 });
    await expect(postAs(next, wallet, { signature })).rejects.toMatchObject({ status: 403 });
    await expect(postAs(next, buyer, { signature: transfer })).rejects.toThrow(/not one of this sale/);
    await expect(postAs(at(other.address, 'next'), buyer, { signature })).rejects.toThrow(/not one of this sale/);
    await expect(postAs(next, buyer, { signature: '1'.repeat(64) })).rejects.toMatchObject({ status: 409 });
  });
});

test("the chain of actions leads from register to buy, the badge and the holders' group, and completes", async () => {
  const badges = { name: 'Wif', uri: 'https://example.test/', window: 3600, thresholds: [1n, 2n, SOL] };
  const sale = await world.createSale({ badges });
  const wallet = await world.chain.wallet();
  await setHoldersGroup(world.db, { sale: sale.address, chatId: -1, title: 'Holders', inviteLink: 'https://t.me/+a' });

  const registered = (await run(at(sale.address, 'register'), wallet)).next;
  const bought = (await run(hrefOf(registered, 'Buy 50 WIF'), wallet)).next;
  expect(labels(bought)).toEqual(['Claim badge', "Join the holders' group", 'Finish']);
  const badged = (await run(hrefOf(bought, 'Claim badge'), wallet)).next;
  expect([badged.title, labels(badged)]).toEqual(['Badge claimed', ["Join the holders' group", 'Finish']]);
  const links = { next: { type: 'inline', action: { type: 'completed' } } };
  expect(await postAs(hrefOf(badged, "Join the holders' group"), wallet)).toMatchObject({
    externalLink: `https://t.me/WicketSandboxBot?start=holders_${sale.address}`,
    links,
  });
  expect(await postAs(hrefOf(badged, 'Finish'), wallet)).toMatchObject({ type: 'post', links });
  await expect(postAs(at(sale.address, 'badge'), wallet)).rejects.toThrow(/already claimed/);
});

test('a wallet can give up its seat, unless it has bought', async () => {
  const sale = await world.createSale();
  const wallet = await world.chain.wallet();
  await run(at(sale.address, 'register'), wallet);
  expect((await run(at(sale.address, 'unregister'), wallet)).next.title).toBe('Seat given up');
  expect((await sale.view()).ledger.tickets).toBe(0);
  await sale.buy(wallet, TOKEN);
  await expect(postAs(at(sale.address, 'unregister'), wallet)).rejects.toThrow(/stays on record/);
});

test.each([
  ['tokens', 0n, 'Claimed', 40n * TOKEN],
  ['refund', SOL / 2n, 'Refunded', 0n],
])('a buyer gets their %s with no operator, fixing the outcome first', async (_what, softCap, title, tokens) => {
  const sale = await world.createSale({
    operator: null,
    escrow: { softCap },
    times: { saleEnd: world.clock.now() + 3600 },
  });
  const wallet = await world.chain.wallet();
  await run(`${at(sale.address, 'buy')}?amount=40`, wallet);
  await expect(postAs(at(sale.address, 'claim'), wallet)).rejects.toThrow(/not ended/);
  world.clock.skip(3600);
  const counted = (await run(hrefOf(await get(sale.address), 'Claim'), wallet)).next;
  expect((await run(hrefOf(counted, 'Claim'), wallet)).next).toMatchObject({ type: 'completed', title });
  expect(await world.chain.tokenBalance(sale.mint, wallet.publicKey)).toBe(tokens);
});

describe('purchases as the server hands them out share no writable account', () => {
  async function sharedWrites(sale, wallets: Keypair[]) {
    const orders = await Promise.all(wallets.map((wallet) => postAs(`${at(sale.address, 'buy')}?amount=10`, wallet)));
    const [first, second] = orders.map(({ transaction }) => {
      const message = Transaction.from(Buffer.from(transaction, 'base64')).compileMessage();
      const keys = message.accountKeys.map((key: PublicKey) => key.toBase58());
      return { keys, writes: keys.filter((_, index) => message.isAccountWritable(index)) };
    });
    for (const [index, { transaction }] of orders.entries())
      await signAndSend(world.chain.connection, wallets[index], transaction);
    return [
      ...first.writes.filter((key) => second.keys.includes(key)),
      ...second.writes.filter((key) => first.keys.includes(key)),
    ];
  }
  const pair = () => Promise.all([world.chain.wallet(), world.chain.wallet()]);

  test('when preloaded, though they share the vault before', async () => {
    const sale = await world.createSale();
    const wallets = await pair();
    for (const wallet of wallets) await sale.register(wallet);
    expect(await sharedWrites(sale, wallets)).toContain((await sale.view()).sale.vault.toBase58());
    const { view, tickets } = await sale.snapshot();
    await world.wicket.preload(view, world.operator, tickets);
    expect(await sharedWrites(sale, wallets)).toEqual([]);
  });

  test.each(['SOL', 'an SPL token'])('when escrowed and paid in %s', async (currency) => {
    const payment = currency === 'SOL' ? null : await world.chain.createMint({ name: 'Dollar', symbol: 'USD' });
    const sale = await world.createSale({
      escrow: {},
      paymentMint: payment?.address,
      times: { saleEnd: world.clock.now() + 86_400 },
    });
    const wallets = await pair();
    for (const wallet of wallets) {
      if (payment) await world.chain.mintTo(payment, wallet.publicKey, 100n * TOKEN);
      await sale.register(wallet);
    }
    expect(await sharedWrites(sale, wallets)).toEqual([]);
  });
});
