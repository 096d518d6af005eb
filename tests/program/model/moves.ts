// Every instruction, twice: `build` makes it for the program, and `apply` does it to the model or throws `Refused`.
import { createMintToInstruction } from '@solana/spl-token';
import { SystemProgram } from '@solana/web3.js';
import { BADGES, build } from '../support/scene.ts';
import { altered, SOL, vm } from '../support/vm.ts';
import * as model from './model.ts';

const { need, ended, started, finished, ticketOf } = model;

/** A move draws on these at random. `buyer` and `batch` index the scene's buyers. */
export interface Choices {
  signer: 'rightful' | 'seller' | 'operator' | 'stranger';
  buyer: number;
  batch: number[];
  amount: bigint;
  small: number;
  flag: boolean;
}

const wallets = (s, { batch }) => batch.map((index) => s.buyers[index]);
const give = (toPubkey, lamports) => SystemProgram.transfer({ fromPubkey: vm.outsider, toPubkey, lamports });
const mintTo = ({ mint, issuer, program }, to, amount) =>
  createMintToInstruction(mint, to, issuer, amount, [], program);

function forEachInBatch(m, { batch }, apply) {
  need(new Set(batch).size === batch.length);
  for (const buyer of batch) apply(m, buyer);
}

const bySeller = (make, apply) => ({
  build: (s, c) => altered(make(s, c), s.seller, c.signer === 'rightful' ? s.seller : s[c.signer]),
  apply: (m, c) => (need(['rightful', 'seller'].includes(c.signer)), apply(m, c)),
});

const beforeEnd = (make, apply) => bySeller(make, (m, c) => (need(!ended(m)), apply(m, c)));

const byBuyer = (make, apply) => ({
  build(s, c) {
    const buyer = s.buyers[c.buyer];
    return altered(make(s, buyer, c), buyer, c.signer === 'rightful' ? buyer : s[c.signer]);
  },
  apply: (m, c) => (need(c.signer === 'rightful'), apply(m, c)),
});

const authority = ({ signer }) => (signer === 'rightful' ? 'operator' : signer);
const byAuthority = (make, apply) => ({
  build: (s, c) => make(s, s[authority(c)], c),
  apply: (m, c) => (need(['seller', m.operator].includes(authority(c))), apply(m, c)),
});

function start(m, c, time, isFull) {
  need(!ended(m) && m.now < m[time] && (c.signer === 'seller' || isFull || m[time] - m.now <= 300));
  m[time] = m.now;
}

function needWindowsInside(m) {
  const from = m.start === Infinity ? m.now : m.start;
  for (const { opensAt, closesAt } of m.tiers) {
    need((opensAt === null || opensAt >= from || from <= m.now) && (closesAt === null || closesAt <= m.end));
    need(Math.max(opensAt ?? 0, from) < Math.min(closesAt ?? Infinity, m.end));
  }
}

const newEnd = (end, { small }) => end + (small - 2) * 200;
const newTiers = (tiers, { amount }) => tiers.with(0, { ...tiers[0], limit: amount });
const newOperator = ({ small }) => (small < 2 ? [null, 'stranger'][small] : 'operator');

