import { build, CREATED, END, escrowed, instant, into, START, SUPPLY, TIER } from './support/scene.ts';
import { expectRefusal, U64_MAX, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

describe('registration', () => {
  test('runs from its start, inclusive, to its end, exclusive', () => {
    const s = instant({ times: { registrationStart: CREATED + 10, registrationEnd: CREATED + 20 } });
    const results = [9, 10, 19, 20].map((second) => (vm.at(CREATED + second), vm.attempt(s.register(s.newcomer()))));
    expect(results).toEqual(['registrationNotStarted', 'ok', 'ok', 'registrationEnded']);
  });

  test('does not bind the operator, who adds until the end', () => {
    const s = instant({ allowRegistration: false, times: { registrationEnd: CREATED + 1 } });
    vm.at(END - 1);
    const buyer = s.listed();
    vm.at(END);
    expectRefusal(s.add(s.newcomer()), 'saleEnded');
    expectRefusal(s.preload(buyer), 'saleEnded');
  });
});

describe.each([
  ['registration', 'registrationStart'],
  ['sale', 'saleStart'],
])('starting the %s', (phase, time) => {
  test('the operator may be five minutes early, and no more', () => {
    const s = instant({ times: { [time]: START } });
    vm.at(START - 301);
    expectRefusal(build.start(s.sale, s.operator, phase), 'startNotDue');
    vm.at(START - 300);
    vm.send(build.start(s.sale, s.operator, phase));
    expect(s.sale.schedule[time]).toBe(START - 300);
    expectRefusal(build.start(s.sale, s.seller, phase), 'alreadyStarted');
  });

  test('a manual start is the seller’s alone, even with a full list', () => {
    const s = instant({ times: { [time]: 'manual' }, tier: { seats: 1 } });
    s.listed();
    expectRefusal(build.start(s.sale, s.operator, phase), 'startNotDue');
    vm.send(build.start(s.sale, s.seller, phase));
    expect(s.sale.schedule[time]).toBe(CREATED);
  });

  test('comes too late at the end', () => {
    const s = instant({ times: { [time]: 'manual' } });
    vm.at(END);
    expectRefusal(build.start(s.sale, s.seller, phase), 'saleEnded');
  });
});

test('the operator starts a sale that waits for a full list only when every tier is full', () => {
  const tiers = ['A', 'B'].map((name) => ({ ...TIER, name, seats: 1 }));
  const s = instant({ tiers, publicTier: 1, times: { saleStart: 'full' } });
  const buyer = s.listed();
  expectRefusal(build.start(s.sale, s.operator, 'sale'), 'startNotDue');
  s.registered();
  expectRefusal(s.buy(buyer, 1n), 'saleNotStarted');
  vm.send(build.start(s.sale, s.operator, 'sale'));
  vm.send(s.buy(buyer, 1n));
});

test.each([instant, escrowed])('pausing blocks purchases and nothing else (%p)', (create) => {
  const s = create();
  const [buyer] = s.buyersOf(1n);
  vm.send(build.setPaused(s.sale, true));
  expectRefusal(s.buy(buyer, 1n), 'salePaused');
  vm.send(s.unregister(s.registered()));
  vm.send(build.setPaused(s.sale, false));
  vm.send(s.buy(buyer, 1n));
  vm.send(build.setPaused(s.sale, true));
  windUp(s);
  expect(s.token.balanceOf(buyer)).toBe(2n);
});

test('the seller withdraws before the start and from the end, but not between', () => {
  const s = instant();
  const results = [START - 1, START, END - 1, END].map((time) => (vm.at(time), vm.attempt(s.withdraw(10n))));
  expect(results).toEqual(['ok', 'withdrawWhileOpen', 'withdrawWhileOpen', 'ok']);
  expectRefusal(s.withdraw(0n), 'zeroAmount');
  expectRefusal(s.withdraw(SUPPLY - 19n), 'vaultTooLow');
  expect(s.token.balanceOf(s.seller)).toBe(20n);
});

test('unsold tokens stay in the vault until the end', () => {
  const s = instant();
  vm.at(END - 1);
  expectRefusal(s.sweepVault(), 'saleNotEnded');
});

test('an instant sale can be cancelled only before it opens', () => {
  const [early, late] = [instant(), instant()];
  const buyer = early.listed();
  vm.send(build.cancel(early.sale));
  vm.at(START);
  expectRefusal(early.buy(buyer, 1n), 'saleEnded');
  expectRefusal(build.cancel(late.sale), 'tooLateToCancel');
  windUp(early);
});

test('each kind of sale refuses the other’s instructions', () => {
  const [plain, escrow] = [instant(), escrowed()];
  const [[first], [second]] = [plain.buyersOf(1n), escrow.buyersOf(1n)];
  const order = (s, buyer) => ({
    amount: 1n,
    maxCost: U64_MAX,
    tokens: into(s.token.accountOf(buyer)),
    usesVault: true,
  });
  expectRefusal(build.buy({ ...plain.sale, escrowed: true }, plain.ticket(first), order(plain, first)), 'notEscrowed');
  expectRefusal(
    build.buy({ ...escrow.sale, escrowed: false }, escrow.ticket(second), order(escrow, second)),
    'notInstant',
  );
  expectRefusal(escrow.preload(second), 'notInstant');
  vm.at(END);
  for (const instruction of [
    plain.tally(first),
    build.resolve(plain.sale),
    plain.settle(first),
    plain.release(first),
  ]) {
    expectRefusal(instruction, 'notEscrowed');
  }
});
