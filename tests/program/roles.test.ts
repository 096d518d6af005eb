import { TOKEN_2022_PROGRAM_ID } from '@solana/spl-token';
import { BADGES, build, CREATED, END, instant, START, SUPPLY } from './support/scene.ts';
import { altered, expectRefusal, gains, SOL, vm } from './support/vm.ts';

/** Each of these succeeds as built, on a sale before its start. */
const SELLERS = {
  amend: (s) => build.amend(s.sale, { saleEnd: END + 1 }),
  resize: (s) => build.resize(s.sale, 0, 20),
  'freeze registration': (s) => build.setRegistration(s.sale, false),
  pause: (s) => build.setPaused(s.sale, true),
  'change the operator': (s) => build.setOperator(s.sale, s.stranger),
  'offer badges': (s) => build.setBadges(s.sale, BADGES),
  end: (s) => build.end(s.sale),
  cancel: (s) => build.cancel(s.sale),
  deposit: (s) => (s.token.open(s.seller, 1n), s.deposit(1n)),
  withdraw: (s) => s.withdraw(1n),
  remove: (s) => s.remove(s.registered()),
  close: (s) => (vm.at(CREATED + 1), s.close(s.stranger)),
};

const OPERATORS = {
  add: (s) => s.add(s.newcomer()),
  preload: (s) => s.preload(s.listed()),
  start: (s) => (vm.at(START - 1), build.start(s.sale, s.operator, 'sale')),
};

const BUYERS = {
  buy: (s, buyer) => s.buy(buyer, 1n),
  unregister: (s, buyer) => (vm.send(s.sweep(buyer)), vm.at(END), s.unregister(buyer)),
  'claim a badge': (s, buyer) => s.claimBadge(buyer),
};

describe('who may sign', () => {
  test.each(Object.entries(SELLERS))('only the seller may %s', (_, make) => {
    const s = instant();
    const instruction = make(s);
    for (const other of [s.operator, s.treasury, s.stranger])
      expectRefusal(altered(instruction, s.seller, other), 'notSeller');
    expectRefusal(altered(instruction, s.seller, { isSigner: false }), 'AccountNotSigner');
    vm.send(instruction);
  });

  test.each(Object.entries(OPERATORS))('only the seller and the present operator may %s', (_, make) => {
    const s = instant();
    const instruction = make(s);
    expectRefusal(altered(instruction, s.operator, s.stranger), 'notSellerOrOperator');
    expectRefusal(altered(instruction, s.operator, { isSigner: false }), 'AccountNotSigner');
    vm.send(build.setOperator(s.sale, null));
    expectRefusal(instruction, 'notSellerOrOperator');
    vm.send(altered(instruction, s.operator, s.seller));
  });

  test.each(Object.entries(BUYERS))("only a ticket's owner may %s", (_, make) => {
    const s = instant({ badges: BADGES });
    const [buyer] = s.buyersOf(1n);
    const instruction = make(s, buyer);
    for (const other of [s.seller, s.operator]) expectRefusal(altered(instruction, buyer, other), 'notTicketOwner');
    expectRefusal(altered(instruction, buyer, { isSigner: false }), 'AccountNotSigner');
    vm.send(instruction);
  });

  test('a wallet registers only itself', () => {
    const s = instant();
    const wallet = s.newcomer();
    expectRefusal(altered(s.register(wallet), wallet, s.stranger), 'wrongAccount');
    expectRefusal(altered(s.register(wallet), wallet, { isSigner: false }), 'AccountNotSigner');
  });

  test('the budget goes back on the seller’s signature, or for anyone after the end', () => {
    const [s, signed] = [instant(), instant()];
    expectRefusal(build.refundBudget(s.sale), 'saleNotEnded');
    vm.send(altered(build.refundBudget(signed.sale), signed.seller, { isSigner: true }));
    vm.at(END);
    expectRefusal(altered(build.refundBudget(s.sale), s.seller, s.stranger), 'notSeller');
    expect(
      gains(
        () => [vm.lamports(s.seller)],
        () => vm.send(build.refundBudget(s.sale)),
      ),
    ).toEqual([SOL / 10n]);
  });
});

/** A sale in which the named instruction succeeds for the first of two buyers. */
function ready(name, options) {
  const isEscrowed = ['commit', 'tally', 'resolve', 'settle', 'release'].includes(name);
  const vesting = { initialBps: 5000, cliff: 0, duration: 10 };
  const s = instant({ ...options, escrow: isEscrowed ? { vesting } : null, deposit: isEscrowed ? 100n : SUPPLY });
  const [buyer] = s.buyersOf(100n, 100n);
  if (!isEscrowed && name !== 'preload') vm.send(s.preload(...s.buyers));
  if (['tally', 'resolve', 'sweep', 'sweepVault', 'withdraw'].includes(name)) vm.at(END);
  if (name === 'resolve') vm.send(s.tally(...s.buyers));
  if (name === 'remove') vm.send(s.sweep(buyer));
  if (name === 'settle' || name === 'release') s.conclude();
  if (name === 'release') vm.send(s.settle(buyer));
  if (name === 'release') vm.at(END + 5);
  const special = {
    add: () => s.add(s.newcomer()),
    buy: () => s.buy(buyer, 1n),
    commit: () => s.buy(buyer, 1n),
    resolve: () => build.resolve(s.sale),
    sweepVault: () => s.sweepVault(),
    withdraw: () => s.withdraw(1n),
  };
  return { s, instruction: special[name]?.() ?? s[name](buyer) };
}

