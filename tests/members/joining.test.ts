import { Keypair } from '@solana/web3.js';
import { forgetPerson } from '../../bot/store/forget.ts';
import { updateSale } from '../../bot/store/sales.ts';
import { usedSeats } from '../../bot/store/schema/members.ts';
import { buttonOf, labelsOf, linkOf } from '../support/telegram.ts';
import { proveLink } from '../support/web.ts';
import { openPanel } from '../support/wizard.ts';
import { PRICE, startWorld, TOKEN } from '../support/world.ts';
import { join, membersSale, proofLinkFor, seatedWallets, tapJoin, walletsOf } from './support.ts';

let world;
beforeAll(async () => (world = await startWorld()));
afterEach(() => expect(world.errors()).toEqual([]));
afterAll(() => world.close());

test('a member taps Join on the card, proves a wallet, gets a preloaded ticket and buys', async () => {
  const { people, group, sale } = await membersSale(world, 1);
  const [member] = people;
  await member.press(/Join/, { in: group });
  const link = linkOf(await member.sees(/one seat for each member/), /\/join\//);
  expect(await proveLink(link, member.wallet)).toMatchObject({ title: 'Wallet proved' });
  await member.sees(/You have a seat in Round one/);
  await expect(proveLink(link, member.wallet)).rejects.toMatchObject({ status: 410 });

  await world.settle();
  expect((await sale.snapshot()).tickets).toMatchObject([{ buyer: member.wallet.publicKey, preloaded: 100n * TOKEN }]);
  await world.skip(86_400);
  await sale.buy(member.wallet, 5n * TOKEN);
  expect(await world.chain.tokenBalance(sale.mint, member.wallet.publicKey)).toBe(5n * TOKEN);
});

test('someone outside the group is refused, also if they leave after taking a link', async () => {
  const { people, group, sale } = await membersSale(world, 1);
  const stranger = await world.person('Stranger');
  await tapJoin(stranger, sale);
  await stranger.sees(/for members of its group/);
  await expect(sale.register(stranger.wallet)).rejects.toMatchObject({ code: 'registrationNotAllowed' });

  const link = await proofLinkFor(people[0], sale);
  people[0].leave(group);
  await expect(proveLink(link, people[0].wallet)).rejects.toThrow(/for members of its group/);
});

test('concurrent proofs give one seat to an account and one to a wallet', async () => {
  const { people, sale } = await membersSale(world, 4);
  const [greedy, ...sharers] = people;
  const shared = Keypair.generate();
  const proofs = [];
  for (let count = 0; count < 3; count++) proofs.push([await proofLinkFor(greedy, sale), Keypair.generate()]);
  for (const person of sharers) proofs.push([await proofLinkFor(person, sale), shared]);

  const results = await Promise.allSettled(proofs.map(([link, wallet]) => proveLink(link, wallet)));
  const accepted = proofs.filter((_, index) => results[index].status === 'fulfilled').map(([, wallet]) => ({ wallet }));
  await world.settle();
  expect(accepted.map(({ wallet }) => wallet === shared)).toEqual([false, true]);
  expect(await seatedWallets(sale)).toEqual(walletsOf(accepted));
});

test('more members than seats fill the list exactly, and the others are told', async () => {
  const { people, sale } = await membersSale(world, 4, { seats: 2 });
  const links = [];
  for (const person of people) links.push(await proofLinkFor(person, sale));
  const results = await Promise.allSettled(people.map((person, index) => proveLink(links[index], person.wallet)));
  await world.settle();
  const seated = await seatedWallets(sale);
  expect(seated).toHaveLength(2);
  for (const [index, person] of people.entries()) {
    if (seated.includes(walletsOf([person])[0])) await person.sees(/You have a seat/);
    else if (results[index].status === 'fulfilled') await person.sees(/could not give .* The whitelist is full/);
    else expect(results[index].reason.message).toBe('The whitelist is full.');
  }
});

test('a required holding is checked on the wallet that signs', async () => {
  const { seller, people, sale } = await membersSale(world, 1);
  const pass = await world.chain.createMint({ name: 'Pass', symbol: 'PASS', decimals: 0 });
  await openPanel(seller, 'Round one', 'Community', 'Required holding');
  await seller.sees(/Which token must a wallet hold/);
  await seller.send(pass.address.toBase58());
  await seller.sees(/How much PASS/);
  await seller.send('3');
  await seller.sees(/must hold 3 PASS/);

  const [member] = people;
  const link = await proofLinkFor(member, sale);
  await world.chain.mintTo(pass, member.wallet.publicKey, 2n);
  await expect(proveLink(link, member.wallet)).rejects.toThrow(/must hold 3 PASS, and this one holds 2 PASS/);
  await world.chain.mintTo(pass, member.wallet.publicKey, 1n);
  await proveLink(link, member.wallet);
  await member.sees(/You have a seat/);
});

test('a member who unregisters can join again, but not without end', async () => {
  const { people, sale } = await membersSale(world, 1);
  const [member] = people;
  for (let count = 0; count < 3; count++) {
    await join(member, sale);
    await member.sees(/You have a seat/);
    await tapJoin(member, sale);
    await member.sees(/You have your seat already/);
    const view = await sale.view();
    const buyer = await world.wicket.getBuyer(view.sale, member.wallet.publicKey);
    await world.wicket.send(member.wallet, await world.wicket.draftUnregister(view, buyer));
    await world.skip(10);
  }
  await tapJoin(member, sale);
  await member.sees(/left this sale too often/);
});

test('being forgotten earns no second seat, and leaves no trace after the end', async () => {
  const { people, sale } = await membersSale(world, 1);
  await join(people[0], sale);
  await people[0].sees(/You have a seat/);
  await forgetPerson(world.db, people[0].id);
  await tapJoin(people[0], sale);
  await people[0].sees(/has had its seat/);
  await sale.act({ kind: 'end' });
  await world.settle();
  expect(await world.db.$count(usedSeats)).toBe(0);
});

test('a frozen sale admits nobody', async () => {
  const { people, sale } = await membersSale(world, 1);
  await updateSale(world.db, sale.address, { admissionFrozen: true });
  await tapJoin(people[0], sale);
  await people[0].sees(/not admitting members right now/);
});

test('a member keeps their place while the budget is empty', async () => {
  const { people, sale } = await membersSale(world, 1, { budget: 0n });
  await join(people[0], sale);
  await world.settle();
  expect(await seatedWallets(sale)).toEqual([]);
  await world.chain.fund((await sale.view()).sale.budget);
  await world.skip(20);
  await people[0].sees(/You have a seat/);
  expect(await seatedWallets(sale)).toEqual(walletsOf(people));
});

test('a tier that the seller adds later is not given to members, and opens theirs to nobody else', async () => {
  const { seller, people, sale } = await membersSale(world, 1);
  const team = { name: 'Team', seats: 3, price: { payment: 1n, tokens: 100n }, limit: TOKEN };
  await sale.act({ kind: 'amend', tiers: [...sale.terms.tiers, team] });
  await join(people[0], sale);
  await people[0].sees(/You have a seat/);
  expect((await sale.snapshot()).tickets).toMatchObject([{ tier: 0 }]);
  expect(labelsOf(await openPanel(seller, 'Round one', 'Whitelist'))).not.toContain('Reopen registration');
});

describe('with a public round to follow, the card drops Join', () => {
  async function rounds() {
    const saleStart = world.clock.now() + 3600;
    const handover = saleStart + 3600;
    const tier = { seats: 1, price: PRICE, limit: TOKEN };
    const made = await membersSale(world, 1, {
      tiers: [
        { ...tier, name: 'Whitelist', closesAt: handover },
        { ...tier, name: 'Public', opensAt: handover },
      ],
      publicTier: 1,
      allowRegistration: true,
      times: { saleStart },
    });
    await made.group.until('the card has Join', () => made.group.pinned && buttonOf(made.group.pinned, 'Join'));
    return { ...made, handover };
  }

  test("once the members' seats are taken", async () => {
    const { people, group, sale } = await rounds();
    await join(people[0], sale);
    await group.until('Join has gone', () => !buttonOf(group.pinned, 'Join'));
  });

  test("once the members' round has closed", async () => {
    const { group, handover } = await rounds();
    await world.reach(handover);
    await group.until('Join has gone', () => !buttonOf(group.pinned, 'Join'));
  });
});
