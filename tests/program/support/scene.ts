import { decodeToken } from '../../../bot/sale/accounts/token.ts';
import * as wicket from '../../../bot/sale/index.ts';
import { Mint, type MintOptions } from './mint.ts';
import { DAY, remembered, SOL, U64_MAX, vm } from './vm.ts';

export const build = wicket.instructions;

export const CREATED = 1_800_000_000;
export const START = CREATED + 1000;
export const END = START + 1000;
/** 1,000 base units of payment for each base unit of the token. */
export const TIER = { name: 'All', seats: 10, price: { payment: 1000n, tokens: 1n }, limit: 10_000n };
export const SUPPLY = 100_000n;
export const BADGES = {
  window: DAY,
  thresholds: [2_000_000n, 4_000_000n, 6_000_000n],
  name: 'Early',
  uri: 'https://example.org/',
};

/** A token account as the instruction builders take it. */
export const into = (address) => ({ address, demandsMemo: false });

type Options = Partial<wicket.SaleTerms> & {
  token?: MintOptions;
  payment?: MintOptions;
  tier?: Partial<wicket.TierTerms>;
};

/** A sale with its cast, and its instructions with the usual accounts. Methods named for an instruction only build it. */
export class Scene {
  seller = vm.wallet(3n * SOL);
  operator = vm.wallet();
  stranger = vm.wallet();
  buyers = [];
  treasury;
  token;
  payment;
  terms;
  key;
  #seen;

  /** Everything but the sale itself, which `create` makes. */
  constructor({ token, payment, tier, ...terms }: Options = {}) {
    vm.at(CREATED);
    this.treasury = terms.treasury ?? vm.wallet();
    this.token = new Mint(token);
    this.payment = payment ? new Mint(payment) : null;
    this.terms = {
      id: 1n,
      mint: this.token.mint,
      paymentMint: this.payment?.mint,
      treasury: this.treasury,
      operator: this.operator,
      tiers: [{ ...TIER, ...tier }],
      allowRegistration: true,
      deposit: SUPPLY,
      budget: SOL / 10n,
      ...terms,
      times: { saleStart: START, saleEnd: END, ...terms.times },
    };
    this.key = { programId: wicket.PROGRAM_ID, address: wicket.saleAddress(wicket.PROGRAM_ID, this.seller, 1n) };
    this.token.open(this.seller, this.terms.deposit);
    for (const mint of [this.token, this.payment]) mint?.open(this.treasury);
  }

  /** The terms now, or as last seen once the sale is closed. */
  get sale() {
    const account = vm.account(this.key.address);
    if (account && !this.#seen?.data.equals(account.data)) {
      this.#seen = { data: account.data, sale: wicket.decodeSale(this.key, account) };
    }
    return this.#seen.sale;
  }

  get ledger() {
    return wicket.decodeLedger(wicket.PROGRAM_ID, vm.account(this.sale.ledger));
  }

  get vault() {
    return vm.tokens(this.token.accountOf(this.key.address));
  }

  /** What the TypeScript rules judge by. */
  get view() {
    const { now, epoch } = vm.clock;
    const token = decodeToken(this.token.mint, vm.account(this.token.mint), null, epoch);
    return { sale: this.sale, ledger: this.ledger, token, vault: { amount: this.vault, isFrozen: false }, now };
  }

  ticketOf = remembered((buyer) => wicket.ticketAddress(this.key, buyer));
  tokensOf = remembered((buyer) => wicket.ticketTokensAddress(this.key, this.ticketOf(buyer)));
  paymentOf = remembered((buyer) => wicket.ticketPaymentAddress(this.key, this.ticketOf(buyer)));
  badgeOf = remembered((buyer) => wicket.badgeAddresses(this.sale, buyer));
  ticket = (buyer) => wicket.decodeTicket(wicket.PROGRAM_ID, this.ticketOf(buyer), vm.account(this.ticketOf(buyer)));
  /** A wallet's balance in what the sale is paid in. */
  funds = (wallet) => (this.payment ? this.payment.balanceOf(wallet) : vm.lamports(wallet));

  /** A wallet with money and a token account, but no ticket. */
  newcomer(money = SOL) {
    const wallet = vm.wallet(this.payment ? SOL : money);
    this.token.open(wallet);
    this.payment?.open(wallet, money);
    this.buyers.push(wallet);
    return wallet;
  }

