// Faults that other whitelist sale programs have had.
import { budgetAddress, ledgerAddress } from '../../../bot/sale/index.ts';
import { BADGES, build, END, escrowed, instant, Scene, START, SUPPLY, TIER } from '../support/scene.ts';
import { altered, expectRefusal, gains, SOL, vm } from '../support/vm.ts';
import { windUp } from '../support/wind-up.ts';

test('registering, being added or rejoining never resets what a wallet has bought', () => {
  const s = instant();
  const [buyer] = s.buyersOf(TIER.limit);
  vm.send(s.sweep(buyer));
  expectRefusal(s.unregister(buyer), 'ticketHasBought');
  vm.send(s.remove(buyer));
  for (const again of [s.register(buyer), s.add(buyer), s.add(buyer, { by: s.seller })])
    expectRefusal(again, 'alreadyRegistered');
  expect(s.ticket(buyer).bought).toBe(TIER.limit);
});

test('registration obeys the allow flag and the size of the whitelist', () => {
  const s = instant({ allowRegistration: false, tier: { seats: 1 } });
  expectRefusal(s.register(s.newcomer()), 'registrationNotAllowed');
  vm.send(build.setRegistration(s.sale, true));
  s.registered();
  for (const join of [s.register, s.add]) expectRefusal(join(s.newcomer()), 'whitelistFull');
});

test.each([instant, escrowed])('purchases run from the start, inclusive, to the end, exclusive (%p)', (create) => {
  const s = create();
  const buyer = s.listed();
  const results = [START - 1, START, END - 1, END].map((time) => (vm.at(time), vm.attempt(s.buy(buyer, 1n))));
  expect(results).toEqual(['saleNotStarted', 'ok', 'ok', 'saleEnded']);
});

test('a time to come can be amended, and one that has passed cannot', () => {
  const s = instant();
  vm.at(START - 1);
  vm.send(build.amend(s.sale, { saleStart: START + 1 }));
  vm.at(START + 1);
  for (const times of [{ saleStart: START + 9 }, { registrationStart: START + 9 }, { saleEnd: START + 1 }]) {
    expectRefusal(build.amend(s.sale, times), 'timePassed');
  }
  vm.send(build.amend(s.sale, { saleEnd: END + 9 }));
  expect(s.sale.schedule).toMatchObject({ saleStart: START + 1, saleEnd: END + 9 });
});

test('a preloaded purchase does not even name the vault', () => {
  const s = instant();
  const buyer = s.listed();
  vm.send(s.preload(buyer));
  vm.at(START);
  const purchase = s.buy(buyer, TIER.limit, { usesVault: false });
  expect(purchase.keys.some(({ pubkey }) => pubkey.equals(s.sale.vault))).toBe(false);
  vm.send(purchase);
  expect(s.token.balanceOf(buyer)).toBe(TIER.limit);
});

test('a stranger cannot close a sale', () => {
  const s = instant();
  vm.at(END);
  expectRefusal(altered(s.close(), s.seller, s.stranger), 'notSeller');
});

test('a stranger cannot take a seller’s address, and one mint has many sales', () => {
  const s = new Scene({ deposit: 0n });
  expectRefusal(altered(s.create(), s.seller, s.stranger), 'wrongAccount');
  vm.send(build.create(s.key.programId, s.stranger, s.terms, s.token, null));
  vm.send(s.create({ id: 2n }));
  vm.send(s.create());
  expect(s.sale.seller).toEqual(s.seller);
});

test.each([0, 6, 9, 18])('one whole token at 0.25 SOL costs that with %i decimals', (decimals) => {
  const whole = 10n ** BigInt(decimals);
  const s = instant({
    token: { decimals },
    deposit: whole,
    tier: { limit: whole, price: { payment: SOL / 4n, tokens: whole } },
  });
  const [buyer] = s.buyersOf(whole);
  expect([s.token.balanceOf(buyer), SOL - s.funds(buyer)]).toEqual([whole, SOL / 4n]);
});

test('removing a buyer pays the treasury, never whoever signs', () => {
  const s = instant();
  const [buyer] = s.buyersOf(1000n);
  expectRefusal(s.remove(buyer), 'ticketHoldsPayment');
  const readings = () => [vm.lamports(s.treasury), vm.lamports(s.seller)];
  expect(gains(readings, () => vm.send(s.sweep(buyer), s.remove(buyer)))).toEqual([1_000_000n, 0n]);
});

test.each([instant, escrowed])('a wallet cannot buy on another’s ticket (%p)', (create) => {
  const s = create();
  const [owner, thief] = [s.listed(), s.listed()];
  vm.at(START);
  expectRefusal(altered(s.buy(thief, 1n), s.ticketOf(thief), s.ticketOf(owner)), 'notTicketOwner');
});

test.each([vm.rent(0), SOL])('%d lamports sent to each address beforehand block no creation', (lamports) => {
  const s = new Scene({ payment: {} });
  const [listed, registered] = [s.newcomer(), s.newcomer()];
  const ofTickets = s.buyers.flatMap((buyer) => [s.ticketOf(buyer), s.tokensOf(buyer), s.paymentOf(buyer)]);
  for (const address of [s.key.address, ledgerAddress(s.key), budgetAddress(s.key), ...ofTickets])
    vm.give(address, lamports);
  s.token.open(s.key.address);
  vm.send(s.create());
  vm.send(build.setBadges(s.sale, BADGES));
  for (const address of Object.values(s.badgeOf(listed))) vm.give(address, lamports);
  vm.at(START);
  const steps = [
    s.add(listed),
    s.register(registered),
    s.preload(listed, registered),
    s.buy(listed, 1n),
    s.claimBadge(listed),
  ];
  for (const step of steps) vm.send(step);
  windUp(s);
});

test('a sale with no end can be ended, and its vault withdrawn', () => {
  const s = instant({ times: { saleEnd: null } });
  s.buyersOf(1n);
  vm.send(build.end(s.sale));
  vm.send(s.withdraw(SUPPLY - 1n));
  expect(s.token.balanceOf(s.seller)).toBe(SUPPLY - 1n);
});
