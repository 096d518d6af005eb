import { ComputeBudgetProgram, Message, PublicKey, TransactionMessage } from '@solana/web3.js';
import bs58 from 'bs58';
import { instructions, randomSaleId } from '../../bot/sale/index.ts';
import { findSale } from '../../bot/store/sales.ts';
import { createSignRequest, findSignRequest, MOST_WATCHED, PROPOSAL_SECONDS } from '../../bot/store/sign-requests.ts';
import { walletsOf } from '../../bot/store/wallet-links.ts';
import { newVault } from '../support/multisig.ts';
import { actionOfLink, postAs } from '../support/web.ts';
import { changeOption, draftSimpleSale, offeredLink, openPanel, talk } from '../support/wizard.ts';
import { PRICE, SOL, startWorld, TOKEN, type World } from '../support/world.ts';

const DAY = 86_400;
let world: World;
beforeAll(async () => void (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

const pageOf = async (url: string) => (await fetch(url)).text();
const importFrom = async (url: string) => /data-importable>(\w+)</.exec(await pageOf(url))![1];

/** A person whose tokens are in a vault. */
async function team() {
  const vault = await newVault(world.chain);
  const mint = await world.chain.createMint({ name: 'Wif', symbol: 'WIF' });
  await world.chain.mintTo(mint, vault.address, 1_000_000n * TOKEN);
  const seller = Object.assign(await world.person('Team'), { wallet: { publicKey: vault.address } });
  await seller.send('/start');
  await seller.sees(/Wicket/);
  return { vault, mint, seller };
}

/** Executes a proposal after some days, and gives the bot the quarter of an hour that it promises. */
async function executeLater({ vault, seller }, proposal: string, days = 3) {
  await world.skip(days * DAY);
  seller.mark();
  await vault.execute(proposal);
  await world.skip(900);
}

async function createdElsewhere({ vault, mint }) {
  const tiers = [{ name: 'Public', seats: 10, price: PRICE, limit: TOKEN }];
  const terms = { mint: mint.address, treasury: vault.address, operator: world.operator.publicKey, tiers };
  const funding = { allowRegistration: true, deposit: 10n * TOKEN, operatorFees: SOL / 100n };
  const draft = await world.wicket.draftSale(vault.address, { ...terms, ...funding });
  await vault.execute(draft.instructions);
  return draft.address;
}

async function attached(staged) {
  const address = await createdElsewhere(staged);
  await staged.seller.send('/sales');
  await staged.seller.press('Attach a sale');
  await talk(staged.seller, [/Which sale/, address.toBase58()]);
  await executeLater(staged, await importFrom(await offeredLink(staged.seller)));
  await staged.seller.sees(/is attached/);
  return address;
}

test('a vault creates, funds, ends and closes a sale, each executed days later as an inner instruction', async () => {
  const staged = await team();
  const { vault, seller } = staged;
  expect((await draftSimpleSale(seller, { start: 'now', end: '20 days' })).text).toMatch(/import its transaction/);
  const proposal = await importFrom(await offeredLink(seller));
  const message = Message.from(bs58.decode(proposal));
  expect(message.accountKeys.slice(0, message.header.numRequiredSignatures)).toEqual([vault.address]);
  expect(message.accountKeys).not.toContainEqual(ComputeBudgetProgram.programId);

  const before = await world.chain.balance(world.operator.publicKey);
  await world.restart();
  await executeLater(staged, proposal, 10);
  const address = /address is (\w+)/.exec((await seller.sees(/is on the chain/)).text)![1];
  const row = async () => (await findSale(world.db, address))!;
  const { feesFunded } = await row();
  expect(feesFunded).toBe((await world.chain.balance(world.operator.publicKey)) - before);
  expect(feesFunded).toBeGreaterThan(0n);

  await openPanel(seller, / · /, 'Tokens and SOL', 'Top up bot fees');
  await talk(seller, [/How much SOL/, '0.02']);
  await executeLater(staged, await importFrom(await offeredLink(seller)));
  await seller.sees(/0.02 SOL has arrived/);
  expect((await row()).feesFunded).toBe(feesFunded + SOL / 50n);

  for (const labels of [['Start, stop', 'End the sale'], ['Close the sale']]) {
    await openPanel(seller, / · /, ...labels);
    await executeLater(staged, await importFrom(await offeredLink(seller)));
    await seller.sees(/the chain has confirmed/);
  }
  expect(await world.wicket.findSale(new PublicKey(address))).toBeNull();
  expect(await world.chain.tokenBalance(staged.mint, vault.address)).toBe(1_000_000n * TOKEN);
});

test("of two proposals of one draft, the executed one's plan is kept, and the other is dropped quietly", async () => {
  const staged = await team();
  const { seller } = staged;
  await draftSimpleSale(seller, { start: 'now', end: '20 days' });
  const first = await importFrom(await offeredLink(seller));
  await changeOption(seller, 'Title', [/title/i, 'Second thoughts']);
  await importFrom(await offeredLink(seller));
  await executeLater(staged, first);
  await seller.sees(/Wif sale is on the chain/);
  await world.skip(PROPOSAL_SECONDS);
  expect(seller.messages.filter(({ text }) => /stopped waiting/.test(text))).toEqual([]);
});

test('a vault attaches a sale by a proposal, and what its creation paid is credited', async () => {
  const staged = await team();
  const address = await attached(staged);
  expect(await findSale(world.db, `${address}`)).toMatchObject({ ownerId: staged.seller.id, feesFunded: SOL / 100n });
});

test('a wallet that stands for a vault is told to wait, and another call that names the link is not it', async () => {
  const staged = await team();
  const { vault, seller } = staged;
  const address = await attached(staged);
  await openPanel(seller, / · /, 'Start, stop', 'Pause');
  const action = actionOfLink(await offeredLink(seller));
  const { transaction, importable } = await postAs(action, seller.wallet);
  expect((await postAs(`${action}/next`, seller.wallet, { signature: '1' })).title).toBe('Waiting for the multisig');

  const own = await world.createSale({ seller: { id: 1, wallet: vault.member } });
  const lookalike = instructions.setPaused((await own.view()).sale, true);
  const [proposed] = TransactionMessage.decompile(Message.from(bs58.decode(importable))).instructions;
  lookalike.keys.push(...proposed.keys.map((key) => ({ ...key, isSigner: false })));
  await world.chain.send([lookalike], [vault.member]);
  expect((await postAs(`${action}/next`, seller.wallet)).title).toBe('Waiting for the multisig');

  await executeLater(staged, transaction);
  await seller.sees(/the chain has confirmed/);
  expect((await world.wicket.getSale(address)).sale.paused).toBe(true);
});

test('when a proposal needs a second transaction, the chat asks for it, and the link still works', async () => {
  const staged = await team();
  const { seller, vault } = staged;
  const address = await attached(staged);
  const view = await world.wicket.getSale(address);
  await vault.execute((await world.wicket.draftSellerAction(view, { kind: 'resize', size: 20 })).instructions);
  for (let count = 0; count < 13; count++) {
    const buyer = await world.chain.wallet();
    const now = await world.wicket.getSale(address);
    await world.wicket.send(
      buyer,
      world.wicket.draftRegistration(now, await world.wicket.getBuyer(now.sale, buyer.publicKey)),
    );
  }
  await openPanel(seller, / · /, 'Whitelist', 'Burn all');
  const url = await offeredLink(seller);
  await executeLater(staged, await importFrom(url));
  await seller.sees(/executed the first transaction, and another follows/);
  await executeLater(staged, await importFrom(url));
  await seller.sees(/the chain has confirmed/);
  expect((await world.wicket.getSale(address)).ledger.tickets).toBe(0);
});

describe('a link that any wallet may prove', () => {
  async function linking(userId: number) {
    const asked = { task: { kind: 'proof', purpose: 'link' }, userId, title: 'Link', statement: 'Link it.' } as const;
    const { token } = await createSignRequest(world.db, world.clock.now(), asked);
    return { token, url: `${world.services.links.sign(token)}/multisig` };
  }

  test('asks for the vault, and counts only the memo that this vault signed', async () => {
    const staged = await team();
    const { vault, seller } = staged;
    const { url } = await linking(seller.id);
    expect(await pageOf(url)).toContain('name="vault"');
    expect(await pageOf(`${url}?vault=nonsense`)).toContain('not a Solana address');
    const proposal = await importFrom(`${url}?vault=${vault.address}`);

    const stranger = await newVault(world.chain);
    const [memo, naming] = TransactionMessage.decompile(Message.from(bs58.decode(proposal))).instructions;
    const asStranger = (call) => ({
      ...call,
      keys: call.keys.map((key) => (key.pubkey.equals(vault.address) ? { ...key, pubkey: stranger.address } : key)),
    });
    await stranger.execute([memo, naming].map(asStranger));
    await world.skip(900);
    expect(await walletsOf(world.db, seller.id)).toEqual([]);

    const before = await world.chain.balance(vault.address);
    await executeLater(staged, proposal);
    await seller.sees(/is linked/);
    expect(await walletsOf(world.db, seller.id)).toEqual([vault.address.toBase58()]);
    expect(await world.chain.balance(vault.address)).toBe(before);
  });

  test('is given up, with a word, after 30 days or when the person has too many', async () => {
    const { vault, seller } = await team();
    const links = [];
    for (let count = 0; count <= MOST_WATCHED; count++) {
      links.push(await linking(seller.id));
      await importFrom(`${links.at(-1).url}?vault=${vault.address}`);
      world.clock.skip(1);
    }
    const watched = async () =>
      (await Promise.all(links.map(({ token }) => findSignRequest(world.db, token)))).map((row) => row?.dueAt != null);
    await world.skip(900);
    await seller.sees(/stopped waiting for the multisig/);
    expect(await watched()).toEqual([false, ...Array(MOST_WATCHED).fill(true)]);
    await world.skip(PROPOSAL_SECONDS);
    expect(await watched()).not.toContain(true);
  });
});

test('terms that are too long for one proposal are said to be', async () => {
  const { vault, mint, seller } = await team();
  const operated = {
    operator: world.operator.publicKey,
    operatorFees: SOL,
    hostFee: { to: mint.authority.publicKey, lamports: SOL },
  };
  const page = async (names: string) => {
    const tiers = [...names].map((letter) => ({ name: letter.repeat(16), seats: 1, price: PRICE, limit: TOKEN }));
    const terms = { id: randomSaleId(), mint: mint.address, treasury: vault.member.publicKey, tiers, deposit: TOKEN };
    const task = { kind: 'create', terms: { ...terms, ...operated, allowRegistration: false } } as const;
    const asked = { task, wallet: vault.address, userId: seller.id, title: 'Create', statement: 'Create it.' };
    return pageOf(world.services.links.sign((await createSignRequest(world.db, world.clock.now(), asked)).token));
  };
  expect(await page('a')).not.toContain('too long for Squads');
  expect(await page('abcde')).toContain('too long for Squads');
});