  /** A buyer whom the operator has added. */
  listed(entry = {}) {
    const wallet = this.newcomer();
    vm.send(this.add(wallet, entry));
    return wallet;
  }

  registered() {
    const wallet = this.newcomer();
    vm.send(this.register(wallet));
    return wallet;
  }

  /** Listed buyers who have bought these amounts, at the start if that is still to come. */
  buyersOf(...amounts) {
    vm.at(Math.max(START, vm.clock.now));
    return amounts.map((amount) => {
      const buyer = this.listed();
      vm.send(this.buy(buyer, amount));
      return buyer;
    });
  }

  /** Reaches the end, tallies every ticket and returns the outcome. */
  conclude() {
    vm.at(Math.max(this.sale.schedule.saleEnd, vm.clock.now));
    for (const buyer of this.buyers.filter(this.ticket)) vm.send(this.tally(buyer));
    vm.send(build.resolve(this.sale));
    return this.ledger.outcome;
  }

  #row = (buyer) => this.ticket(buyer) ?? { address: this.ticketOf(buyer), buyer, selfRegistered: false };
  #paymentTo = (wallet) => this.payment && into(this.payment.accountOf(wallet));
  #tokensTo = (wallet) => into(this.token.accountOf(wallet));

  create = (changes = {}) =>
    build.create(
      wicket.PROGRAM_ID,
      this.seller,
      { ...this.terms, ...changes },
      this.token,
      this.token.accountOf(this.seller),
    );
  deposit = (amount) => build.deposit(this.sale, this.token.accountOf(this.seller), amount);
  withdraw = (amount, to = this.#tokensTo(this.seller)) => build.withdraw(this.sale, to, amount);
  add = (wallet, { by = this.operator, ...entry } = {}) => build.add(this.sale, by, [{ wallet, tier: 0, ...entry }]);
  register = (buyer) => build.register(this.sale, this.#row(buyer));
  preload = (...buyers) => build.preload(this.sale, this.operator, buyers.map(this.ticketOf));
  buy = (buyer, amount, order = {}) =>
    build.buy(this.sale, this.#row(buyer), {
      amount,
      maxCost: U64_MAX,
      tokens: this.#tokensTo(buyer),
      payment: this.payment?.accountOf(buyer) ?? null,
      usesVault: true,
      ...order,
    });
  exit = (buyer, to = this.#paymentTo(buyer)) => build.exit(this.sale, this.#row(buyer), to);
  acceptFee = (buyer, bps, maximum = U64_MAX) => build.acceptFee(this.sale, this.#row(buyer), { bps, maximum });
  reopen = (buyer, by = this.operator, maxOutlay = U64_MAX) =>
    build.reopen(
      this.sale,
      this.#row(buyer),
      by,
      {
        tokens: this.#tokensTo(buyer),
        refund: this.#paymentTo(buyer),
        proceeds: this.#paymentTo(this.treasury),
      },
      maxOutlay,
    );
  tally = (...buyers) => build.tally(this.sale, buyers.map(this.ticketOf));
  settle = (buyer, payees = {}) =>
    build.settle(this.sale, this.#row(buyer), {
      tokens: this.#tokensTo(buyer),
      refund: this.#paymentTo(buyer),
      proceeds: this.#paymentTo(this.treasury),
      ...payees,
    });
  release = (buyer, to = this.#tokensTo(buyer)) => build.release(this.sale, this.#row(buyer), to);
  sweep = (...buyers) => build.sweep(this.sale, buyers.map(this.#row), this.#paymentTo(this.treasury));
  remove = (...buyers) => build.remove(this.sale, buyers.map(this.#row), this.#paymentTo(this.treasury));
  unregister = (buyer) => build.unregister(this.sale, this.#row(buyer), this.#paymentTo(this.treasury));
  claimBadge = (buyer) => build.claimBadge(this.sale, this.#row(buyer));
  sweepVault = (to = this.#tokensTo(this.treasury)) => build.sweepVault(this.sale, to);
  close = (recipient = this.seller) => build.close(this.sale, this.#tokensTo(this.treasury), recipient);
}

/** An instant sale, before its start. */
export function instant(options: Options = {}) {
  const scene = new Scene(options);
  vm.send(scene.create());
  if (options.escrow?.allowExit) vm.send(build.allowExit(scene.sale));
  if (options.badges) vm.send(build.setBadges(scene.sale, options.badges));
  return scene;
}

export const escrowed = (options: Options = {}) => instant({ escrow: {}, ...options });
