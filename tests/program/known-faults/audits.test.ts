// Findings of public audits of presale and distribution programs.
import { totalsOf } from '../../../bot/sale/index.ts';
import { build, END, escrowed, instant, Scene, START, SUPPLY, TIER } from '../support/scene.ts';
import { expectRefusal, SOL, vm } from '../support/vm.ts';
import { windUp } from '../support/wind-up.ts';

test('unsold tokens, and those behind refunded purchases, reach the treasury', () => {
  const s = escrowed();
  s.buyersOf(500n);
  vm.send(build.cancel(s.sale));
  vm.send(s.sweepVault());
  expect(s.token.balanceOf(s.treasury)).toBe(SUPPLY);
});

test('in a sale that missed its soft cap the seller gets no payment and the buyer no token', () => {
  const s = escrowed({ escrow: { softCap: 10_001n } });
  const [buyer] = s.buyersOf(10n);
  s.conclude();
  for (const taking of [s.sweep(buyer), s.remove(buyer)]) expectRefusal(taking, 'ticketHoldsPayment');
  expectRefusal(s.release(buyer), 'nothingVested');
  windUp(s);
  expect([s.funds(s.treasury), s.funds(buyer), s.token.balanceOf(buyer)]).toEqual([SOL, SOL, 0n]);
});

test('one transaction cannot both count a sale and buy in it', () => {
  const s = escrowed();
  const [buyer] = s.buyersOf(10n);
  vm.at(END - 1);
  expect(vm.attempt(s.buy(buyer, 1n), s.tally(buyer))).toBe('saleNotEnded');
  expect(vm.attempt(build.end(s.sale), s.tally(buyer), s.buy(buyer, 1n))).toBe('saleEnded');
  vm.at(END);
  expect(vm.attempt(s.tally(buyer), s.buy(buyer, 1n))).toBe('saleEnded');
});

test('after a failure a buyer closes their ticket, but never before their refund', () => {
  const s = escrowed();
  const buyer = s.registered();
  vm.at(START);
  vm.send(s.buy(buyer, 10n), build.cancel(s.sale));
  expectRefusal(s.unregister(buyer), 'ticketHoldsPayment');
  vm.send(s.settle(buyer));
  vm.send(s.unregister(buyer));
  expect([s.ticket(buyer), s.funds(buyer)]).toEqual([null, SOL]);
});

test('no payment buys nothing, and no token is free', () => {
  const s = instant({ tier: { price: { payment: 1n, tokens: 1000n } } });
  const [buyer] = s.buyersOf(1n);
  expectRefusal(s.buy(buyer, 0n), 'zeroAmount');
  expect(s.ticket(buyer).paid).toBe(1n);
});

test('a soft cap that is no multiple of the price is met by the next token, or refused', () => {
  const s = escrowed({ deposit: 10n, escrow: { softCap: 9001n } });
  s.buyersOf(10n);
  expect(s.conclude()).toBe('success');
  expectRefusal(new Scene({ deposit: 10n, escrow: { softCap: 10_001n } }).create(), 'softCapUnreachable');
});

test('a wallet buys at its own tier’s terms, and a place that was taken away is void', () => {
  const s = instant({
    tiers: [TIER, { ...TIER, name: 'Dear', limit: 5n, price: { payment: 9000n, tokens: 1n } }],
    publicTier: 1,
  });
  const buyer = s.listed();
  vm.send(s.remove(buyer));
  vm.at(START);
  expectRefusal(s.buy(buyer, 1n), 'AccountOwnedByWrongProgram');
  vm.send(s.register(buyer));
  expectRefusal(s.buy(buyer, 6n), 'overLimit');
  expectRefusal(s.buy(buyer, 5n, { maxCost: 5000n }), 'costTooHigh');
  vm.send(s.buy(buyer, 5n));
  expect(s.ticket(buyer).paid).toBe(45_000n);
});

test('a price of zero is refused, at creation and later', () => {
  const tiers = [{ ...TIER, price: { payment: 0n, tokens: 1n } }];
  expectRefusal(new Scene({ tiers }).create(), 'badPrice');
  expectRefusal(build.amend(instant().sale, {}, tiers), 'badPrice');
});

test.each([0, 50])('vesting of no duration releases everything at a cliff of %i seconds', (cliff) => {
  const s = escrowed({ escrow: { vesting: { initialBps: 0, cliff, duration: 0 } } });
  const [buyer] = s.buyersOf(10n);
  s.conclude();
  vm.at(END + cliff);
  vm.send(s.settle(buyer));
  expect(s.token.balanceOf(buyer)).toBe(10n);
});

test.each([instant, escrowed])('the minimum cannot be dodged by taking a payment back (%p)', (create) => {
  const s = create({ tier: { minimum: 100n } });
  const buyer = s.listed();
  vm.at(START);
  expectRefusal(s.buy(buyer, 99n), 'belowMinimum');
  vm.send(s.buy(buyer, 100n));
  expectRefusal(s.unregister(buyer), 'ticketHasBought');
  vm.send(s.buy(buyer, 1n));
});

describe('a recipient that demands a memo is paid', () => {
  const both = { token: { extensions: {} }, payment: { extensions: {} } };

  test('by a purchase, a sweep, a withdrawal and the closing', () => {
    const s = instant(both);
    const [buyer] = s.buyersOf(1n);
    const [tokens, unsold] = [s.token.demandMemo(buyer), s.token.demandMemo(s.treasury)];
    expectRefusal(s.buy(buyer, 1n), 'token:noMemo');
    vm.send(s.buy(buyer, 1n, { tokens }));
    vm.at(END);
    vm.send(build.sweep(s.sale, [s.ticket(buyer)], s.payment.demandMemo(s.treasury)));
    vm.send(s.withdraw(8n, unsold));
    vm.send(build.close(s.sale, unsold, s.seller));
    expect([s.token.balanceOf(buyer), s.funds(s.treasury), s.token.balanceOf(s.treasury)]).toEqual([
      2n,
      2000n,
      SUPPLY - 2n,
    ]);
  });

  test('by a settlement and a release', () => {
    const s = escrowed({ ...both, deposit: 10n, escrow: { vesting: { initialBps: 5000, cliff: 1, duration: 0 } } });
    const [buyer] = s.buyersOf(30n);
    s.conclude();
    const tokens = s.token.demandMemo(buyer);
    vm.send(
      s.settle(buyer, { tokens, refund: s.payment.demandMemo(buyer), proceeds: s.payment.demandMemo(s.treasury) }),
    );
    vm.at(END + 1);
    vm.send(s.release(buyer, tokens));
    expect([s.token.balanceOf(buyer), s.funds(buyer), s.funds(s.treasury)]).toEqual([10n, SOL - 10_000n, 10_000n]);
  });
});

test('totals come from accounts, so they need no log and survive a ticket’s closing', () => {
  const s = instant();
  const [closed, open] = s.buyersOf(3n, 4n);
  vm.at(END);
  vm.send(s.sweep(closed));
  expect(totalsOf(s.view, [s.ticket(open)])).toMatchObject({ sold: 7n, raised: 7000n, buyers: 2 });
});
