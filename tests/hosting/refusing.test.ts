// SELLERS, BLOCKED and SETUP_FEE on the seller's side.
import { Keypair } from '@solana/web3.js';
import { readSettings } from '../../bot/settings.ts';
import { createSignRequest } from '../../bot/store/sign-requests.ts';
import { panelButton } from '../../bot/telegram/panel/item.ts';
import { labelsOf } from '../support/telegram.ts';
import { proveLink, signLink } from '../support/web.ts';
import {
  changeOption,
  draftSimpleSale,
  newSeller,
  offeredLink,
  openPanel,
  signOffer,
  signSale,
  talk,
  tap,
} from '../support/wizard.ts';
import { SOL, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.close());

/** Changes the settings as a restart with these would. */
function host(env: Record<string, unknown>) {
  const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value)]));
  const { SELLERS, BLOCKED, SETUP_FEE, FEE_WALLET } = readSettings(given);
  Object.assign(world.services.settings, { SELLERS, BLOCKED, SETUP_FEE, FEE_WALLET });
}
beforeEach(() => host({}));

async function askToAttach(person, address: string) {
  await person.send('/sales');
  await person.press('Attach a sale');
  await talk(person, [/Which sale/, address]);
}

test.each([
  [{ SELLERS: '@ann' }, /SELLERS must be numeric Telegram ids/],
  [{ SELLERS: ',' }, /SELLERS must be/],
  [{ SETUP_FEE: '0.1' }, /FEE_WALLET is missing/],
  [{ SETUP_FEE: '1,500' }, /SETUP_FEE must be an amount of SOL/],
  [{ SETUP_FEE: '0.0000000001' }, /SETUP_FEE must be/],
  [{ RETENTION_DAYS: '0' }, /RETENTION_DAYS must be a whole number from 1/],
])('%j is refused at the start', (env, message) => expect(() => readSettings(env)).toThrow(message));

test('only SELLERS create or attach sales, also by a link from before, and others keep the sales they have', async () => {
  const [ann, bob] = [await newSeller(world), await newSeller(world)];
  const sale = await world.createSale({ seller: bob });
  await draftSimpleSale(bob);
  const creating = await offeredLink(bob);
  const carl = await world.person('Carl');
  await askToAttach(carl, sale.address);
  const attaching = await offeredLink(carl);

  host({ SELLERS: `1, ${ann.id}` });
  await expect(signLink(creating, bob.wallet, world.chain.connection)).rejects.toMatchObject({ status: 403 });
  await expect(proveLink(attaching, bob.wallet)).rejects.toThrow(/only for the people whom its host has chosen/);
  await bob.send('/newsale');
  await bob.sees(`give your Telegram id: ${bob.id}`);
  await carl.send('/sales');
  await carl.press('Attach a sale');
  await carl.sees(/only for the people/);
  await openPanel(bob, / · /, 'Start, stop', 'Pause');
  await signOffer(world, bob);
  await draftSimpleSale(ann);
  expect((await (await signSale(world, ann)).row()).ownerId).toBe(ann.id);
});

test('the wizard refuses a blocked wallet, token and treasury, and a link from before is dead', async () => {
  const seller = await newSeller(world);
  const [wallet, treasury] = [seller.wallet.publicKey, Keypair.generate().publicKey];
  host({ BLOCKED: wallet });
  await seller.send('/newsale');
  await talk(seller, [/What kind/, tap('Simple')], [/Which wallet holds/, `${wallet}`]);
  await seller.sees(`does not serve ${wallet}`);
  host({ BLOCKED: seller.mint.address });
  await seller.send(`${wallet}`);
  await talk(seller, [/Which token/, tap(/WIF/)]);
  await seller.sees(`does not serve ${seller.mint.address}`);
  await seller.send('/cancel');
  await seller.sees(/Cancelled/);

  host({ BLOCKED: treasury });
  await draftSimpleSale(seller);
  const url = await offeredLink(seller);
  for (const BLOCKED of [seller.id, wallet, seller.mint.address]) {
    host({ BLOCKED });
    await expect(signLink(url, seller.wallet, world.chain.connection)).rejects.toThrow(/does not serve/);
    expect(await (await fetch(url)).text()).toContain('Not served here');
  }
  host({ BLOCKED: treasury });
  const summary = await changeOption(seller, 'Treasury', [/Where do the proceeds/, `${treasury}`]);
  expect(summary.text).toContain(`does not serve ${treasury}`);
  expect(labelsOf(summary)).not.toContain('Sign in your wallet');
});