/** An account of the sale, and one of the same kind that a thief would put in its place. */
const SWAPS = {
  ledger: (s, other) => [s.sale.ledger, other.sale.ledger, 'wrongAccount'],
  budget: (s, other) => [s.sale.budget, other.sale.budget, 'wrongAccount'],
  vault: (s) => [s.sale.vault, s.tokensOf(s.buyers[1]), 'wrongAccount'],
  mint: (s, other) => [s.token.mint, other.token.mint, 'wrongAccount'],
  'token program': (s) => [s.token.program, TOKEN_2022_PROGRAM_ID, 'wrongAccount'],
  ticket: (s, other) => [s.ticketOf(s.buyers[0]), other.ticketOf(other.buyers[0]), 'foreignTicket'],
  preload: (s) => [s.tokensOf(s.buyers[0]), s.tokensOf(s.buyers[1]), 'wrongAccount'],
  'payment account': (s) => [s.paymentOf(s.buyers[0]), s.paymentOf(s.buyers[1]), 'wrongAccount'],
  'payment mint': (s, other) => [s.payment.mint, other.token.mint, 'wrongAccount'],
  treasury: (s) => [s.treasury, s.stranger, 'wrongAccount'],
  'rent payer': (s) => [s.seller, s.stranger, 'wrongAccount'],
  'refunded wallet': (s) => [s.buyers[0], s.stranger, 'wrongAccount'],
  "buyer's tokens": (s) => [s.token.accountOf(s.buyers[0]), s.token.open(s.stranger), 'wrongRecipient'],
  "seller's tokens": (s) => [s.token.accountOf(s.seller), s.token.open(s.stranger), 'wrongRecipient'],
  "treasury's tokens": (s) => [s.token.accountOf(s.treasury), s.token.open(s.seller), 'wrongRecipient'],
  "buyer's payment": (s) => [s.payment.accountOf(s.buyers[0]), s.payment.open(s.stranger), 'wrongRecipient'],
  "treasury's payment": (s) => [s.payment.accountOf(s.treasury), s.payment.open(s.seller), 'wrongRecipient'],
};

describe('which accounts may stand in', () => {
  test.each([
    ['add', 'SOL', ['ledger', 'budget']],
    ['add', 'a token', ['payment mint']],
    ['preload', 'SOL', ['budget', 'vault', 'mint', 'token program', 'ticket', 'preload']],
    ['buy', 'SOL', ['mint', 'token program', 'ticket', 'preload', "buyer's tokens"]],
    ['commit', 'a token', ['ticket', 'payment account', 'payment mint']],
    ['sweep', 'SOL', ['ledger', 'vault', 'mint', 'token program', 'ticket', 'preload', 'treasury', 'rent payer']],
    ['sweep', 'a token', ['payment account', 'payment mint', "treasury's payment"]],
    ['remove', 'SOL', ['ledger', 'budget', 'vault', 'ticket', 'preload']],
    ['tally', 'SOL', ['ledger', 'ticket']],
    ['resolve', 'SOL', ['ledger', 'vault', 'mint']],
    ['settle', 'SOL', ['ledger', 'vault', 'ticket', 'treasury', 'refunded wallet', "buyer's tokens"]],
    ['settle', 'a token', ['payment account', "buyer's payment", "treasury's payment"]],
    ['release', 'SOL', ['ledger', 'vault', 'ticket', "buyer's tokens"]],
    ['sweepVault', 'SOL', ['ledger', 'vault', "treasury's tokens"]],
    ['withdraw', 'SOL', ['ledger', 'vault', "seller's tokens"]],
  ])('%s, paid in %s, refuses another %j', (name, paidIn, swaps) => {
    const other = instant();
    other.listed();
    const { s, instruction } = ready(name, paidIn === 'SOL' ? {} : { payment: {} });
    for (const swap of swaps) {
      const [own, substitute, error] = SWAPS[swap](s, other);
      expect([swap, vm.attempt(altered(instruction, own, substitute))]).toEqual([swap, error]);
    }
    vm.send(instruction);
  });

  test("a purchase cannot take another ticket's preload for the vault", () => {
    const s = instant();
    const [thief, victim] = s.buyersOf(1n, 1n);
    vm.send(s.preload(victim));
    expectRefusal(altered(s.buy(thief, 1n), s.sale.vault, s.tokensOf(victim)), 'wrongAccount');
  });

  test('an account of another kind or program is no ticket', () => {
    const { s, instruction } = ready('sweep', {});
    const ticket = s.ticketOf(s.buyers[0]);
    expectRefusal(altered(instruction, ticket, s.sale.ledger), 'AccountDiscriminatorMismatch');
    expectRefusal(altered(instruction, ticket, s.sale.vault), 'AccountOwnedByWrongProgram');
  });
});
