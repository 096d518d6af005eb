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
import { plain } from '../../../texts/index.ts';
import { describeChange } from '../../../workflows/change-words.ts';
import { saleFacts } from '../../../workflows/terms/facts.ts';
import { sellerPowers } from '../../powers.ts';
import { changesOf } from '../../summary.ts';
import { type Content, countdown, fact, type Html, markup, note, paragraph, time } from '../parts.ts';
import type { Visit } from './visit.ts';

const meter = (key: string, part: string, whole: string, percent: number): Html =>
  html`<div class="meter">
    <p>
      <span>${markup(key, { part: html`<strong>${part}</strong>`, whole })}</span><span>${Math.floor(percent)}%</span>
    </p>
    <progress max="100" value="${Math.min(percent, 100)}" aria-label="${plain(key, { part, whole })}"></progress>
  </div>`;

function mainMeter({ view, totals }: Visit): Html {
  const { sale, token, ledger } = view;
  if (!hasStarted(view)) {
    const [taken, seats] = [BigInt(ledger.tickets), BigInt(whitelistSize(sale))];
    return meter('meter-seats', roughNumber(taken, 0), roughNumber(seats, 0), percentOf(taken, seats));
  }
  const [amount, key] = sale.escrowed ? [totals.requested, 'meter-ordered'] : [totals.sold, 'meter-sold'];
  const [part, whole] = [roughNumber(amount, token.decimals), roughAmount(totals.offered, token)];
  return meter(key, part, whole, percentOf(amount, totals.offered));
}

function softCapLine({ view, totals }: Visit): Content {
  const { sale, ledger, currency } = view;
  if (sale.softCap === 0n || !hasStarted(view) || ledger.outcome !== 'pending') return null;
  const cap = formatAmount(sale.softCap, currency);
  const progress =
    totals.raised >= sale.softCap
      ? html`<p class="reached">${plain('visit-soft-cap-reached', { cap })}</p>`
      : note(plain('visit-soft-cap-progress', { percent: Math.floor(percentOf(totals.raised, sale.softCap)), cap }));
  return html`${progress}${note(plain('visit-soft-cap-caution'))}`;
}

function nextMoment(view: SaleView): Content {
  const { registrationStart: start, saleStart: opens } = view.sale.schedule;
  const { registrationStart, saleStart, saleEnd } = saleFacts(view).times;
  const registersFirst =
    view.sale.allowRegistration && start !== null && start > view.now && start < (opens ?? Infinity);
  const next = hasEnded(view) || hasStarted(view) ? saleEnd : registersFirst ? registrationStart : saleStart;
  if (!next || next.minor) return null;
  const { label, value, past } = next;
  if (typeof value === 'string') return html`<p class="moment">${label} ${value}</p>`;
  return html`<p class="moment"><span>${label} ${time(value)}</span>${!past && countdown(value)}</p>`;
}

function figures({ view, totals }: Visit): Html {
  const { sale, token, currency } = view;
  const prices = new Set(sale.tiers.map(({ price }) => formatPrice(price, token, currency)));
  const taken = hasStarted(view)
    ? [
        fact(plain('visit-raised'), roughAmount(totals.raised, currency)),
        fact(plain('visit-buyers'), roughNumber(BigInt(totals.buyers), 0)),
        totals.largest ? fact(plain('visit-largest'), `${percentOf(totals.largest, totals.raised)}%`) : null,
      ]
    : fact(plain('visit-offered'), roughAmount(totals.offered, token));
  return html`<dl class="figures">
    ${fact(plain('term-price'), prices.size > 1 ? plain('visit-price-by-tier') : [...prices][0])}${taken}
  </dl>`;
}

function warnings({ view, row }: Visit): Content {
  const all = [...buyerWarnings(view), ...sellerPowers(view), ...(row ? [] : [plain('visit-foreign-sale')])];
  return (
    all.length > 0 &&
    html`<section class="warnings">
      <h2>${plain(hasEnded(view) ? 'visit-warnings-ended' : 'visit-warnings')}</h2>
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
      return html`<li>${markup('visit-change', { term: label, from: shown(from), to: shown(to) })}</li>`;
    });
  return (
    items.length > 0 &&
    html`<section class="warnings">
      <h2>${plain('visit-changes')}</h2>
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
      ${paragraph(plain('why-blocked'))}
    </section>`;
  const tone = offer.buy || offer.register || offer.join || phaseOf(view) === 'succeeded' ? 'good' : '';
  return html`<section class="card">
      <div class="hero">
        <img src="/img/${address}/logo.png" alt="" width="64" height="64" />
        <div>
          <h1><bdi>${title}</bdi></h1>
          <p>
            <span class="pill ${tone}">${closed ? plain('visit-closed') : statusOf(view, totals)}</span>
            <bdi>${view.token.name} · ${view.token.symbol}</bdi>
          </p>
        </div>
      </div>
      ${mainMeter(visit)}${softCapLine(visit)}${figures(visit)}${nextMoment(view)}
    </section>
    ${changes(visit)}${warnings(visit)}`;
}
