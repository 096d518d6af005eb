// Ways in which a sale's terms could come to mean less than they said.
import { PublicKey } from '@solana/web3.js';
import fc from 'fast-check';
import { build, END, escrowed, instant, into, START, SUPPLY, TIER } from '../support/scene.ts';
import { altered, DAY, expectRefusal, SOL, vm } from '../support/vm.ts';
import { expectNothingLeft, windUp } from '../support/wind-up.ts';

describe('an escrowed sale’s supply', () => {
  test('takes no deposit once buyers can have relied on it', () => {
    const s = escrowed({ deposit: 100n });
    s.token.open(s.seller, 1000n);
    vm.at(START);
    vm.send(s.deposit(1n));
    s.buyersOf(1000n);
    vm.at(END - 1);
    expectRefusal(s.deposit(900n), 'supplyFixed');
  });

  test('cannot be withdrawn and put back too small for the soft cap', () => {
    const s = escrowed({ escrow: { softCap: 50_000n } });
    vm.send(s.withdraw(SUPPLY));
    expectRefusal(s.deposit(49n), 'softCapUnreachable');
    vm.send(s.deposit(50n));
  });
});

describe('rounding', () => {
  test.each([
    ['softCapMissed', 100n, 100_000n, [50n, 250n]],
    ['success', 100n, 99_000n, [50n, 250n]],
    ['success', 100n, 100_000n, [70n, 70n, 70n, 70n, 70n]],
    ['softCapMissed', 4n, 1n, Array(8).fill(1n)],
    ['vaultShort', 4n, 0n, Array(8).fill(1n)],
  ])(
    'gives %s in one tally for a supply of %d, a cap of %d and requests of %p',
    (outcome, deposit, softCap, requests) => {
      const s = escrowed({ deposit, escrow: { softCap } });
      s.buyersOf(...requests);
      expect(s.conclude()).toBe(outcome);
    },
  );

  test('that one tally cannot judge takes a second, in which each ticket counts once', () => {
    const s = escrowed({ deposit: 10n, escrow: { softCap: 10_000n } });
    const [first, ...rest] = s.buyersOf(2n, 3n, 5n, 10n);
    vm.at(END);
    vm.send(s.tally(first), s.tally(first), s.tally(...rest));
    for (let round = 0; round < 3; round++) vm.send(s.tally(...rest));
    expectRefusal(build.resolve(s.sale), 'recountNeeded');
    vm.send(s.tally(first), build.resolve(s.sale));
    expect(s.ledger.outcome).toBe('softCapMissed');
  });

  test('decides a sale exactly by what the treasury would get', () => {
    const requests = fc.array(fc.record({ amount: fc.bigInt(1n, 40n), tier: fc.constantFrom(0, 0, 0, 1) }), {
      minLength: 1,
      maxLength: 7,
    });
    const property = fc.property(requests, fc.bigInt(1n, 15n), fc.bigInt(0n, 1n), (orders, each, over) => {
      const demand = (tier) => orders.reduce((sum, order) => sum + (order.tier === tier ? order.amount : 0n), 0n);
      const fills = orders.map(({ amount, tier }) => (demand(tier) > each ? (amount * each) / demand(tier) : amount));
      const sold = fills.reduce((a, b) => a + b);
      fc.pre(sold + over > 0n && sold + over <= 2n * each);
      const tiers = ['A', 'B'].map((name) => ({ ...TIER, name }));
      const s = escrowed({ tiers, publicTier: 1, deposit: 2n * each, escrow: { softCap: (sold + over) * 1000n } });
      vm.at(START);
      for (const { amount, tier } of orders) vm.send(s.buy(s.listed({ tier }), amount));
      vm.at(END);
      vm.send(s.tally(...s.buyers), s.tally(...s.buyers), build.resolve(s.sale));
      expect(s.ledger.outcome).toBe(over ? 'softCapMissed' : 'success');
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('a personal limit', () => {
  test('is not lifted by leaving, even while registration is frozen', () => {
    const s = instant({ times: { registrationEnd: START + 10 } });
    const buyer = s.listed({ limit: 5n });
    expectRefusal(s.unregister(buyer), 'limitWouldLift');
    vm.send(build.setRegistration(s.sale, false));
    expectRefusal(s.unregister(buyer), 'limitWouldLift');
    vm.at(START + 10);
    vm.send(s.unregister(buyer));
  });

  test('goes with a ticket that moves to the public round', () => {
    const tiers = [
      { ...TIER, name: 'Early', closesAt: START + 10 },
      { ...TIER, seats: 1 },
    ];
    const s = instant({ tiers, publicTier: 1 });
    const [[used], buyer, late] = [s.buyersOf(1n), s.listed({ limit: 5n }), s.listed({ limit: 5n })];
    const move = (wallet) => build.moveToPublic(s.sale, s.ticket(wallet));
    expectRefusal(move(buyer), 'roundNotMissed');
    vm.at(START + 10);
    expectRefusal(move(used), 'roundNotMissed');
    expectRefusal(altered(move(buyer), buyer, late), 'notTicketOwner');
    vm.send(move(buyer));
    expectRefusal(move(late), 'whitelistFull');
    expectRefusal(s.buy(buyer, 6n), 'overLimit');
    vm.send(s.buy(buyer, 5n));
    expect(s.ledger.taken.slice(0, 2)).toEqual([2, 1]);
    windUp(s);
  });
});

describe('a mint that is made again', () => {
  const extensions = { permanentDelegate: true, closeAuthority: true };

  test.each([
    ['an empty hook', { transferHook: PublicKey.default }],
    ['a fee', { transferFee: { basisPoints: 10_000 } }],
  ])('with %s is not sold, preloaded, deposited or taken as payment', (_, remade) => {
    const s = instant({ token: { extensions } });
    const buyer = s.listed();
    s.token.remake({ extensions: remade }, [s.sale.vault]);
    vm.at(START);
    for (const moving of [s.buy(buyer, 1n), s.preload(buyer), s.deposit(1n)]) expectRefusal(moving, 'mintRemade');

    const paid = escrowed({ payment: { extensions } });
    const payer = paid.listed();
    paid.payment.remake({ extensions: remade }, [paid.payment.accountOf(payer)]);
    vm.at(START);
    expectRefusal(paid.buy(payer, 1n), 'mintRemade');
  });
});

describe('tokens sent to the sale’s address', () => {
  test('go to the treasury, but no account of a ticket and not the vault', () => {
    const s = escrowed({ payment: {} });
    const [buyer] = s.buyersOf(10n);
    const stray = s.payment.open(s.sale.address, 7n);
    const sweep = (account, owner = s.treasury) =>
      build.sweepStray(s.sale, s.sale.payment, account, into(s.payment.accountOf(owner)));
    expectRefusal(sweep(s.paymentOf(buyer)), 'ticketsRemain');
    s.conclude();
    vm.send(s.settle(buyer), s.sweep(buyer));
    expectRefusal(
      build.sweepStray(s.sale, s.sale.token, s.sale.vault, into(s.token.accountOf(s.treasury))),
      'wrongAccount',
    );
    expectRefusal(sweep(stray, buyer), 'wrongRecipient');
    expectRefusal(altered(sweep(stray), s.payment.program, vm.address()), 'InvalidProgramId');
    vm.send(sweep(stray));
    expect([s.funds(s.treasury), vm.account(stray)]).toEqual([10_007n, null]);
  });
});

test('anyone closes a sale 30 days after its end, and only the seller gets the rent', () => {
  const [s, endless] = [instant(), instant({ times: { saleEnd: null } })];
  const buyer = s.listed();
  const close = (scene) => build.closeOverdue(scene.sale, into(scene.token.accountOf(scene.treasury)));
  vm.at(END + 30 * DAY - 1);
  expectRefusal(close(s), 'closeNotDue');
  vm.at(END + 30 * DAY);
  expectRefusal(close(endless), 'closeNotDue');
  expectRefusal(close(s), 'ticketsRemain');
  vm.send(s.sweep(buyer));
  expectRefusal(altered(close(s), s.seller, s.stranger), 'wrongAccount');
  vm.send(close(s));
  expectNothingLeft(s);
  expect([vm.lamports(s.seller), s.token.balanceOf(s.treasury)]).toEqual([3n * SOL, SUPPLY]);
});
