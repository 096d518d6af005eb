// What a sale should do, as plain bookkeeping. It shares no code with the program or the client.

const WEEK = 7 * 86_400;

export class Refused extends Error {}

export function need(condition) {
  if (!condition) throw new Refused();
}

export const least = (...values) => values.reduce((a, b) => (b < a ? b : a));
export const total = (values) => values.reduce((a, b) => a + b, 0n);
const roundUp = (top, bottom) => (top + bottom - 1n) / bottom;
const price = (tier, amount) => roundUp(amount * tier.price.payment, tier.price.tokens);

const NEW_TICKET = {
  bought: 0n,
  paid: 0n,
  swept: 0n,
  preloaded: 0n,
  filled: 0n,
  released: 0n,
  tallied: false,
  settled: false,
  burnt: false,
  badgeClaimed: false,
};

/** `tokens` is what each party holds of the token on sale, and `money` how its balance of the payment has changed. */
export function newModel({ tiers, escrowed, softCap, vesting, fee, spl, start, end, now, stock, buyers }) {
  const each = (value) => Object.fromEntries(buyers.map((buyer) => [buyer, value]));
  return {
    ...{ tiers, escrowed, softCap, vesting, fee, spl, now, end, start: typeof start === 'number' ? start : Infinity },
    ...{ whenFull: start === 'full', registrationStart: now + 100, allowed: true, paused: false, badgeWindow: 0 },
    ...{
      operator: 'operator',
      allowExit: false,
      supply: 0n,
      outcome: 'pending',
      demand: tiers.map(() => 0n),
      reserved: 0n,
      closed: false,
    },
    tickets: {},
    tokens: { ...each(0n), seller: stock, treasury: 0n, vault: 0n, fees: 0n },
    money: { ...each(0n), treasury: 0n },
    /** Gifts of lamports that came to a buyer with their ticket's rent. */
    tips: each(0n),
  };
}

export const started = (m) => m.now >= m.start;
export const ended = (m) => m.now >= m.end;
export const finished = (m) => ended(m) && (!m.escrowed || m.outcome !== 'pending');
export const held = (ticket) => (ticket.settled ? 0n : ticket.paid - ticket.swept);
export const taken = (m, tier) => Object.values(m.tickets).filter((ticket) => ticket.tier === tier).length;
export const roundOver = (m, tier) => m.now >= (m.tiers[tier].closesAt ?? Infinity);
export const awaitsBadge = (m, ticket) =>
  m.badgeWindow > 0 && m.now < m.end + m.badgeWindow && ticket.filled > 0n && !ticket.badgeClaimed;
export const granted = (m) => total(Object.values(m.tickets).map(({ filled, released }) => filled - released));
export const owed = (m) => m.reserved + granted(m);
const shareOf = (m, tier) => (m.supply * tier.share) / total(m.tiers.map(({ share }) => share));

export function ticketOf(m, buyer) {
  need(m.tickets[buyer]);
  return m.tickets[buyer];
}

export function allowance(m, ticket) {
  const { limit } = m.tiers[ticket.tier];
  return ticket.burnt ? 0n : least(ticket.limit ?? limit, limit) - ticket.bought;
}

/** Moves tokens and returns what arrives, after a fee of 1% if the token has one. */
export function move(m, from, to, amount) {
  need((m.tokens[from] ?? 0n) >= amount);
  const fee = m.fee ? roundUp(amount, 100n) : 0n;
  m.tokens[from] = (m.tokens[from] ?? 0n) - amount;
  m.tokens[to] = (m.tokens[to] ?? 0n) + amount - fee;
  m.tokens.fees += fee;
  return amount - fee;
}

export function needCapInReach(m, bySupply) {
  const most = (tier) => least(BigInt(tier.seats) * tier.limit, ...(bySupply ? [shareOf(m, tier)] : []));
  need(m.softCap <= total(m.tiers.map((tier) => price(tier, most(tier)))));
}

export function join(m, buyer, tier, limit, selfRegistered) {
  const terms = m.tiers[tier];
  need(terms && !ended(m) && !roundOver(m, tier) && !m.tickets[buyer] && taken(m, tier) < terms.seats);
  need(limit === null || (limit > 0n && limit >= terms.minimum && limit <= terms.limit));
  m.tickets[buyer] = {
    ...NEW_TICKET,
    tier,
    limit,
    selfRegistered,
    hasTokens: false,
    gifts: { lamports: 0n, payment: 0n },
  };
}

export function preload(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need(!m.escrowed && !ended(m) && !roundOver(m, ticket.tier));
  const missing = allowance(m, ticket) - ticket.preloaded;
  if (missing <= 0n) return;
  ticket.preloaded += move(m, 'vault', `ticket ${buyer}`, m.fee ? roundUp(missing * 100n, 99n) : missing);
  ticket.hasTokens = true;
}

