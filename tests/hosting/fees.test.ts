// The operator spends on a seller only what that seller has paid.
import { createBurnInstruction, createCloseAccountInstruction, getAssociatedTokenAddressSync } from '@solana/spl-token';
import { PublicKey, SystemProgram } from '@solana/web3.js';
import fc from 'fast-check';
import { Refusal, saleAddress } from '../../bot/sale/index.ts';
import { forgetPerson } from '../../bot/store/forget.ts';
import { findSale } from '../../bot/store/sales.ts';
import { createSignRequest, type SignRequest } from '../../bot/store/sign-requests.ts';
import { renewPress } from '../../bot/telegram/sign-links.ts';
import { keypairFile, wicket as cli } from '../support/cli.ts';
import { proveLink } from '../support/web.ts';
import { newSeller, offeredLink, talk } from '../support/wizard.ts';
import { PRICE, SOL, startWorld, TOKEN, type World } from '../support/world.ts';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

/** One seller, with two addresses at which to make sales again and again, and a book of what they paid. */
async function stage() {
  const { wicket, chain, db, operator } = world;
  const seller = await newSeller(world);
  const { wallet, mint } = seller;
  const treasury = await chain.wallet();
  await seller.send('/start');
  const message = await seller.sees(/Wicket/);
  const addressOf = (id: number) => saleAddress(wicket.programId, wallet.publicKey, BigInt(id));
  const rowOf = (id: number) => findSale(db, addressOf(id).toBase58());
  const link = (rest: object) =>
    createSignRequest(db, world.clock.now(), {
      userId: seller.id,
      wallet: wallet.publicKey,
      title: 'T',
      statement: 'S',
      ...rest,
    });
  const act = async (id: number, action: object) =>
    wicket.send(wallet, await wicket.draftSellerAction(await wicket.getSale(addressOf(id)), action));
  const topUps: SignRequest[] = [];
  const book = { paid: 0n, opening: await chain.balance(operator.publicKey), funded: new Map<string, bigint>() };

  const moves = {
    async create(id: number, lamports: bigint) {
      if (await wicket.findSale(addressOf(id))) return;
      const tiers = [{ name: 'Public', seats: 5, price: PRICE, limit: TOKEN }];
      const parties = { mint: mint.address, treasury: treasury.publicKey, operator: operator.publicKey };
      const funding = { deposit: 5n * TOKEN, budget: SOL / 10n, operatorFees: lamports };
      const draft = await wicket.draftSale(wallet.publicKey, {
        id: BigInt(id),
        ...parties,
        ...funding,
        tiers,
        allowRegistration: true,
      });
      // The creation also names every top-up so far, to be counted as those too.
      const keys = topUps
        .slice(-3)
        .map(({ reference }) => ({ pubkey: new PublicKey(reference), isSigner: false, isWritable: false }));
      draft.instructions.at(-1)!.keys.push(...keys);
      await wicket.send(wallet, draft);
      book.paid += draft.cost.operatorFees;
    },
    async attach(id: number) {
      if (!(await wicket.findSale(addressOf(id)))) return;
      const { token } = await link({ task: { kind: 'proof', purpose: 'attach' }, data: addressOf(id) });
      await proveLink(world.services.links.sign(token), wallet);
    },
    /** One transfer that names this top-up and the two before it. */
    async topUp(id: number, lamports: bigint) {
      topUps.push(
        await link({ task: { kind: 'topUp', sale: `${addressOf(id)}`, recipient: operator.publicKey, lamports } }),
      );
      const transfer = SystemProgram.transfer({ fromPubkey: wallet.publicKey, toPubkey: operator.publicKey, lamports });
      for (const { reference } of topUps.slice(-3))
        transfer.keys.push({ pubkey: new PublicKey(reference), isSigner: false, isWritable: false });
      await chain.send([transfer], [wallet]);
      book.paid += lamports;
      world.clock.skip(30);
    },
    async pressNewLinks() {
      for (const { token } of topUps) await seller.pressData(message, renewPress.pack({ token }));
    },
    async buy(id: number) {
      const [view, buyer] = [await wicket.getSale(addressOf(id)), await chain.wallet()];
      await wicket.send(buyer, wicket.draftPurchase(view, await wicket.getBuyer(view.sale, buyer.publicKey), TOKEN));
    },
    /** The operator opens the account again for the unsold tokens, and its rent is the seller's to take. */
    async closeTreasuryAccountAndEnd(id: number) {
      const account = getAssociatedTokenAddressSync(mint.address, treasury.publicKey);
      const held = await chain.tokenBalance(mint, treasury.publicKey);
      const burn = held > 0n ? [createBurnInstruction(account, mint.address, treasury.publicKey, held)] : [];
      if (await chain.exists(account))
        await chain.send(
          [...burn, createCloseAccountInstruction(account, wallet.publicKey, treasury.publicKey)],
          [treasury],
        );
      await act(id, { kind: 'end' });
    },
    async close(id: number) {
      await act(id, { kind: 'end' }).catch(() => undefined);
      await world.settle();
      await wicket.sweep(addressOf(id), wallet);
      await act(id, { kind: 'close' });
    },
    async remake(id: number, lamports: bigint) {
      if (await wicket.findSale(addressOf(id))) await moves.close(id);
      await moves.create(id, lamports);
      await moves.attach(id);
    },
    forget: () => forgetPerson(db, seller.id),
  };

  async function play(name: keyof typeof moves, id = 0, lamports = 0n) {
    await moves[name](id, lamports).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
    await world.settle();
    for (const row of [await rowOf(0), await rowOf(1)]) {
      if (!row) continue;
      expect(row.feesSpent).toBeLessThanOrEqual(row.feesFunded);
      book.funded.set(`${row.address} ${row.view!.sale.createdSlot}`, row.feesFunded);
    }
    const credited = [...book.funded.values()].reduce((sum, each) => sum + each, 0n);
    const spent = book.opening + book.paid - (await chain.balance(operator.publicKey));
    expect(credited).toBeLessThanOrEqual(book.paid);
    expect(spent).toBeLessThanOrEqual(credited);
    return { credited, spent };
  }
  return { play, rowOf, names: Object.keys(moves) };
}

