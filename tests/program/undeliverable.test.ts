// What the issuer keeps from a buyer after a success is refunded, and the unfilled part never waits for it.
import { build, END, escrowed, into, START } from './support/scene.ts';
import { DAY, expectRefusal, gains, SOL, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const EXPIRY = END + 7 * DAY;
const FEE = { transferFee: { basisPoints: 100 } };
const POWERS = { extensions: { pausable: true, defaultState: 'initialized', ...FEE } };
const raiseFee = (s, ...fee) => (s.token.setFee(...fee), vm.at(vm.clock.now, 2n));
const result = (s, buyer) => [s.token.balanceOf(buyer), SOL - s.funds(buyer)];

describe.each([
  ['SOL', undefined],
  ['a token', {}],
])('paid in %s', (_, payment) => {
  /** The vault has 1,000 after the deposit's fee, and the one buyer has asked for 3,000. */
  function succeeded(escrow = {}) {
    const s = escrowed({ token: POWERS, payment, deposit: 1011n, escrow });
    const [buyer] = s.buyersOf(3000n);
    expect(s.conclude()).toBe('success');
    return { s, buyer };
  }

  test.each([
    ['freezes the buyer', (s, buyer) => (s.token.freeze(s.token.accountOf(buyer)), s.token.freezeByDefault())],
    ['freezes new accounts, and the buyer has none', (s, buyer) => (s.token.close(buyer), s.token.freezeByDefault())],
    ['freezes the vault', (s) => s.token.freeze(s.sale.vault)],
    ['pauses the token', (s) => s.token.setPaused(true)],
    ['raises the fee to 100%', (s) => raiseFee(s, 10_000), 'feeAboveAgreed'],
    ['raises the fee a little', (s) => raiseFee(s, 101), 'feeAboveAgreed'],
  ])('when the issuer %s, the unfilled part comes at once and the rest on the seventh day', (...row) => {
    const [, block, error = 'accountFrozen'] = row;
    const { s, buyer } = succeeded();
    const treasuryHad = s.funds(s.treasury);
    block(s, buyer);
    vm.send(s.settle(buyer));
    expect(result(s, buyer)).toEqual([0n, 1_000_000n]);
    vm.at(EXPIRY - 1);
    expectRefusal(s.settle(buyer), error);
    expectRefusal(s.sweep(buyer), 'ticketHoldsPayment');
    vm.at(EXPIRY);
    vm.send(s.settle(buyer), s.sweep(buyer));
    expect([...result(s, buyer), s.funds(s.treasury), s.ledger.owed]).toEqual([0n, 0n, treasuryHad, 0n]);
  });

  test('a buyer who is thawed in time gets the tokens, and the unfilled part only once', () => {
    const { s, buyer } = succeeded();
    s.token.freeze(s.token.accountOf(buyer));
    vm.send(s.settle(buyer));
    s.token.thaw(s.token.accountOf(buyer));
    windUp(s);
    expect(result(s, buyer)).toEqual([990n, 1_000_000n]);
  });

  test('a frozen buyer does not pay for a grant of which nothing is due yet', () => {
    const { s, buyer } = succeeded({ vesting: { initialBps: 0, cliff: 99 * DAY, duration: 0 } });
    s.token.freeze(s.token.accountOf(buyer));
    vm.at(EXPIRY);
    vm.send(s.settle(buyer));
    expect([s.ticket(buyer).filled, s.funds(buyer)]).toEqual([0n, SOL]);
  });

  test('nobody turns a purchase into a refund by naming another frozen account, or none', () => {
    const { s, buyer } = succeeded();
    s.token.freezeByDefault();
    vm.at(EXPIRY);
    vm.send(s.settle(buyer, { tokens: null }));
    for (const tokens of [null, into(s.token.openAnother(buyer))])
      expectRefusal(s.settle(buyer, { tokens }), 'accountFrozen');
    s.token.freezeByDefault(false);
    s.token.close(buyer);
    expectRefusal(s.settle(buyer), 'wrongRecipient');
    s.token.open(buyer);
    windUp(s);
    expect(result(s, buyer)).toEqual([990n, 1_000_000n]);
  });
});

test('a treasury whose account is frozen holds up no buyer, and is paid when it thaws', () => {
  const s = escrowed({ payment: {}, deposit: 10n });
  const buyer = s.registered();
  vm.at(START);
  vm.send(s.buy(buyer, 30n));
  s.conclude();
  s.payment.freeze(s.payment.accountOf(s.treasury));
  vm.send(s.settle(buyer));
  expect([...result(s, buyer), s.ticket(buyer).proceedsWait]).toEqual([10n, 10_000n, true]);
  expectRefusal(build.unregister(s.sale, s.ticket(buyer), into(s.payment.accountOf(buyer))), 'wrongRecipient');
  s.payment.thaw(s.payment.accountOf(s.treasury));
  windUp(s);
  expect(s.funds(s.treasury)).toBe(10_000n);
});

test('a paused payment token holds up no buyer who is owed no refund', () => {
  const s = escrowed({ payment: { extensions: { pausable: true } } });
  const [buyer] = s.buyersOf(30n);
  s.conclude();
  s.payment.setPaused(true);
  vm.send(s.settle(buyer));
  expect(s.token.balanceOf(buyer)).toBe(30n);
  s.payment.setPaused(false);
  windUp(s);
  expect(s.funds(s.treasury)).toBe(30_000n);
});

describe('the fee that a buyer agreed to', () => {
  test('is the one that they named, and otherwise the sale’s first', () => {
    const s = escrowed({ token: POWERS });
    raiseFee(s, 500);
    const [named, silent] = s.buyersOf(1000n, 1000n);
    vm.send(s.acceptFee(named, 500));
    windUp(s);
    expect([result(s, named), result(s, silent)]).toEqual([
      [950n, 1_000_000n],
      [0n, 0n],
    ]);
  });

  test('includes its maximum', () => {
    const s = escrowed({ token: { extensions: { transferFee: { basisPoints: 10_000, maximum: 5n } } } });
    const [buyer] = s.buyersOf(1000n);
    s.conclude();
    raiseFee(s, 10_000, 6n);
    expectRefusal(s.settle(buyer), 'feeAboveAgreed');
  });

  test('cannot be set below the one in force, which would be a refund at will', () => {
    const s = escrowed({ token: POWERS });
    const [buyer] = s.buyersOf(1000n);
    for (const fee of [[99], [100, 5n]]) expectRefusal(s.acceptFee(buyer, ...fee), 'feeAboveAgreed');
  });

  test('holds a grant back from a higher one, until the buyer accepts that', () => {
    const s = escrowed({ token: POWERS, escrow: { vesting: { initialBps: 0, cliff: 10, duration: 0 } } });
    const [buyer] = s.buyersOf(1000n);
    s.conclude();
    vm.send(s.settle(buyer));
    raiseFee(s, 5000);
    vm.at(END + 10);
    expectRefusal(s.release(buyer), 'feeAboveAgreed');
    vm.send(s.acceptFee(buyer, 5000), s.release(buyer));
    expect(s.token.balanceOf(buyer)).toBe(500n);
  });
});

describe('a grant that a stranger releases every second', () => {
  function granted(transferFee, amount) {
    const vesting = { initialBps: 0, cliff: 0, duration: 200 };
    const s = escrowed({ token: { extensions: { transferFee } }, escrow: { vesting } });
    const [buyer] = s.buyersOf(amount);
    s.conclude();
    vm.send(s.settle(buyer));
    return { s, buyer };
  }

  test.each([
    [{ basisPoints: 100 }, 200n, 198n],
    [{ basisPoints: 5000, maximum: 20n }, 10_000n, 9980n],
  ])('loses to a fee of %p only what one transfer would', (fee, amount, arrives) => {
    const { s, buyer } = granted(fee, amount);
    for (let second = 1; second <= 200; second++) {
      vm.at(END + second);
      vm.attempt(s.release(buyer));
    }
    expect(s.token.balanceOf(buyer)).toBe(arrives);
  });

  test('is the buyer’s to split', () => {
    const { s, buyer } = granted({ basisPoints: 100 }, 200n);
    vm.at(END + 10);
    expectRefusal(s.release(buyer), 'releaseTooSmall');
    const byBuyer = build.release(s.sale, s.ticket(buyer), into(s.token.accountOf(buyer)), true);
    expect(
      gains(
        () => [s.token.balanceOf(buyer)],
        () => vm.send(byBuyer),
      ),
    ).toEqual([9n]);
  });
});
