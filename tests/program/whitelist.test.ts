import { build, escrowed, instant, START, SUPPLY, TIER } from './support/scene.ts';
import { expectRefusal, gains, SOL, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

describe('adding', () => {
  test('a personal limit lies between the tier’s minimum and its limit, and binds', () => {
    const s = instant({ tier: { minimum: 10n } });
    for (const limit of [0n, 9n, TIER.limit + 1n]) expectRefusal(s.add(s.newcomer(), { limit }), 'badLimit');
    expectRefusal(s.add(s.newcomer(), { tier: 1 }), 'noSuchTier');
    const buyer = s.listed({ limit: 10n });
    vm.at(START);
    expectRefusal(s.buy(buyer, 11n), 'overLimit');
    vm.send(s.buy(buyer, 10n));
  });

  test('the seller pays rent from their wallet, the operator from the budget and a buyer their own', () => {
    const s = instant();
    const [first, second, third] = [s.newcomer(), s.newcomer(), s.newcomer()];
    const paying = (instruction) =>
      gains(
        () => [s.seller, s.sale.budget, s.operator, third].map((each) => vm.lamports(each)),
        () => vm.send(instruction),
      );
    const rent = vm.rent(160);
    expect(paying(s.add(first, { by: s.seller }))).toEqual([-rent, 0n, 0n, 0n]);
    expect(paying(s.add(second))).toEqual([0n, -rent, 0n, 0n]);
    expect(paying(s.register(third))).toEqual([0n, 0n, 0n, -rent]);
  });

  test('an empty budget stops the operator until a plain transfer tops it up', () => {
    const s = instant({ budget: vm.rent(0) + vm.rent(160) - 1n });
    const wallet = s.newcomer();
    expectRefusal(s.add(wallet), 'budgetTooLow');
    vm.give(s.sale.budget, 1n);
    vm.send(s.add(wallet));
  });

  test('a batch that names a wallet twice, or lacks an account, adds nobody', () => {
    const s = instant();
    const entry = { wallet: s.newcomer(), tier: 0 };
    const batch = build.add(s.sale, s.operator, [entry, entry]);
    expectRefusal(batch, 'alreadyRegistered');
    expectRefusal({ ...batch, keys: batch.keys.slice(0, -1) }, 'wrongAccount');
    expect(s.ledger.tickets).toBe(0);
  });
});

describe('preloading', () => {
  test('moves what is left of the allowance, once', () => {
    const s = instant();
    const [buyer] = s.buyersOf(4000n);
    vm.send(s.preload(buyer));
    vm.send(s.preload(buyer));
    expect([vm.tokens(s.tokensOf(buyer)), s.ticket(buyer).preloaded, s.vault]).toEqual([
      6000n,
      6000n,
      SUPPLY - TIER.limit,
    ]);
  });

  test('refuses an allowance that the vault does not cover', () => {
    const s = instant({ deposit: TIER.limit - 1n });
    expectRefusal(s.preload(s.listed()), 'vaultTooLow');
  });

  test('follows a limit that the seller amends', () => {
    const s = instant();
    const buyer = s.listed();
    vm.send(s.preload(buyer));
    vm.send(build.amend(s.sale, {}, [{ ...TIER, limit: 15_000n }]));
    vm.send(s.preload(buyer));
    expect(s.ticket(buyer).preloaded).toBe(15_000n);
    vm.send(build.amend(s.sale, {}, [{ ...TIER, limit: 5n }]));
    vm.at(START);
    expectRefusal(s.buy(buyer, 6n), 'overLimit');
  });
});

describe('leaving', () => {
  test.each(['remove', 'unregister'])('to %s frees the seat and returns the preload', (leave) => {
    const s = instant({ tier: { seats: 1 } });
    const buyer = s.registered();
    vm.send(s.preload(buyer));
    vm.send(s[leave](buyer));
    expect([s.ticket(buyer), s.vault, vm.lamports(buyer), vm.lamports(s.sale.budget)]).toEqual([
      null,
      SUPPLY,
      SOL,
      SOL / 10n,
    ]);
    s.registered();
  });

  test.each([instant, escrowed])('a ticket that holds a payment cannot be removed (%p)', (create) => {
    const s = create();
    expectRefusal(s.remove(...s.buyersOf(1n)), 'ticketHoldsPayment');
  });

  test('a removed ticket that has bought stays, with nothing left to buy or preload', () => {
    const s = instant();
    const [buyer] = s.buyersOf(1n);
    vm.send(s.preload(buyer), s.sweep(buyer));
    vm.send(s.remove(buyer));
    vm.send(s.preload(buyer));
    expect(s.ticket(buyer)).toMatchObject({ burnt: true, bought: 1n, hasTokens: false });
    expect(s.vault).toBe(SUPPLY - 1n);
    expectRefusal(s.buy(buyer, 1n), 'overLimit');
    windUp(s);
  });
});
