// A buyer who has closed an account is paid at the expense of the ticket's rent, which can be spent once.
import { END, escrowed, START } from './support/scene.ts';
import { altered, expectRefusal, gains, SOL, vm } from './support/vm.ts';
import { windUp } from './support/wind-up.ts';

const [ACCOUNT, TICKET] = [vm.rent(165), vm.rent(160)];
const VESTING = { vesting: { initialBps: 5000, cliff: 100, duration: 0 } };

function closedBy(join, amount, options = {}) {
  const s = escrowed(options);
  const buyer = s[join]();
  vm.at(START);
  vm.send(s.buy(buyer, amount));
  s.token.close(buyer);
  s.conclude();
  const costOf = (by) =>
    -gains(
      () => [vm.lamports(by)],
      () => vm.send(s.reopen(buyer, by)),
    )[0];
  return { s, buyer, costOf };
}

test('a buyer’s own rent pays for their account, whoever opens it', () => {
  const { s, buyer, costOf } = closedBy('registered', 10n);
  expect(costOf(s.stranger)).toBe(ACCOUNT - TICKET);
  expect([s.ticket(buyer), s.token.balanceOf(buyer), SOL - vm.lamports(buyer)]).toEqual([null, 10n, TICKET + 10_000n]);
  windUp(s);
  expect([s.funds(s.treasury), vm.lamports(s.seller)]).toEqual([SOL + 10_000n, 3n * SOL]);
});

test.each([
  ['operator', 5000n, ACCOUNT - TICKET],
  ['operator', 10n, ACCOUNT - 10_000n],
  ['stranger', 5000n, ACCOUNT],
])('the seller’s rent repays the %s of a purchase of %d no more than was paid', (who, amount, cost) => {
  const { s, costOf } = closedBy('listed', amount);
  expect(costOf(s[who])).toBe(cost);
});

test.each([
  ['SOL', undefined, ACCOUNT - TICKET, ACCOUNT],
  ['a token', {}, 0n, ACCOUNT - TICKET],
])('with vesting and a payment in %s, no more is repaid in all than the ticket’s rent', (_, payment, first, second) => {
  const { s, buyer, costOf } = closedBy('registered', 5000n, { escrow: VESTING, payment });
  const treasuryHad = s.funds(s.treasury);
  expect(costOf(s.operator)).toBe(first);
  expect(s.token.balanceOf(buyer)).toBe(2500n);
  s.token.burn(buyer);
  s.token.close(buyer);
  vm.at(END + 100);
  expect(costOf(s.operator)).toBe(second);
  expect([s.ticket(buyer), s.token.balanceOf(buyer), s.funds(s.treasury) - treasuryHad]).toEqual([
    null,
    2500n,
    5_000_000n,
  ]);
  windUp(s);
});

test('a ticket whose payment account has gone to open another is swept like any', () => {
  const { s, buyer, costOf } = closedBy('registered', 5000n, { escrow: VESTING, payment: {} });
  costOf(s.operator);
  windUp(s);
  expect(s.token.balanceOf(buyer)).toBe(5000n);
});

test('nothing is repaid for an account that exists or receives nothing', () => {
  const { s, buyer, costOf } = closedBy('registered', 5000n, { escrow: { softCap: 9_000_000n } });
  expect(costOf(s.stranger)).toBe(ACCOUNT);
  expect(vm.lamports(buyer)).toBe(SOL);

  const open = closedBy('registered', 5000n);
  open.s.token.open(open.buyer);
  expect(open.costOf(open.s.stranger)).toBe(0n);
});

test('neither the account nor what is left of the rent goes to anyone else', () => {
  const { s, buyer } = closedBy('listed', 5000n);
  expectRefusal(altered(s.reopen(buyer), s.seller, s.stranger), 'wrongAccount');
  expectRefusal(altered(s.reopen(buyer), buyer, s.stranger), 'wrongAccount');
  expectRefusal(altered(s.reopen(buyer), s.treasury, s.stranger), 'wrongAccount');
});

test('a sponsor is never left shorter than they allowed', () => {
  const { s, buyer } = closedBy('registered', 5000n);
  expectRefusal(s.reopen(buyer, s.operator, ACCOUNT - TICKET - 1n), 'costTooHigh');
  vm.send(s.reopen(buyer, s.operator, ACCOUNT - TICKET));
});
