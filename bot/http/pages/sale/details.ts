import { html } from 'hono/html';
import { gradeName } from '../../../media/index.ts';
import {
  BADGE_GRADES,
  badgeDeadline,
  formatAmount,
  formatDuration,
  hasEnded,
  type SaleView,
} from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { MEMBER_TIER } from '../../../workflows/members/seats.ts';
import { type Fact, listed, saleFacts, type TermFacts, type TierFacts } from '../../../workflows/terms/facts.ts';
import { waysBack } from '../../powers.ts';
import { addressRow, card, type Content, fact, facts, type Html, markup, note, time, withTimes } from '../parts.ts';
import { vestingCard } from './vesting.ts';
import type { Visit } from './visit.ts';

const row = ({ label, value }: Fact): Html =>
  fact(label, typeof value === 'number' ? time(value) : value.replace(/^./, (first) => first.toUpperCase()));

function tierRows(view: SaleView, tier: TierFacts, index: number): Html[] {
  const { seats } = tier.facts;
  const value = plain('details-seats-taken', { taken: view.ledger.taken[index] ?? 0, seats: seats.value });
  // Tickets close after the end, so their count then says nothing.
  return listed({ ...tier.facts, seats: hasEnded(view) ? seats : { ...seats, value } }).map(row);
}

function terms({ view, totals }: Visit, { tiers, admission, times, rules }: TermFacts): Html {
  // Vesting and badges have cards of their own, and the ways back give the exit with its date.
  const shown = listed({ ...rules, vesting: null, badges: null, exit: null });
  const { registrationStart: start, registrationEnd: end } = times;
  const registration = view.sale.allowRegistration
    ? { start, end: end?.minor ? null : end }
    : { start: null, end: null };
  return card(
    plain('details-terms'),
    facts(
      ...(tiers.length === 1 ? tiers.flatMap((tier) => tierRows(view, tier, 0)) : []),
      fact(plain('visit-offered'), formatAmount(totals.offered, view.token)),
      fact(plain('details-hard-cap'), formatAmount(totals.hardCap, view.currency)),
      ...[...shown, ...listed({ admission, ...registration, opens: times.saleStart, ends: times.saleEnd })].map(row),
    ),
    note(shown.flatMap((rule) => rule.note ?? []).join(' ')),
    ...waysBack(view).map((way) => note(withTimes(way))),
  );
}

function tiers({ view, row: stored }: Visit, { tiers: all }: TermFacts): Content {
  const blocks = all.map((tier, index) => {
    const others = stored?.admission === 'members' && index === MEMBER_TIER ? 'members' : 'list';
    const who = plain('details-tier-for', { who: index === view.sale.publicTier ? 'public' : others });
    return html`<div class="tier">
      <h3><bdi>${tier.name}</bdi> <span class="pill">${who}</span></h3>
      ${facts(...tierRows(view, tier, index))}
    </div>`;
  });
  return all.length > 1 && card(plain('details-tiers'), ...blocks);
}

function badges({ view: { sale, currency }, address }: Visit): Content {
  if (!sale.badges) return null;
  const { thresholds, window } = sale.badges;
  const grades = BADGE_GRADES.map((grade, index) => {
    const from = thresholds[index - 1];
    return html`<li>
      <img src="/badges/${address}/${grade}.png" alt="" width="72" height="72" loading="lazy" /><strong
        >${gradeName(grade)}</strong
      >${from ? plain('details-badge-from', { amount: formatAmount(from, currency) }) : plain('details-badge-any')}
    </li>`;
  });
  const deadline = badgeDeadline(sale);
  const until = deadline === null ? plain('details-badge-after', { window: formatDuration(window) }) : time(deadline);
  return card(
    plain('details-badges'),
    html`<ul class="badges">
      ${grades}
    </ul>`,
    note(markup('details-badge-note', { until })),
  );
}

function addresses({ view: { sale, token, paymentToken }, services: { cluster } }: Visit): Html {
  return card(
    plain('details-addresses'),
    addressRow(cluster, plain('details-mint', { symbol: token.symbol }), token.mint),
    paymentToken &&
      addressRow(cluster, plain('details-payment-mint', { symbol: paymentToken.symbol }), paymentToken.mint),
    addressRow(cluster, plain('details-treasury'), sale.treasury),
    addressRow(cluster, plain('details-seller'), sale.seller),
    addressRow(cluster, plain('details-sale'), sale.address),
    note(plain('details-mint-note')),
  );
}

export function details(visit: Visit): Html {
  const described = saleFacts(visit.view, visit.row?.admission);
  const vesting = vestingCard(visit.view, described.rules.vesting);
  return visit.offer.blocked
    ? html`${[vesting, addresses(visit)]}`
    : html`${[tiers(visit, described), terms(visit, described), vesting, badges(visit), addresses(visit)]}`;
}
