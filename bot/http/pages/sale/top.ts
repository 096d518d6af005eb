import { html } from 'hono/html';
import { percentOf, roughAmount, roughNumber, statusOf } from '../../../media/index.ts';
import {
  buyerWarnings,
  formatAmount,
  formatPrice,
  hasEnded,
  hasStarted,
  phaseOf,
  type SaleView,
  whitelistSize,
} from '../../../sale/index.ts';
import { describeChange } from '../../../workflows/change-words.ts';
import { BLOCKED_SALE } from '../../blocking.ts';
import { sellerPowers } from '../../powers.ts';
import { changesOf } from '../../summary.ts';
import { type Content, countdown, fact, type Html, note, paragraph, time } from '../parts.ts';
import type { Visit } from './visit.ts';

const meter = (figure: string, caption: string, percent: number): Html =>
  html`<div class="meter">
    <p>
      <span><strong>${figure}</strong> ${caption}</span><span>${Math.floor(percent)}%</span>
    </p>
    <progress max="100" value="${Math.min(percent, 100)}" aria-label="${figure} ${caption}"></progress>
  </div>`;

function mainMeter({ view, totals }: Visit): Html {
  const { sale, token, ledger } = view;
  if (!hasStarted(view)) {
    const [taken, seats] = [BigInt(ledger.tickets), BigInt(whitelistSize(sale))];
    return meter(roughNumber(taken, 0), `of ${roughNumber(seats, 0)} seats taken`, percentOf(taken, seats));
  }
  const [amount, verb] = sale.escrowed ? [totals.requested, 'ordered'] : [totals.sold, 'sold'];
  return meter(
    roughNumber(amount, token.decimals),
    `of ${roughAmount(totals.offered, token)} ${verb}`,
    percentOf(amount, totals.offered),
  );
}

function softCapLine({ view, totals }: Visit): Content {
  const { sale, ledger, currency } = view;
  if (sale.softCap === 0n || !hasStarted(view) || ledger.outcome !== 'pending') return null;
  const cap = formatAmount(sale.softCap, currency);
  const progress =
    totals.raised >= sale.softCap
      ? html`<p class="reached">The soft cap of ${cap} is reached.</p>`
      : html`<p class="note">
          ${Math.floor(percentOf(totals.raised, sale.softCap))}% of the way to the soft cap of ${cap}. Below it,
          everyone is refunded.
        </p>`;
  return html`${progress}${note("A seller can meet the cap with wallets of their own, at no cost. Look at the number of buyers and the largest one's share.")}`;
}

function nextMoment(view: SaleView): Content {
  const { registrationStart, saleStart, saleEnd, startsWhenFull } = view.sale.schedule;
  const until = (label: string, at: number): Html =>
    html`<p class="moment"><span>${label} ${time(at)}</span>${countdown(at)}</p>`;
  if (hasEnded(view)) return saleEnd !== null && html`<p class="moment"><span>Ended ${time(saleEnd)}</span></p>`;
  if (hasStarted(view)) return saleEnd !== null && until('Ends', saleEnd);
  const registersFirst =
    registrationStart !== null && registrationStart > view.now && registrationStart < (saleStart ?? Infinity);
  if (registersFirst && view.sale.allowRegistration) return until('Registration opens', registrationStart);
  if (saleStart !== null) return until('Sale opens', saleStart);
  return html`<p class="moment">
    The sale opens when ${startsWhenFull ? 'every seat is taken' : 'the seller starts it'}.
  </p>`;
}

function figures({ view, totals }: Visit): Html {
  const { sale, token, currency } = view;
  const prices = new Set(sale.tiers.map(({ price }) => formatPrice(price, token, currency)));
  const taken = hasStarted(view)
    ? [
        fact('Raised', roughAmount(totals.raised, currency)),
        fact('Buyers', roughNumber(BigInt(totals.buyers), 0)),
        totals.largest ? fact('Largest buyer', `${percentOf(totals.largest, totals.raised)}%`) : null,
      ]
    : fact('On offer', roughAmount(totals.offered, token));
  return html`<dl class="figures">
    ${fact('Price', prices.size > 1 ? 'By tier, see below' : [...prices][0])}${taken}
  </dl>`;
}

function warnings({ view, row }: Visit): Content {
  const all = [
    ...buyerWarnings(view),
    ...sellerPowers(view),
    ...(row ? [] : ['This sale was not set up through this bot. Compare its mint with one from a source you trust.']),
  ];
  return (
    all.length > 0 &&
    html`<section class="warnings">
      <h2>${hasEnded(view) ? 'Good to know' : 'Before you buy'}</h2>
      <ul>
        ${all.map((warning) => html`<li>${warning}</li>`)}
      </ul>
    </section>`
  );
}

function changes(visit: Visit): Content {
  const shown = (value: string | number): Html => (typeof value === 'number' ? time(value) : html`<bdi>${value}</bdi>`);
  const items = changesOf(visit)
    .toReversed()
    .map((change) => {
      const { label, from, to } = describeChange(change, visit.view);
      return html`<li><bdi>${label}</bdi>: from ${shown(from)} to <strong>${shown(to)}</strong></li>`;
    });
  return (
    items.length > 0 &&
    html`<section class="warnings">
      <h2>Changed since the sale was announced</h2>
      <ul>
        ${items}
      </ul>
    </section>`
  );
}

/** What the sale is, how far it has come, and what to beware of. */
export function top(visit: Visit): Html {
  const { view, title, address, totals, offer, closed } = visit;
  if (offer.blocked)
    return html`<section class="card">
      <h1>${title}</h1>
      ${paragraph(BLOCKED_SALE)}
    </section>`;
  const tone = offer.buy || offer.register || offer.join || phaseOf(view) === 'succeeded' ? 'good' : '';
  return html`<section class="card">
      <div class="hero">
        <img src="/img/${address}/logo.png" alt="" width="64" height="64" />
        <div>
          <h1><bdi>${title}</bdi></h1>
          <p>
            <span class="pill ${tone}">${closed ? 'Closed' : statusOf(view, totals)}</span>
            <bdi>${view.token.name} · ${view.token.symbol}</bdi>
          </p>
        </div>
      </div>
      ${mainMeter(visit)}${softCapLine(visit)}${figures(visit)}${nextMoment(view)}
    </section>
    ${changes(visit)}${warnings(visit)}`;
}
