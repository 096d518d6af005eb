// An escrowed sale whose seller is also the token's issuer, and does whatever either can.
import * as spl from '@solana/spl-token';
import { SystemInstruction, SystemProgram } from '@solana/web3.js';
import { Refusal } from '../../../bot/sale/index.ts';
import { draftsFor } from '../support/drafts.ts';
import { build, escrowed, START } from '../support/scene.ts';
import { DAY, HIGH_RENT, LOW_RENT, SOL, vm } from '../support/vm.ts';
import { expectNothingLeft } from '../support/wind-up.ts';
import { held, total } from './model.ts';

const YEAR_9999 = 253_402_300_799;
const PRICE = 20_000n;
const FEES = [0, 100, 101, 5000, 10_000];

const freezing = ({ mint, issuer, program }, account, freezes) =>
  (freezes ? spl.createFreezeAccountInstruction : spl.createThawAccountInstruction)(account, mint, issuer, [], program);

/** Each gives instructions to attempt, or does its work itself. Whether the program takes them is up to it. */
export const ATTACKS = {
  freezeBuyer: (s, { wallet, flag }) => freezing(s.token, s.token.accountOf(wallet), flag),
  freezeVault: (s, { flag }) => freezing(s.token, s.sale.vault, flag),
  freezeTreasury: (s, { flag }) => s.payment && freezing(s.payment, s.payment.accountOf(s.treasury), flag),
  freezeByDefault: (s, { flag }) => s.token.freezeByDefault(flag),
  pauseToken: (s, { flag }) => s.token.setPaused(flag),
  setFee: (s, { small }) => s.sale.token.hasFee && s.token.setFee(FEES[small]),
  twoEpochs: () => vm.at(vm.clock.now, 2n),
  setRent: (_, { flag }) => vm.setRent(flag ? HIGH_RENT : LOW_RENT),
  pauseSale: (s, { flag }) => build.setPaused(s.sale, flag),
  moveEnd: (s, { small }) =>
    build.amend(s.sale, { saleEnd: [YEAR_9999, ...[1, 2, 29, 31].map((days) => START + days * DAY)][small] }),
  start: (s) => build.start(s.sale, s.seller, 'sale'),
  end: (s) => build.end(s.sale),
  cancel: (s) => build.cancel(s.sale),
  deposit: (s, { amount }) => s.deposit(amount),
  withdraw: (s, { amount }) => s.withdraw(amount),
  remove: (s, { wallet }) => s.remove(wallet),
  tally: (s) => s.tally(...s.buyers.filter(s.ticket)),
  resolve: (s) => build.resolve(s.sale),
  settle: (s, { wallet }) => s.settle(wallet),
  settleWithNoAccounts: (s, { wallet }) => s.settle(wallet, { tokens: null, proceeds: null }),
  release: (s, { wallet }) => s.release(wallet),
  sweep: (s, { wallet }) => s.sweep(wallet),
  sweepVault: (s) => s.sweepVault(),
};

const unlessRefused = (drafting) =>
  drafting.catch((error) => (error instanceof Refusal ? null : Promise.reject(error)));

export class HostileRun {
  scene;
  /** What has happened in the run, for the test to check that its runs were not all dull. */
  seen = new Set();
  #drafts;
  #books = new Map();
  #treasuryHad;