test('a blocked sale cannot be attached, whatever blocks it, and a blocked wallet proves nothing', async () => {
  const [seller, other] = [await world.person('Seller'), await world.person('Other')];
  const sale = await world.createSale({ seller });
  for (const BLOCKED of [sale.address, sale.mint.address, seller.wallet.publicKey, seller.id]) {
    host({ BLOCKED });
    await askToAttach(other, sale.address);
    await talk(other, [/does not serve/, tap('Cancel')]);
  }
  host({ BLOCKED: other.wallet.publicKey });
  const asked = { task: { kind: 'proof', purpose: 'link' }, userId: other.id, title: 'Link', statement: 'Link.' };
  const { token } = await createSignRequest(world.db, world.clock.now(), asked);
  await expect(proveLink(world.services.links.sign(token), other.wallet)).rejects.toMatchObject({ status: 403 });
});

test("a blocked sale's panel only winds it down, and its buyer is refunded", async () => {
  const [seller, buyer] = [await world.person('Seller'), await world.chain.wallet()];
  const sale = await world.createSale({ seller, escrow: {}, times: { saleEnd: world.clock.now() + 86_400 } });
  await sale.buy(buyer, 100n * TOKEN);
  await openPanel(seller, / · /, 'Whitelist', 'Freeze registration');
  const earlier = await offeredLink(seller);

  host({ BLOCKED: sale.mint.address });
  await expect(signLink(earlier, seller.wallet, world.chain.connection)).rejects.toMatchObject({ status: 403 });
  const panel = await openPanel(seller);
  expect(panel.text).toMatch(/has blocked this sale/);
  expect(labelsOf(panel)).not.toContain('Community');
  for (const item of ['add', 'deposit', 'title', 'budget', 'times']) {
    await seller.pressData(panel, panelButton(sale.address, item).callback_data);
    expect(panel.text).toMatch(/^⚠️ Whoever runs this bot has blocked/);
  }
  expect(labelsOf(await openPanel(seller, / · /, 'Start, stop'))).toEqual([
    'Pause',
    'End the sale',
    'Cancel the sale',
    'Back',
  ]);
  const before = await world.chain.balance(buyer.publicKey);
  await seller.press('Cancel the sale');
  await signOffer(world, seller);
  await world.settle();
  expect((await world.chain.balance(buyer.publicKey)) - before).toBeGreaterThanOrEqual(SOL / 10n);
});

describe('SETUP_FEE', () => {
  test('is in the summary and on the page, and is paid by the transaction that creates the sale', async () => {
    const [seller, FEE_WALLET] = [await newSeller(world), Keypair.generate().publicKey];
    host({ SETUP_FEE: '0.25', FEE_WALLET });
    const { text } = await draftSimpleSale(seller);
    expect(text).toContain('0.25 SOL is the set-up fee');
    expect(await (await fetch(await offeredLink(seller))).text()).toMatch(
      new RegExp(`set-up fee of 0.25 SOL[^]*${FEE_WALLET}`),
    );
    const before = await world.chain.balance(seller.wallet.publicKey);
    const { signatures } = await signSale(world, seller);
    expect(signatures).toHaveLength(1);
    expect(await world.chain.balance(FEE_WALLET)).toBe(SOL / 4n);
    const paid = Number(before - (await world.chain.balance(seller.wallet.publicKey))) / 1e9;
    expect(Number(/You put in .* and ([\d.]+) SOL/.exec(text)![1])).toBeCloseTo(paid, 4);
  });

  test("is not credited to the sale when it goes to the operator's own wallet", async () => {
    const seller = await newSeller(world);
    host({ SETUP_FEE: '0.25', FEE_WALLET: world.operator.publicKey });
    const [, fees] = /([\d.]+) SOL pays my transaction fees/.exec((await draftSimpleSale(seller)).text)!;
    const { feesFunded } = await (await signSale(world, seller)).row();
    expect(Number(feesFunded) / 1e9).toBe(Number(fees));
  });

  test('that is too small to open an empty FEE_WALLET is put down to the host', async () => {
    host({ SETUP_FEE: '0.0001', FEE_WALLET: Keypair.generate().publicKey });
    expect((await draftSimpleSale(await newSeller(world))).text).toMatch(/only whoever runs the bot can fix/);
    expect(world.errors().at(-1)!.msg).toMatch(/FEE_WALLET is empty/);
  });
});
