import { END, escrowed, instant, into, START, TIER } from './support/scene.ts';
import { DAY, expectRefusal, gains, SOL, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const POWERS = { extensions: { pausable: true, permanentDelegate: true } };
const EXPIRY = END + 7 * DAY;

/** Two ways in which an issuer stops the vault from paying. Each returns its undoing. */
const BLOCKS = [
  ['frozen', (s) => (s.token.freeze(s.sale.vault), () => s.token.thaw(s.sale.vault))],
  ['paused', (s) => (s.token.setPaused(true), () => s.token.setPaused(false))],
];

describe.each(BLOCKS)('a vault that is %s', (_, block) => {
  test('keeps preloads in their tickets, but not proceeds', () => {
    const s = instant({ token: POWERS });
    const [buyer] = s.buyersOf(10n);
    vm.send(s.preload(buyer));
    const undo = block(s);
    vm.at(END);
    expect(
      gains(
        () => [s.funds(s.treasury)],
        () => vm.send(s.sweep(buyer)),
      ),
    ).toEqual([10_000n]);
    expect(s.ticket(buyer).preloaded).toBe(TIER.limit - 10n);
    expectRefusal(s.remove(buyer), 'accountFrozen');
    undo();
    windUp(s);
  });

  test('fails an escrowed sale, whose refunds need no token', () => {
    const s = escrowed({ token: POWERS });
    const [buyer] = s.buyersOf(10n);
    block(s);
    expect(s.conclude()).toBe('vaultShort');
    vm.send(s.settle(buyer));
    expect(s.funds(buyer)).toBe(SOL);
  });

  test('after a success holds payments until the seventh day, and then refunds them', () => {
    const s = escrowed({ token: POWERS });
    const [refunded, patient] = s.buyersOf(10n, 20n);
    s.conclude();
    const undo = block(s);
    vm.at(EXPIRY - 1);
    expectRefusal(s.settle(refunded), 'accountFrozen');
    vm.at(EXPIRY);
    vm.send(s.settle(refunded));
    undo();
    windUp(s);
    expect([refunded, patient].map((buyer) => [s.token.balanceOf(buyer), SOL - s.funds(buyer)])).toEqual([
      [0n, 0n],
      [20n, 20_000n],
    ]);
  });
});

describe('a mint that is closed and made again after a success', () => {
  const extensions = { permanentDelegate: true, closeAuthority: true };

  function remadeAs(options) {
    const s = escrowed({ token: { extensions } });
    const [buyer] = s.buyersOf(10n);
    s.conclude();
    s.token.remake(options, [s.sale.vault, s.token.accountOf(s.seller)]);
    return { s, buyer };
  }

  test.each([
    ['other decimals', () => ({ decimals: 9, extensions: {} })],
    ['a transfer hook', () => ({ extensions: { transferHook: vm.address() } })],
    ['a transfer fee', () => ({ extensions: { transferFee: { basisPoints: 10_000 } } })],
  ])('with %s cannot hold a payment past the seventh day', (_, options) => {
    const { s, buyer } = remadeAs(options());
    vm.at(EXPIRY);
    vm.send(s.settle(buyer));
    expect([s.funds(buyer), s.ticket(buyer).filled]).toEqual([SOL, 0n]);
  });

  test('with the same rules settles as before', () => {
    const { s, buyer } = remadeAs({ extensions });
    windUp(s);
    expect([s.token.balanceOf(buyer), SOL - s.funds(buyer)]).toEqual([10n, 10_000n]);
  });
});

describe('a frozen account', () => {
  test('of one ticket holds up no other in its batch', () => {
    const s = instant();
    const [frozen, other] = s.buyersOf(1n, 1n);
    vm.send(s.preload(frozen, other));
    s.token.freeze(s.tokensOf(frozen));
    vm.at(END);
    vm.send(s.sweep(frozen, other));
    expect([s.ticket(frozen).hasTokens, s.ticket(other)]).toEqual([true, null]);
    s.token.thaw(s.tokensOf(frozen));
    windUp(s);
  });

  test('that is empty does not keep its ticket open', () => {
    const s = instant({ payment: {} });
    const buyer = s.listed();
    s.payment.freeze(s.paymentOf(buyer));
    windUp(s);
  });

  test('that holds a payment keeps it owed to the treasury', () => {
    const s = instant({ payment: {} });
    const [frozen, other] = s.buyersOf(1n, 2n);
    s.payment.freeze(s.paymentOf(frozen));
    vm.at(END);
    vm.send(s.sweep(frozen, other));
    expect([s.funds(s.treasury), s.ticket(frozen).swept]).toEqual([2000n, 0n]);
    s.payment.thaw(s.paymentOf(frozen));
    windUp(s);
    expect(s.funds(s.treasury)).toBe(3000n);
  });

  test('of a buyer or the treasury is passed over for another of the same owner', () => {
    const s = escrowed({ payment: {}, deposit: 10n });
    const [buyer] = s.buyersOf(30n);
    s.conclude();
    const owed = { tokens: [s.token, buyer], refund: [s.payment, buyer], proceeds: [s.payment, s.treasury] };
    for (const [mint, owner] of Object.values(owed)) mint.freeze(mint.accountOf(owner));
    const payees = {};
    for (const [name, [mint, owner]] of Object.entries(owed)) {
      if (name !== 'proceeds') expectRefusal(s.settle(buyer, payees), 'token:frozen');
      payees[name] = into(mint.openAnother(owner));
    }
    vm.send(s.settle(buyer, payees));
    expect(Object.values(payees).map(({ address }) => vm.tokens(address))).toEqual([10n, 20_000n, 10_000n]);
  });
});

describe('a permanent delegate', () => {
  test('that empties the vault after a success makes nobody pay for what it took', () => {
    const s = escrowed({ token: POWERS, deposit: 30n });
    const buyers = s.buyersOf(10n, 20n);
    s.conclude();
    s.token.seize(s.sale.vault, 15n);
    windUp(s);
    expect(buyers.map((buyer) => [s.token.balanceOf(buyer), SOL - s.funds(buyer)])).toEqual([
      [10n, 10_000n],
      [5n, 5000n],
    ]);
  });

  test('that takes a preload fails the purchase before any payment', () => {
    const s = instant({ token: POWERS });
    const buyer = s.listed();
    vm.send(s.preload(buyer));
    s.token.seize(s.tokensOf(buyer), TIER.limit);
    vm.at(START);
    expectRefusal(s.buy(buyer, 1n), 'token:insufficientFunds');
    windUp(s);
  });

  test('that takes part of a payment costs the treasury before the buyer', () => {
    const s = escrowed({ payment: POWERS, deposit: 10n });
    const [buyer] = s.buyersOf(30n);
    s.payment.seize(s.paymentOf(buyer), 4000n);
    windUp(s);
    expect([SOL - s.funds(buyer), s.funds(s.treasury)]).toEqual([10_000n, 6000n]);
  });
});
