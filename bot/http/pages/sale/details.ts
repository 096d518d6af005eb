import { html } from 'hono/html';
import { gradeName } from '../../../media/index.ts';
import {
  BADGE_GRADES,
  badgeDeadline,
  formatAmount,
  formatDuration,
  formatNumber,
  formatPrice,
  hasEnded,
  hasPassed,
  type SaleView,
  type Tier,
} from '../../../sale/index.ts';
import { MEMBER_TIER } from '../../../workflows/members/seats.ts';
import { waysBack } from '../../powers.ts';
import { addressRow, card, type Content, fact, facts, type Html, note, time, withTimes } from '../parts.ts';
import { vestingCard } from './vesting.ts';
import type { Visit } from './visit.ts';

const count = (value: number): string => formatNumber(BigInt(value), 0);

function tierFacts(view: SaleView, tier: Tier, index: number): Content[] {
  const { token, currency, ledger } = view;
  const { price, minimum, limit, seats, opensAt, closesAt } = tier;
  return [
    fact('Price', formatPrice(price, token, currency)),
    minimum > 0n && fact('Minimum', formatAmount(minimum, token)),
    fact('Limit per wallet', formatAmount(limit, token)),
    // Tickets close after the end, so their count then says nothing.
    fact('Seats', hasEnded(view) ? count(seats) : `${count(ledger.taken[index] ?? 0)} of ${count(seats)} taken`),
    opensAt !== null && fact('Round opens', time(opensAt)),
    closesAt !== null && fact('Round closes', time(closesAt)),
  ];
}

function whoMayBuy({ view: { sale }, row }: Visit): string {
  const listed = row?.admission === 'members' ? "Members of the seller's chat" : 'Wallets on the whitelist';
  if (!sale.allowRegistration) return listed;
  const hasMembersTier = row?.admission === 'members' && sale.publicTier !== MEMBER_TIER;
  return hasMembersTier ? `${listed}, and anyone in the public round` : 'Anyone who registers';
}

function terms(visit: Visit): Html {
  const { view, totals } = visit;
  const { sale, token, currency } = view;
  const { registrationStart, registrationEnd, saleStart, saleEnd, startsWhenFull } = sale.schedule;
  const byHand = 'When the seller starts it';
  // A sale that is cancelled keeps the times that it never reached.
  const stands = (at: number | null): boolean => !hasEnded(view) || hasPassed(at, saleEnd ?? view.now);
  const registers = sale.allowRegistration && stands(registrationStart);
  return card(
    'Terms',
    facts(
      ...(sale.tiers.length === 1 ? sale.tiers.flatMap((tier) => tierFacts(view, tier, 0)) : []),
      fact('On offer', formatAmount(totals.offered, token)),
      sale.softCap > 0n && fact('Soft cap', formatAmount(sale.softCap, currency)),
      fact('Hard cap', formatAmount(totals.hardCap, currency)),
      fact('Who can buy', whoMayBuy(visit)),
      registers &&
        fact(
          hasPassed(registrationStart, view.now) ? 'Registration opened' : 'Registration opens',
          registrationStart === null ? byHand : time(registrationStart),
        ),
      registers &&
        registrationEnd !== null &&
        stands(registrationEnd) &&
        fact('Registration closes', time(registrationEnd)),
      stands(saleStart) &&
        fact(
          hasPassed(saleStart, view.now) ? 'Sale opened' : 'Sale opens',
          saleStart !== null ? time(saleStart) : startsWhenFull ? 'When every seat is taken' : byHand,
        ),
      fact(hasEnded(view) ? 'Sale ended' : 'Sale ends', saleEnd === null ? 'When the seller ends it' : time(saleEnd)),
    ),
    note(
      sale.escrowed
        ? 'Your payment waits in your own ticket until the end. If more is ordered than is on offer, everyone is filled in proportion and gets the rest back. If the sale fails, everyone is refunded in full.'
        : 'Tokens reach your wallet in the transaction that pays for them. A purchase is final.',
    ),
    ...waysBack(view).map((way) => note(withTimes(way))),
  );
}

function tiers({ view, row }: Visit): Content {
  const { tiers: all, publicTier } = view.sale;
  const listed = (index: number): string =>
    row?.admission === 'members' && index === MEMBER_TIER ? 'Members' : 'Listed wallets';
  const blocks = all.map(
    (tier, index) =>
      html`<div class="tier">
        <h3><bdi>${tier.name}</bdi> <span class="pill">${index === publicTier ? 'Public' : listed(index)}</span></h3>
        ${facts(...tierFacts(view, tier, index))}
      </div>`,
  );
  return all.length > 1 && card('Tiers', ...blocks);
}

function badges({ view: { sale, currency }, address }: Visit): Content {
  if (!sale.badges) return null;
  const { thresholds, window } = sale.badges;
  const grades = BADGE_GRADES.map((grade, index) => {
    const from = thresholds[index - 1];
    return html`<li>
      <img src="/badges/${address}/${grade}.png" alt="" width="72" height="72" loading="lazy" /><strong
        >${gradeName(grade)}</strong
      >${from ? `From ${formatAmount(from, currency)}` : 'Any purchase'}
    </li>`;
  });
  const deadline = badgeDeadline(sale);
  const until = deadline === null ? `${formatDuration(window)} after the end` : time(deadline);
  return card(
    'Supporter badges',
    html`<ul class="badges">
      ${grades}
    </ul>`,
    note(html`One for each buyer, to be claimed by ${until}. It cannot be transferred.`),
  );
}

function addresses({ view: { sale, token, paymentToken }, services: { cluster } }: Visit): Html {
  return card(
    'Addresses',
    addressRow(cluster, `Mint of ${token.symbol}`, token.mint),
    paymentToken && addressRow(cluster, `Paid in ${paymentToken.symbol}, whose mint is`, paymentToken.mint),
    addressRow(cluster, 'Treasury (gets proceeds)', sale.treasury),
    addressRow(cluster, 'Seller', sale.seller),
    addressRow(cluster, 'Sale', sale.address),
    note('Anyone can give a token any name. Only the mint tells you which token this is.'),
  );
}

export const details = (visit: Visit): Html =>
  visit.offer.blocked
    ? html`${[vestingCard(visit.view), addresses(visit)]}`
    : html`${[tiers(visit), terms(visit), vestingCard(visit.view), badges(visit), addresses(visit)]}`;
