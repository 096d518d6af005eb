// Faults that a design with one account for each buyer invites.
import { getTransferFeeConfig } from '@solana/spl-token';
import { ComputeBudgetProgram, SystemProgram } from '@solana/web3.js';
import { build, CREATED, END, escrowed, instant, START, SUPPLY, TIER } from '../support/scene.ts';
import { altered, expectRefusal, gains, SOL, vm } from '../support/vm.ts';
import { windUp } from '../support/wind-up.ts';

const emptyWallet = (fromPubkey) =>
  vm.send(SystemProgram.transfer({ fromPubkey, toPubkey: vm.outsider, lamports: vm.lamports(fromPubkey) }));

describe('a stranger’s gifts', () => {
  test('raise no limit and no total of an instant sale, and block no closing', () => {
    const s = instant({ payment: {} });
    const [buyer] = s.buyersOf(10n);
    vm.send(s.preload(buyer));
    s.token.mintTo(s.tokensOf(buyer), 7n);
    s.payment.mintTo(s.paymentOf(buyer), 5n);
    const { address, ledger, budget, vault } = s.sale;
    for (const account of [address, ledger, budget, vault, s.ticketOf(buyer), s.tokensOf(buyer), s.paymentOf(buyer)])
      vm.give(account, 1n);
    expectRefusal(s.buy(buyer, TIER.limit - 9n), 'overLimit');
    vm.at(END);
    vm.send(s.sweep(buyer));
    expect(s.ledger.closed).toEqual({ sold: 10n, raised: 10_000n, buyers: 1 });
    windUp(s);
    expect([s.token.balanceOf(s.treasury), s.funds(s.treasury), vm.lamports(s.seller)]).toEqual([
      SUPPLY - 3n,
      10_005n,
      3n * SOL + 7n,
    ]);
  });

  test('change neither the fills nor the soft cap of an escrowed sale', () => {
    const [s, short] = [escrowed({ deposit: 10n }), escrowed({ escrow: { softCap: 2000n } })];
    const [[buyer], [other]] = [s.buyersOf(30n), short.buyersOf(1n)];
    s.token.mintTo(s.sale.vault, 1000n);
    vm.give(short.ticketOf(other), SOL);
    expect(short.conclude()).toBe('softCapMissed');
    windUp(s);
    expect(s.token.balanceOf(buyer)).toBe(10n);
  });
});

test.each([
  ['preload', instant, START],
  ['remove', instant, START],
  ['sweep', instant, END],
  ['tally', escrowed, END],
])('a batch to %s refuses a ticket twice, one of another sale, and none', (name, create, time) => {
  const [s, other] = [create(), create()];
  const [first, second, foreign] = [s.listed(), s.listed(), other.listed()];
  vm.at(time);
  expectRefusal(s[name](first, second, first), 'duplicateTicket');
  expectRefusal(altered(s[name](first, second), s.ticketOf(second), other.ticketOf(foreign)), 'foreignTicket');
  expectRefusal(altered(s[name](first), s.ticketOf(first), { isWritable: false }), 'AccountNotMutable');
  expectRefusal(s[name](), 'wrongAccount');
});

test('a ticket is tallied once, and none is created or closed while the tally runs', () => {
  const s = escrowed();
  const [[buyer], idle] = [s.buyersOf(10n), s.registered()];
  vm.at(END);
  vm.send(s.tally(buyer));
  vm.send(s.tally(buyer));
  expect(s.ledger).toMatchObject({ tallied: 1, demand: [10n, 0n, 0n, 0n, 0n] });
  for (const join of [s.add, s.register]) expectRefusal(join(s.newcomer()), 'saleEnded');
  for (const leave of [s.remove, s.unregister, s.sweep]) expectRefusal(leave(idle), 'outcomePending');
});

test('withheld fees are harvested to the mint, so tickets and the vault close', () => {
  const s = instant({ token: { extensions: { transferFee: { basisPoints: 100 } } } });
  vm.send(s.preload(s.listed()));
  windUp(s);
  // The deposit, the preload and its return.
  expect(getTransferFeeConfig(s.token.state).withheldAmount).toBe(1000n + 102n + 100n);
});