  constructor({ fee, spl: inToken, vesting, softCap, deposit, allowExit }) {
    vm.setRent(LOW_RENT);
    const extensions = {
      pausable: true,
      defaultState: 'initialized',
      ...(fee && { transferFee: { basisPoints: 100 } }),
    };
    const s = escrowed({
      token: { extensions },
      payment: inToken ? {} : undefined,
      escrow: { vesting, softCap, allowExit },
      tier: { price: { payment: PRICE, tokens: 1n } },
      times: { saleEnd: START + DAY },
      deposit,
    });
    s.token.open(s.seller, 10_000n);
    for (const join of [s.listed, s.listed, s.registered, s.registered]) {
      this.#books.set(join.call(s), { agreedBps: 0n, gross: 0n, withheld: 0n, rentGiven: 0n });
    }
    [this.scene, this.#drafts, this.#treasuryHad] = [s, draftsFor(s), s.funds(s.treasury)];
  }

  async step(name, choices) {
    const wallet = this.scene.buyers[choices.buyer];
    if (name === 'buy') return this.#buy(wallet, choices.amount);
    if (name === 'claim') return this.#claim(wallet);
    if (name === 'wait') return vm.at(vm.clock.now + [100, 3600, DAY, 3 * DAY, 7 * DAY][choices.small]);
    const made = name === 'exit' ? this.scene.exit(wallet) : ATTACKS[name](this.scene, { ...choices, wallet });
    if (made && this.#attempt(wallet, [made])) this.seen.add(name);
  }

  /** The buyers act alone: out at once if the end is distant, and otherwise a claim seven days after it. */
  async rescue() {
    const s = this.scene;
    const { saleEnd } = s.sale.schedule;
    if (saleEnd - vm.clock.now > 30 * DAY) {
      for (const wallet of s.buyers.filter((buyer) => s.ticket(buyer)?.bought)) vm.send(s.exit(wallet));
      this.seen.add('left a distant end');
      // All that can stay is what a ticket needs of a rent that has risen.
      for (const ticket of s.buyers.map(s.ticket).filter(Boolean)) {
        expect(ticket.paid).toBeLessThanOrEqual(288n * (HIGH_RENT - LOW_RENT));
      }
      vm.send(build.cancel(s.sale));
    } else vm.at(Math.max(vm.clock.now, saleEnd + 7 * DAY));

    for (const wallet of s.buyers.filter((buyer) => s.ticket(buyer) && held(s.ticket(buyer)) > 0n)) {
      const wasShort = s.ticket(wallet).lamports - s.ticket(wallet).paid < vm.rent(160);
      expect(await this.#claim(wallet)).toBe(true);
      if (wasShort && !s.payment) this.seen.add('claimed after a rise in rent');
      if (s.ledger.outcome === 'success' && s.ticket(wallet)?.filled === 0n) this.seen.add('refunded after a success');
    }
    for (const ticket of s.buyers.map(s.ticket).filter(Boolean)) {
      expect(held(ticket)).toBe(0n);
      if (!s.sale.vesting) expect(ticket.released).toBe(ticket.filled);
    }
  }

  /** Only grants that were still vesting need the issuer again. Then every buyer has paid for just what was sent. */
  async windUp() {
    const s = this.scene;
    for (const buyer of s.buyers.keys()) await this.step('freezeBuyer', { buyer, flag: false });
    for (const name of ['freezeVault', 'freezeTreasury', 'pauseToken', 'setFee', 'twoEpochs'])
      await this.step(name, { buyer: 0, flag: false, small: 0 });
    vm.at(vm.clock.now + 400 * DAY);
    vm.attempt(build.resolve(s.sale));
    for (const wallet of s.buyers.filter(s.ticket)) {
      this.#attempt(wallet, [s.release(wallet)]);
      vm.send(s.sweep(wallet));
    }
    vm.send(s.close());
    expectNothingLeft(s);

    const books = [...this.#books.values()];
    const spent = s.buyers.map((wallet, index) => SOL - s.funds(wallet) - (s.payment ? 0n : books[index].rentGiven));
    expect(spent).toEqual(books.map(({ gross }) => gross * PRICE));
    expect(s.funds(s.treasury) - this.#treasuryHad).toBe(total(spent));
    if (total(spent) > 0n) this.seen.add('delivered');
  }

  async #buy(wallet, amount) {
    const draft = await unlessRefused(this.#drafts.purchase(wallet, amount));
    if (!draft || !this.#attempt(wallet, draft.instructions)) return;
    const config = spl.getTransferFeeConfig(this.scene.token.state);
    this.#books.get(wallet).agreedBps = BigInt(
      config ? spl.getEpochFee(config, vm.clock.epoch).transferFeeBasisPoints : 0,
    );
  }

  async #claim(wallet) {
    const draft = await unlessRefused(this.#drafts.claim(wallet));
    if (draft?.waits) this.seen.add('refunded the unfilled part first');
    return Boolean(draft) && this.#attempt(wallet, draft.instructions);
  }

  /** Keeps the wallet's books, and checks that no delivery loses more than the fee at which it last bought. */
  #attempt(wallet, instructions) {
    const { token, sale, ticket } = this.scene;
    const isListed = ticket(wallet)?.selfRegistered === false;
    if (vm.attempt(...instructions) !== 'ok') return false;
    const books = this.#books.get(wallet);
    const gifts = instructions.filter(({ programId }) => programId.equals(SystemProgram.programId));
    for (const { toPubkey, lamports } of gifts.map((gift) => SystemInstruction.decodeTransfer(gift))) {
      if (isListed || toPubkey.equals(sale.ledger)) books.rentGiven += lamports;
    }
    const account = spl.unpackAccount(token.accountOf(wallet), vm.account(token.accountOf(wallet)), token.program);
    const withheld = spl.getTransferFeeAmount(account)?.withheldAmount ?? 0n;
    const gross = account.amount + withheld;
    expect(withheld - books.withheld).toBeLessThanOrEqual(((gross - books.gross) * books.agreedBps + 9999n) / 10_000n);
    Object.assign(books, { gross, withheld });
    return true;
  }
}
