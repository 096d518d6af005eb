import { build, END, escrowed, into, SUPPLY, TIER } from './support/scene.ts';
import { DAY, expectRefusal, gains, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const EXPIRY = END + 7 * DAY;
const settled = (s, buyer) =>
  gains(
    () => [s.token.balanceOf(buyer), s.funds(buyer), s.funds(s.treasury)],
    () => vm.send(s.settle(buyer)),
  );

describe.each([
  ['SOL', undefined],
  ['a token', {}],
])('paid in %s', (_, payment) => {
  test('an oversubscribed sale fills pro rata, rounds down and refunds the rest', () => {
    const s = escrowed({ payment, deposit: 100n });
    const [small, large] = s.buyersOf(50n, 250n);
    expect(s.conclude()).toBe('success');
    expect(settled(s, small)).toEqual([16n, 34_000n, 16_000n]);
    expect(settled(s, large)).toEqual([83n, 167_000n, 83_000n]);
    expectRefusal(s.settle(small), 'nothingToSettle');
    windUp(s);
    expect(s.token.balanceOf(s.treasury)).toBe(1n);
  });

  test.each([
    ['softCapMissed', { escrow: { softCap: 30_001n } }, (s) => s.conclude()],
    ['cancelled', {}, (s) => vm.send(build.cancel(s.sale))],
    ['cancelled', {}, (s) => (vm.at(END), vm.send(s.tally(...s.buyers)), vm.send(build.cancel(s.sale)))],
    ['expired', {}, (s) => (vm.at(END), vm.send(s.tally(s.buyers[0])), vm.at(EXPIRY), vm.send(build.resolve(s.sale)))],
    [
      'vaultShort',
      { token: { extensions: { permanentDelegate: true } } },
      (s) => (s.token.seize(s.sale.vault, SUPPLY - 29n), s.conclude()),
    ],
  ])('a sale that fails as %s refunds everyone in full', (outcome, options, fail) => {
    const s = escrowed({ payment, ...options });
    const buyers = s.buyersOf(10n, 20n);
    fail(s);
    expect(s.ledger.outcome).toBe(outcome);
    expect(buyers.map((buyer) => settled(s, buyer))).toEqual([
      [0n, 10_000n, 0n],
      [0n, 20_000n, 0n],
    ]);
    windUp(s);
  });
});

describe('the outcome', () => {
  test('waits for the end, and for every ticket, empty ones too', () => {
    const s = escrowed();
    const [[buyer], idle] = [s.buyersOf(10n), s.listed()];
    vm.at(END - 1);
    for (const early of [s.tally(buyer), build.resolve(s.sale), s.settle(buyer), s.sweep(buyer)])
      expectRefusal(early, 'saleNotEnded');
    vm.at(EXPIRY - 1);
    vm.send(s.tally(buyer));
    expectRefusal(build.resolve(s.sale), 'tallyIncomplete');
    for (const early of [s.settle(buyer), s.withdraw(1n), s.sweepVault()]) expectRefusal(early, 'outcomePending');
    vm.send(s.tally(idle), build.resolve(s.sale));
    expect(s.ledger.outcome).toBe('success');
    expectRefusal(s.settle(idle), 'nothingToSettle');
  });

  test('is written once', () => {
    const s = escrowed();
    const [buyer] = s.buyersOf(10n);
    s.conclude();
    vm.at(EXPIRY);
    for (const late of [build.resolve(s.sale), build.cancel(s.sale), s.tally(buyer)])
      expectRefusal(late, 'outcomeFixed');
    expect(settled(s, buyer)).toEqual([10n, 0n, 10_000n]);
  });

  test('is success at exactly the soft cap', () => {
    const s = escrowed({ escrow: { softCap: 30_000n } });
    s.buyersOf(10n, 20n);
    expect(s.conclude()).toBe('success');
  });

  test('counts towards the soft cap only what can be filled', () => {
    const tiers = ['A', 'B'].map((name) => ({ ...TIER, name }));
    const s = escrowed({ tiers, publicTier: 1, deposit: 100n, escrow: { softCap: 60_000n } });
    s.buyersOf(5000n);
    expect(s.conclude()).toBe('softCapMissed');
  });
});

test('each tier is filled from its own share, at its own price', () => {
  const tiers = [
    { ...TIER, name: 'A', share: 1n },
    { ...TIER, name: 'B', share: 2n, price: { payment: 2000n, tokens: 1n } },
  ];
  const s = escrowed({ tiers, publicTier: 1, deposit: 100n });
  const [[first], second] = [s.buyersOf(90n), s.registered()];
  vm.send(s.buy(second, 10n));
  s.conclude();
  expect([settled(s, first), settled(s, second)]).toEqual([
    [33n, 57_000n, 33_000n],
    [10n, 0n, 20_000n],
  ]);
});

test('the supply is deposits less withdrawals', () => {
  const s = escrowed({ deposit: 100n });
  vm.send(s.withdraw(60n));
  vm.send(s.deposit(10n));
  const [buyer] = s.buyersOf(500n);
  s.conclude();
  expect(settled(s, buyer)[0]).toBe(50n);
});

test('after a success the seller and the treasury can take only what no buyer is owed', () => {
  const s = escrowed();
  const [buyer] = s.buyersOf(100n);
  s.conclude();
  expectRefusal(s.withdraw(SUPPLY - 99n), 'vaultTooLow');
  vm.send(s.sweepVault());
  expect(s.vault).toBe(100n);
  expect(settled(s, buyer)[0]).toBe(100n);
});

test('a buyer with no token account holds up nobody, and is paid later to any account of theirs', () => {
  const s = escrowed();
  const [gone, present] = s.buyersOf(10n, 20n);
  s.token.close(gone);
  s.conclude();
  expectRefusal(s.settle(gone), 'wrongRecipient');
  expect(settled(s, present)[0]).toBe(20n);
  const other = s.token.openAnother(gone);
  vm.send(s.settle(gone, { tokens: into(other) }));
  expect(vm.tokens(other)).toBe(10n);
});

describe('vesting', () => {
  const vesting = { initialBps: 2000, cliff: 100, duration: 400 };

  function granted() {
    const s = escrowed({ escrow: { vesting } });
    const [buyer] = s.buyersOf(1000n);
    s.conclude();
    expectRefusal(s.release(buyer), 'nothingVested');
    expect(settled(s, buyer)).toEqual([200n, 0n, 1_000_000n]);
    return { s, buyer };
  }

  test('releases a share at settlement, nothing until the cliff, then evenly', () => {
    const { s, buyer } = granted();
    const at = (seconds) => (vm.at(END + seconds), [vm.attempt(s.release(buyer)), s.token.balanceOf(buyer)]);
    expect([100, 101, 200, 200, 499, 500, 900].map(at)).toEqual([
      ['nothingVested', 200n],
      ['ok', 202n],
      ['ok', 400n],
      ['nothingVested', 400n],
      ['ok', 998n],
      ['ok', 1000n],
      ['nothingVested', 1000n],
    ]);
  });

  test('nobody can close a grant or take its tokens', () => {
    const { s, buyer } = granted();
    for (const leave of [s.remove(buyer), s.unregister(buyer)]) expectRefusal(leave, 'ticketStillVesting');
    vm.send(s.sweep(buyer), s.sweepVault());
    expectRefusal(s.withdraw(1n), 'vaultTooLow');
    expectRefusal(s.close(), 'ticketsRemain');
    windUp(s);
    expect(s.token.balanceOf(buyer)).toBe(1000n);
  });
});
