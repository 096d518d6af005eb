import { NATIVE_MINT, createSyncNativeInstruction, TOKEN_PROGRAM_ID } from '@solana/spl-token';
import { Mint } from './support/mint.ts';
import { build, END, escrowed, instant, Scene, START, SUPPLY, TIER } from './support/scene.ts';
import { expectRefusal, gains, SOL, vm } from './support/vm.ts';
import { expectNothingLeft, windUp } from './support/wind-up.ts';

const KINDS = [instant, escrowed].flatMap((create) => [
  [create, 'a classic token for SOL', {}],
  [create, 'Token-2022 for a classic token', { token: { extensions: {} }, payment: {} }],
  [create, 'a classic token for Token-2022', { payment: { extensions: {} } }],
]);

test.each(KINDS)('%p sale of %s: everyone ends with exactly their due, rent included', (create, _, options) => {
  const s = create(options);
  const [listed, registered, idle] = [s.listed(), s.registered(), s.registered()];
  if (create === instant) vm.send(s.preload(listed, registered, idle));
  vm.at(START);
  vm.send(s.buy(listed, 1000n));
  vm.send(s.buy(registered, TIER.limit));
  const treasuryHad = s.funds(s.treasury);
  windUp(s);
  expect([listed, registered, idle, s.treasury].map((owner) => s.token.balanceOf(owner))).toEqual([
    1000n,
    10_000n,
    0n,
    89_000n,
  ]);
  expect([listed, registered, idle].map(s.funds)).toEqual([SOL - 1_000_000n, SOL - 10_000_000n, SOL]);
  expect(s.funds(s.treasury) - treasuryHad).toBe(11_000_000n);
  expect([s.seller, s.operator, idle].map((wallet) => vm.lamports(wallet))).toEqual([3n * SOL, SOL, SOL]);
});

test('a sweep while the sale is open moves each payment once and leaves the ticket to buy on', () => {
  const s = instant();
  const [buyer] = s.buyersOf(10n);
  vm.send(s.preload(buyer));
  const swept = () =>
    gains(
      () => [vm.lamports(s.treasury)],
      () => vm.send(s.sweep(buyer)),
    )[0];
  expect([swept(), swept()]).toEqual([10_000n, 0n]);
  vm.send(s.buy(buyer, 5n, { usesVault: false }));
  expect(swept()).toBe(5000n);
});

test('the ledger keeps the totals of closed tickets', () => {
  const s = instant();
  s.buyersOf(10n, 20n);
  s.listed();
  vm.at(END);
  vm.send(s.sweep(...s.buyers));
  expect(s.ledger).toMatchObject({ tickets: 0, closed: { sold: 30n, raised: 30_000n, buyers: 2 } });
});

test('without the seller, anyone can return all but the rent of the sale’s own three accounts', () => {
  const s = instant();
  vm.send(s.preload(s.registered(), s.listed()));
  vm.at(END);
  for (const instruction of [s.sweep(...s.buyers), s.sweepVault(), build.refundBudget(s.sale)]) vm.send(instruction);
  const { address, ledger, vault } = s.sale;
  const rent = [address, ledger, vault].reduce((sum, account) => sum + vm.rent(vm.account(account).data.length), 0n);
  expect([s.token.balanceOf(s.treasury), vm.lamports(s.seller)]).toEqual([SUPPLY, 3n * SOL - rent]);
});

test('a sale closes only with no tickets, and gives its rent to whom the seller names', () => {
  const s = instant();
  const [buyer, recipient] = [s.registered(), vm.address()];
  vm.at(END);
  expectRefusal(s.close(), 'ticketsRemain');
  vm.send(s.sweep(buyer));
  expectRefusal(s.close(s.sale.budget), 'wrongAccount');
  vm.send(s.close(recipient));
  expectNothingLeft(s);
  expect(vm.lamports(recipient) + vm.lamports(s.seller)).toBe(3n * SOL);
});

test('one wallet can be seller, treasury, operator and buyer', () => {
  const s = new Scene({ escrow: {}, deposit: 100n });
  s.treasury = s.operator = s.seller;
  s.buyers.push(s.seller);
  vm.send(s.create({ treasury: s.seller, operator: s.seller }));
  vm.at(START);
  vm.send(s.add(s.seller), s.buy(s.seller, 300n));
  windUp(s);
  expect([vm.lamports(s.seller), s.token.balanceOf(s.seller)]).toEqual([3n * SOL, 100n]);
});

test('wrapped SOL works as the payment token', () => {
  const s = new Scene();
  s.payment = Object.assign(new Mint(), { mint: NATIVE_MINT, program: TOKEN_PROGRAM_ID });
  s.payment.mintTo = (account, amount) => (vm.give(account, amount), vm.send(createSyncNativeInstruction(account)));
  s.payment.open(s.treasury);
  vm.send(s.create({ paymentMint: NATIVE_MINT }));
  s.buyersOf(10n);
  windUp(s);
  expect([s.funds(s.treasury), vm.lamports(s.seller)]).toEqual([10_000n, 3n * SOL]);
});