export function buy(m, buyer, amount) {
  const ticket = ticketOf(m, buyer);
  const tier = m.tiers[ticket.tier];
  need(started(m) && !ended(m) && !m.paused && m.now >= (tier.opensAt ?? 0) && !roundOver(m, ticket.tier));
  need(amount > 0n && amount <= allowance(m, ticket));
  const fromTicket = least(amount, ticket.preloaded);
  const takesTheLast = !m.escrowed && amount > fromTicket && amount - fromTicket === m.tokens.vault;
  need(ticket.bought + amount >= tier.minimum || amount === allowance(m, ticket) || takesTheLast);
  ticket.bought += amount;
  ticket.paid += price(tier, amount);
  m.money[buyer] -= price(tier, amount);
  if (m.escrowed) return;
  move(m, `ticket ${buyer}`, buyer, fromTicket);
  move(m, 'vault', buyer, amount - fromTicket);
  ticket.preloaded -= fromTicket;
  ticket.filled = ticket.released = ticket.bought;
}

/** No sale here is long enough for a distant end or a long pause. */
export function exit(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need(m.allowExit && m.now < m.end - 3600 && ticket.bought > 0n);
  m.money[buyer] += ticket.paid;
  ticket.bought = ticket.paid = 0n;
}

export function tally(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need(m.escrowed && ended(m) && m.outcome === 'pending');
  if (!ticket.tallied) m.demand[ticket.tier] += ticket.bought;
  ticket.tallied = true;
}

const fillOf = (m, { bought, tier }) => bought && least(bought, (bought * shareOf(m, m.tiers[tier])) / m.demand[tier]);

export function resolve(m) {
  need(m.escrowed && ended(m) && m.outcome === 'pending');
  if (m.now >= m.end + WEEK) return void (m.outcome = 'expired');
  need(Object.values(m.tickets).every(({ tallied }) => tallied));
  const sold = m.tiers.map((tier, index) => least(m.demand[index], shareOf(m, tier)));
  const paying = Object.values(m.tickets).filter(({ bought }) => bought > 0n);
  const raised = total(paying.map((ticket) => price(m.tiers[ticket.tier], fillOf(m, ticket))));
  if (least(raised, total(m.tiers.map((tier, index) => price(tier, sold[index])))) < m.softCap)
    m.outcome = 'softCapMissed';
  else m.outcome = paying.length > 0 && raised === 0n ? 'vaultShort' : 'success';
  if (m.outcome === 'success') m.reserved = total(sold);
}

function vested({ vesting, now, end }, fill) {
  if (!vesting || now >= end + vesting.cliff + vesting.duration) return fill;
  const first = (fill * BigInt(vesting.initialBps)) / 10_000n;
  const seconds = now - end - vesting.cliff;
  return seconds <= 0 ? first : first + ((fill - first) * BigInt(seconds)) / BigInt(vesting.duration);
}

export function release(m, buyer) {
  const ticket = ticketOf(m, buyer);
  const due = vested(m, ticket.filled) - ticket.released;
  move(m, 'vault', buyer, due);
  ticket.released += due;
  return due;
}

/** A stranger's release is the last, or loses no more than its share of the fee on the whole grant. */
export function releaseForBuyer(m, buyer) {
  const { filled, released } = ticketOf(m, buyer);
  const due = release(m, buyer);
  need(m.escrowed && due > 0n);
  const share = (roundUp(filled, 100n) * due) / filled;
  need(!m.fee || released + due === filled || roundUp(due, 100n) <= share + share / 100n);
}

export function settle(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need(m.escrowed && finished(m) && held(ticket) > 0n);
  ticket.settled = true;
  if (m.outcome === 'success') {
    const tier = m.tiers[ticket.tier];
    ticket.filled = fillOf(m, ticket);
    ticket.swept = price(tier, ticket.filled);
    m.reserved = Object.values(m.tickets).some((other) => held(other) > 0n) ? m.reserved - ticket.filled : 0n;
  }
  m.money.treasury += ticket.swept;
  m.money[buyer] += ticket.paid - ticket.swept;
  release(m, buyer);
}

/** The treasury gets what a ticket holds of the payment, and the vault its tokens if it `unloads`. */
export function empty(m, buyer, { unloads, closes }) {
  const ticket = m.tickets[buyer];
  if (unloads) {
    move(m, `ticket ${buyer}`, 'vault', m.tokens[`ticket ${buyer}`] ?? 0n);
    Object.assign(ticket, { preloaded: 0n, hasTokens: false });
  }
  m.money.treasury += held(ticket) + ticket.gifts.payment;
  ticket.swept += held(ticket);
  ticket.gifts.payment = 0n;
  if (!closes) return;
  if (ticket.selfRegistered) m.tips[buyer] += ticket.gifts.lamports;
  delete m.tickets[buyer];
}

export function sweep(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need(!m.escrowed || (finished(m) && held(ticket) === 0n));
  const closes = ended(m) && ticket.released === ticket.filled && !awaitsBadge(m, ticket);
  empty(m, buyer, { unloads: ended(m) || roundOver(m, ticket.tier), closes });
}

export function leave(m, buyer) {
  const ticket = ticketOf(m, buyer);
  need((!ended(m) || finished(m)) && held(ticket) === 0n && ticket.released === ticket.filled);
  ticket.burnt = true;
  empty(m, buyer, { unloads: true, closes: ended(m) || ticket.bought === 0n });
}