export const MOVES = {
  amendEnd: beforeEnd(
    (s, c) => build.amend(s.sale, { saleEnd: newEnd(s.sale.schedule.saleEnd, c) }),
    (m, c) => {
      const end = newEnd(m.end, c);
      need(end > m.now && end > m.registrationStart && (m.start === Infinity || end > m.start));
      need(!(m.escrowed && started(m) && end > m.end));
      m.end = end;
      if (!started(m)) needWindowsInside(m);
    },
  ),
  amendTiers: beforeEnd(
    (s, c) => build.amend(s.sale, {}, newTiers(s.sale.tiers, c)),
    (m, c) => {
      need(!started(m) && c.amount > 0n && c.amount >= m.tiers[0].minimum);
      m.tiers = newTiers(m.tiers, c);
      model.needCapInReach(m, m.supply > 0n);
      needWindowsInside(m);
    },
  ),
  resize: beforeEnd(
    (s, c) => build.resize(s.sale, 0, c.small),
    (m, c) => {
      const shrinks = c.small < m.tiers[0].seats;
      need(c.small >= Math.max(1, model.taken(m, 0)));
      m.tiers[0].seats = c.small;
      model.needCapInReach(m, shrinks && m.supply > 0n);
    },
  ),
  setRegistration: beforeEnd(
    (s, c) => build.setRegistration(s.sale, c.small > 0),
    (m, c) => (m.allowed = c.small > 0),
  ),
  setPaused: beforeEnd(
    (s, c) => build.setPaused(s.sale, c.small === 0),
    (m, c) => (m.paused = c.small === 0),
  ),
  allowExit: beforeEnd(
    (s) => build.allowExit(s.sale),
    (m) => (need(m.escrowed), (m.allowExit = true)),
  ),
  setOperator: bySeller(
    (s, c) => build.setOperator(s.sale, s[newOperator(c)] ?? null),
    (m, c) => (m.operator = newOperator(c)),
  ),
  setBadges: beforeEnd(
    (s) => build.setBadges(s.sale, BADGES),
    (m) => (need(!(m.badgeWindow > 0 && started(m))), (m.badgeWindow = BADGES.window)),
  ),
  startRegistration: byAuthority(
    (s, by) => build.start(s.sale, by, 'registration'),
    (m, c) => start(m, c, 'registrationStart', false),
  ),
  startSale: byAuthority(
    (s, by) => build.start(s.sale, by, 'sale'),
    (m, c) => {
      model.needCapInReach(m, true);
      start(m, c, 'start', m.whenFull && m.tiers.every(({ seats }, tier) => model.taken(m, tier) >= seats));
    },
  ),
  end: beforeEnd(
    (s) => build.end(s.sale),
    (m) => (m.end = m.now),
  ),
  cancel: bySeller(
    (s) => build.cancel(s.sale),
    (m) => {
      need(m.outcome === 'pending' && (m.escrowed || !started(m)));
      Object.assign(m, { outcome: 'cancelled', end: Math.min(m.end, m.now) });
    },
  ),
  close: bySeller(
    (s) => s.close(),
    (m) => {
      need(Object.keys(m.tickets).length === 0);
      model.move(m, 'vault', 'treasury', m.tokens.vault);
      m.closed = true;
    },
  ),
  deposit: beforeEnd(
    (s, c) => s.deposit(c.amount),
    (m, c) => {
      need(c.amount > 0n && !(m.escrowed && started(m) && m.supply > 0n && Object.keys(m.tickets).length > 0));
      m.supply += model.move(m, 'seller', 'vault', c.amount);
      model.needCapInReach(m, true);
    },
  ),
  withdraw: bySeller(
    (s, c) => s.withdraw(c.amount),
    (m, { amount }) => {
      need(amount > 0n && amount <= m.tokens.vault - model.owed(m) && (ended(m) ? finished(m) : !started(m)));
      model.move(m, 'vault', 'seller', amount);
      if (ended(m)) return;
      m.supply -= model.least(m.supply, amount);
      if (m.supply > 0n) model.needCapInReach(m, true);
    },
  ),
  add: byAuthority(
    (s, by, c) =>
      build.add(
        s.sale,
        by,
        wallets(s, c).map((wallet) => ({ wallet, tier: c.small >> 2, limit: c.flag ? c.amount : null })),
      ),
    (m, c) => forEachInBatch(m, c, (_, buyer) => model.join(m, buyer, c.small >> 2, c.flag ? c.amount : null, false)),
  ),
  preload: byAuthority(
    (s, by, c) => build.preload(s.sale, by, wallets(s, c).map(s.ticketOf)),
    (m, c) => forEachInBatch(m, c, model.preload),
  ),
  remove: bySeller(
    (s, c) => s.remove(...wallets(s, c)),
    (m, c) =>
      forEachInBatch(m, c, (_, buyer) => {
        need(!(ended(m) && model.awaitsBadge(m, ticketOf(m, buyer))));
        model.leave(m, buyer);
      }),
  ),
  register: byBuyer(
    (s, buyer) => s.register(buyer),
    (m, c) => (need(m.allowed && m.now >= m.registrationStart), model.join(m, c.buyer, m.tiers.length - 1, null, true)),
  ),
  unregister: byBuyer(
    (s, buyer) => s.unregister(buyer),
    (m, c) => {
      const { bought, hasTokens, limit } = ticketOf(m, c.buyer);
      need(ended(m) || limit === null || limit >= m.tiers.at(-1).limit);
      need(ended(m) || (bought === 0n && !(m.fee && hasTokens)));
      model.leave(m, c.buyer);
    },
  ),
  buy: byBuyer(
    (s, buyer, c) => s.buy(buyer, c.amount),
    (m, c) => model.buy(m, c.buyer, c.amount),
  ),
  exit: byBuyer(
    (s, buyer) => s.exit(buyer),
    (m, c) => model.exit(m, c.buyer),
  ),
  claimBadge: byBuyer(
    (s, buyer) => s.claimBadge(buyer),
    (m, c) => (need(model.awaitsBadge(m, ticketOf(m, c.buyer))), (m.tickets[c.buyer].badgeClaimed = true)),
  ),
  tally: { build: (s, c) => s.tally(...wallets(s, c)), apply: (m, c) => forEachInBatch(m, c, model.tally) },
  resolve: {
    build(s) {
      const counted = s.buyers.filter((buyer) => s.ticket(buyer)?.tallied);
      return [...(counted.length > 0 ? [s.tally(...counted)] : []), build.resolve(s.sale)];
    },
    apply: model.resolve,
  },
  settle: { build: (s, c) => s.settle(s.buyers[c.buyer]), apply: (m, c) => model.settle(m, c.buyer) },
  release: {
    build: (s, c) => s.release(s.buyers[c.buyer]),
    apply: (m, c) => model.releaseForBuyer(m, c.buyer),
  },
  sweep: { build: (s, c) => s.sweep(...wallets(s, c)), apply: (m, c) => forEachInBatch(m, c, model.sweep) },
  sweepVault: {
    build: (s) => s.sweepVault(),
    apply: (m) => (need(finished(m)), model.move(m, 'vault', 'treasury', m.tokens.vault - model.owed(m))),
  },
  // The model keeps no budget, so it is filled again at once.
  refundBudget: {
    build: (s, c) => [
      altered(build.refundBudget(s.sale), s.seller, { isSigner: c.signer === 'seller' }),
      give(s.sale.budget, SOL / 10n),
    ],
    apply: (m, c) => need(ended(m) || c.signer === 'seller'),
  },
};

/** Gifts go only to accounts that exist, which `apply` checks first. */
export const GIFTS = {
  tokensToVault: {
    build: (s, c) => mintTo(s.token, s.sale.vault, c.amount),
    apply: (m, c) => (m.tokens.vault += c.amount),
  },
  tokensToTicket: {
    build: (s, c) => mintTo(s.token, s.tokensOf(s.buyers[c.buyer]), c.amount),
    apply: (m, c) => (need(ticketOf(m, c.buyer).hasTokens), (m.tokens[`ticket ${c.buyer}`] += c.amount)),
  },
  paymentToTicket: {
    build: (s, c) => mintTo(s.payment, s.paymentOf(s.buyers[c.buyer]), c.amount),
    apply: (m, c) => (need(m.spl), (ticketOf(m, c.buyer).gifts.payment += c.amount)),
  },
  lamportsToTicket: {
    build: (s, c) => give(s.ticketOf(s.buyers[c.buyer]), c.amount),
    apply: (m, c) => (ticketOf(m, c.buyer).gifts.lamports += c.amount),
  },
  lamportsToSale: { build: (s, c) => give(c.flag ? s.sale.ledger : s.sale.address, c.amount), apply: () => {} },
};