test('a sale made again at one address meets no old ticket and no pending purchase', () => {
  const s = instant({ times: { saleStart: 'now' } });
  const buyer = s.listed();
  const pending = s.buy(buyer, 1n);
  expectRefusal(s.close(), 'ticketsRemain');
  vm.send(s.remove(buyer));
  expectRefusal(s.close(), 'saleTooNew');
  vm.at(CREATED);
  s.token.open(s.seller, SUPPLY);
  vm.send(s.close());
  vm.send(s.create());
  vm.send(s.add(buyer));
  expectRefusal(pending, 'saleReplaced');
  vm.send(s.buy(buyer, 1n));
});

test('a closed ticket that is paid rent in the same transaction stays closed', () => {
  const s = instant();
  const buyer = s.registered();
  vm.at(START);
  const revive = SystemProgram.transfer({ fromPubkey: buyer, toPubkey: s.ticketOf(buyer), lamports: vm.rent(160) });
  expect(vm.attempt(s.unregister(buyer), revive, s.buy(buyer, 1n))).toBe('AccountOwnedByWrongProgram');
});

test.each([instant, escrowed])(
  'a wallet may put its own instructions and accounts around a purchase (%p)',
  (create) => {
    const s = create();
    const buyer = s.listed();
    vm.at(START);
    const purchase = s.buy(buyer, 5n);
    purchase.keys.push({ pubkey: vm.address(), isSigner: false, isWritable: false });
    const tip = SystemProgram.transfer({ fromPubkey: buyer, toPubkey: s.ticketOf(buyer), lamports: 1n });
    vm.send(ComputeBudgetProgram.setComputeUnitLimit({ units: 100_000 }), tip, purchase, tip, purchase, tip);
    expect(s.ticket(buyer)).toMatchObject({ bought: 10n, paid: 10_000n });
  },
);

describe('a payment too small to open an empty wallet', () => {
  test.each([instant, escrowed])('waits in the ledger until the treasury can take it (%p)', (create) => {
    const s = create({ treasury: vm.address() });
    const [small, large] = s.buyersOf(1n, 5000n);
    const collect = (buyer) => vm.send(create === instant ? s.sweep(buyer) : s.settle(buyer));
    if (create === escrowed) s.conclude();
    collect(small);
    expect([s.ledger.heldProceeds, s.funds(s.treasury)]).toEqual([1000n, 0n]);
    collect(large);
    expect([s.ledger.heldProceeds, s.funds(s.treasury)]).toEqual([0n, 5_001_000n]);
  });

  test('is never refunded to the seller, and is made up from rent when the sale closes', () => {
    const s = instant({ treasury: vm.address() });
    const [buyer] = s.buyersOf(1n);
    vm.at(END);
    vm.send(s.sweep(buyer), build.refundBudget(s.sale));
    expect(s.ledger.heldProceeds).toBe(1000n);
    windUp(s);
    expect(s.funds(s.treasury)).toBe(vm.rent(0));
  });

  test('holds up only that buyer’s refund, until their ticket’s rent or a transfer goes with it', () => {
    const s = escrowed();
    const [[listed, other], registered] = [s.buyersOf(1n, 1n), s.registered()];
    vm.send(s.buy(registered, 1n), build.cancel(s.sale));
    [listed, registered].forEach(emptyWallet);
    expectRefusal(s.settle(listed), 'InsufficientFundsForRent');
    vm.send(s.settle(other));
    vm.send(s.settle(registered), s.sweep(registered));
    vm.give(listed, vm.rent(0));
    windUp(s);
    expect([listed, registered].map(s.funds)).toEqual([vm.rent(0) + 1000n, vm.rent(160) + 1000n]);
  });
});

test.each(['add', 'register'])(
  'neither the operator nor a buyer gains rent when they %s, preload and leave',
  (join) => {
    const s = instant({ payment: {} });
    const buyer = s.newcomer();
    const readings = () => [
      vm.lamports(buyer),
      vm.lamports(s.operator),
      vm.lamports(s.seller) + vm.lamports(s.sale.budget),
    ];
    const changes = gains(readings, () => {
      for (let round = 0; round < 3; round++) {
        vm.send(s[join](buyer));
        vm.send(s.preload(buyer));
        const claimingRent = build.unregister(s.sale, { ...s.ticket(buyer), selfRegistered: join === 'add' });
        expectRefusal(claimingRent, 'wrongAccount');
        vm.send(s.unregister(buyer));
      }
    });
    expect(changes).toEqual([0n, 0n, 0n]);
  },
);
