import { ticketRent } from '../../../bot/sale/index.ts';
import { CREATED, END, Scene } from '../support/scene.ts';
import { DAY, SOL, vm } from '../support/vm.ts';
import { expectNothingLeft } from '../support/wind-up.ts';
import { held, needCapInReach, newModel, move, owed, Refused, total } from './model.ts';
import { type Choices, GIFTS, MOVES } from './moves.ts';

export const BUYERS = [0, 1, 2, 3];
const STOCK = 100_000n;

/** The model after a change, or `null` if it refuses. */
function tried(model, change) {
  const next = structuredClone(model);
  try {
    change(next);
    return next;
  } catch (error) {
    if (error instanceof Refused) return null;
    throw error;
  }
}

/** One sale on the program and in the model, kept in step. */
export class Run {
  scene;
  model;
  #treasuryHad;
  #onResult;

  constructor({ tiers, escrowed, softCap, vesting, fee, spl, start, end, deposit, emptyTreasury }, onResult) {
    const s = new Scene({
      tiers,
      publicTier: tiers.length - 1,
      escrow: escrowed ? { softCap, vesting } : null,
      token: fee ? { extensions: { transferFee: { basisPoints: 100 } } } : {},
      payment: spl ? {} : undefined,
      times: { registrationStart: CREATED + 100, saleStart: start, saleEnd: end },
      treasury: emptyTreasury ? vm.address() : vm.wallet(),
      deposit: STOCK,
    });
    BUYERS.forEach(() => s.newcomer());
    const terms = { tiers, escrowed, softCap: escrowed ? softCap : 0n, vesting: escrowed && vesting, fee, spl, start };
    this.model = tried(newModel({ ...terms, end, now: CREATED, stock: STOCK, buyers: BUYERS }), (m) => {
      m.supply = move(m, 'seller', 'vault', deposit);
      needCapInReach(m, deposit > 0n);
    });
    expect(vm.attempt(s.create({ deposit }))).toBe(this.model ? 'ok' : 'softCapUnreachable');
    [this.scene, this.#treasuryHad, this.#onResult] = [s, s.funds(s.treasury), onResult];
    vm.at(CREATED);
  }

  get isOver() {
    return !this.model || this.model.closed;
  }

  /** The clock never runs backwards. */
  reach(time) {
    if (!this.isOver) vm.at((this.model.now = Math.max(time, this.model.now)));
  }

  step(name, choices: Choices) {
    if (this.isOver) return;
    const { build, apply } = MOVES[name] ?? GIFTS[name];
    const next = tried(this.model, (m) => apply(m, choices));
    if (name in GIFTS && !next) return;
    const result = vm.attempt(...[build(this.scene, choices)].flat());
    if ((result === 'ok') !== Boolean(next)) {
      throw new Error(`${name}: the model ${next ? 'accepts' : 'refuses'} it and the program says ${result}`);
    }
    this.#onResult(name, result);
    if (!next) return;
    this.model = next;
    this.#expectSameBalances();
    if (next.closed) return expectNothingLeft(this.scene);
    this.#expectSameRecords();
    this.#expectInvariants();
  }

  /** From wherever the sale stands, the ordinary instructions leave nothing behind. */
  windUp() {
    const take = (name, buyer = 0) => this.step(name, { signer: 'rightful', buyer, batch: [buyer] });
    take('end');
    for (const buyer of BUYERS) take('tally', buyer);
    take('resolve');
    this.reach(END + 400 * DAY);
    for (const buyer of BUYERS) for (const name of ['settle', 'release', 'sweep']) take(name, buyer);
    take('close');
    expect(this.isOver).toBe(true);
  }

  #expectSameBalances() {
    const { scene: s, model: m } = this;
    const rent = ticketRent({ lamportsPerByte: vm.rent(0) / 128n }, s.sale);
    const badgeRent = (wallet) => total(Object.values(s.badgeOf(wallet)).map((each) => vm.lamports(each)));
    const actual = s.buyers.map((wallet) => ({
      tokens: s.token.balanceOf(wallet),
      preload: vm.tokens(s.tokensOf(wallet)),
      payment: m.spl ? s.funds(wallet) - SOL : 0n,
      lamports: vm.lamports(wallet) + badgeRent(wallet) - SOL,
    }));
    const expected = BUYERS.map((buyer) => ({
      tokens: m.tokens[buyer],
      preload: m.tokens[`ticket ${buyer}`] ?? 0n,
      payment: m.spl ? m.money[buyer] : 0n,
      lamports: (m.spl ? 0n : m.money[buyer]) + m.tips[buyer] - (m.tickets[buyer]?.selfRegistered ? rent : 0n),
    }));
    expect(actual).toEqual(expected);

    const others = [s.vault, s.token.balanceOf(s.seller), s.token.balanceOf(s.treasury)];
    expect(others).toEqual([m.tokens.vault, m.tokens.seller, m.tokens.treasury]);
    expect(total([...others, ...actual.flatMap(({ tokens, preload }) => [tokens, preload]), m.tokens.fees])).toBe(
      s.token.state.supply,
    );
    expect([vm.lamports(s.operator), vm.lamports(s.stranger)]).toEqual([SOL, SOL]);

    const due = this.#treasuryHad + m.money.treasury;
    const isMadeUp = m.closed && !m.spl && due > 0n && due < vm.rent(0);
    expect(s.funds(s.treasury) + (s.ledger?.heldProceeds ?? 0n)).toBe(isMadeUp ? vm.rent(0) : due);
  }

  #expectSameRecords() {
    const { scene: s, model: m } = this;
    expect(s.ledger).toMatchObject({
      supply: m.supply,
      outcome: m.outcome,
      owed: owed(m),
      tickets: Object.keys(m.tickets).length,
    });
    for (const [index, wallet] of s.buyers.entries()) {
      const [ticket, { gifts, ...record } = {}] = [s.ticket(wallet), m.tickets[index]];
      expect(Boolean(ticket)).toBe(Boolean(gifts));
      if (!ticket) continue;
      expect(ticket).toMatchObject(record);
      const inTicket = [
        vm.lamports(ticket.address) - vm.rent(160) - gifts.lamports,
        vm.tokens(s.paymentOf(wallet)) - gifts.payment,
      ];
      expect(inTicket).toEqual(m.spl ? [0n, held(record)] : [held(record), 0n]);
    }
  }

  /** These read the chain alone, so they hold even where the model is wrong in the same way as the program. */
  #expectInvariants() {
    const { sale, ledger, vault, buyers, ticket: read } = this.scene;
    const tickets = buyers.map(read).filter(Boolean);
    for (const { tier, limit, bought, filled, released, paid, swept } of tickets) {
      const most = limit !== null && limit < sale.tiers[tier].limit ? limit : sale.tiers[tier].limit;
      expect([bought <= most, filled <= bought, released <= filled, swept <= paid]).not.toContain(false);
    }
    expect(sale.tiers.filter(({ seats }, tier) => ledger.taken[tier] > seats)).toEqual([]);
    expect(vault).toBeGreaterThanOrEqual(ledger.owed);
    expect(ledger.owed).toBeGreaterThanOrEqual(total(tickets.map(({ filled, released }) => filled - released)));
    if (sale.escrowed)
      expect(ledger.closed.sold + total(tickets.map(({ filled }) => filled))).toBeLessThanOrEqual(ledger.supply);
  }
}