test('a top-up is not credited again to a sale that is made anew at its address', async () => {
  const { play, rowOf } = await stage();
  await play('remake');
  expect((await play('topUp', 0, SOL / 10n)).credited).toBe(SOL / 10n);
  await play('remake');
  expect((await rowOf(0))!.closedAt).toBeNull();
  await play('pressNewLinks');
  expect((await rowOf(0))!.feesFunded).toBe(0n);
  await play('close');
});

test('over any sequence, the operator spends no more than was credited, and no more is credited than was paid', async () => {
  const { names } = await stage();
  const amount = fc.constantFrom(1n, 20_000n, 1_000_000n, 3_000_000n);
  const move = fc.tuple(fc.constantFrom(...names), fc.constantFrom(0, 0, 1), amount);
  let spentInAll = 0n;
  await fc.assert(
    fc.asyncProperty(amount, fc.array(move, { minLength: 8, maxLength: 14 }), async (first, sequence) => {
      const { play } = await stage();
      await play('remake', 0, first);
      for (const step of sequence) await play(...step);
      await play('close', 0);
      spentInAll += (await play('close', 1)).spent;
    }),
    {
      numRuns: Number(process.env.RUNS ?? 8),
      endOnFailure: true,
      examples: [
        [
          3_000_000n,
          [
            ['buy', 0, 1n],
            ['closeTreasuryAccountAndEnd', 0, 1n],
            ['remake', 0, 1n],
          ],
        ],
      ],
    },
  );
  expect(spentInAll).toBeGreaterThan(0n);
}, 1_800_000);

test('what `wicket init --operator` paid is credited on attaching, once, and is not asked for again', async () => {
  const seller = await newSeller(world);
  const { json, stderr } = await cli([
    ...[
      'init',
      `${seller.mint.address}`,
      `${seller.wallet.publicKey}`,
      '0.001',
      '100',
      '10',
      'yes',
      '--deposit',
      'full',
    ],
    ...['--operator', `${world.operator.publicKey}`, '--operator-fees', '0.02'],
    ...['--url', world.chain.url, '--keypair', keypairFile(seller.wallet), '--json'],
  ]);
  expect(stderr).not.toMatch(/error/);
  const successor = await world.person('Successor');
  for (const person of [seller, successor]) {
    await person.send('/sales');
    await person.press('Attach a sale');
    await talk(person, [/Which sale/, json.sale]);
    await proveLink(await offeredLink(person), seller.wallet);
    expect(/paid me 0.02 SOL/.test((await person.sees(/is attached/)).text)).toBe(person === seller);
    await world.settle();
    expect((await findSale(world.db, json.sale))!.feesFunded).toBe(SOL / 50n);
    expect(person.messages.filter(({ text }) => /transaction fees is running low/.test(text))).toEqual([]);
  }
});
