import { html } from 'hono/html';
import {
  afterFee,
  associatedRent,
  type Buyer,
  formatAmount,
  quote,
  type Quote,
  Refusal,
  type SaleView,
  SOL,
  type Ticket,
  ticketRent,
  type Tier,
  toDecimal,
} from '../../../sale/index.ts';
import { plain } from '../../../texts/index.ts';
import { actionPath } from '../../actions/buttons.ts';
import { requireServed } from '../../blocking.ts';
import { explained } from '../../errors.ts';
import { presetsOf } from '../../offer.ts';
import { readTokens } from '../../orders.ts';
import { queryOf } from '../../request.ts';
import { fact, facts, type Html } from '../parts.ts';
import type { Visit } from './visit.ts';

/** Stands in for a visitor whose wallet is not known: listed in `tier`, with all of its limit left. */
function unusedTicket({ sale }: SaleView, tier: Tier): Ticket {
  const [address, none] = [sale.address, 0n];
  const amounts = {
    bought: none,
    paid: none,
    swept: none,
    filled: none,
    released: none,
    preloaded: sale.escrowed ? none : tier.limit,
  };
  const marks = {
    selfRegistered: false,
    hasTokens: false,
    tallied: false,
    settled: false,
    burnt: false,
    badgeClaimed: false,
  };
  return { address, sale: address, buyer: address, tier: sale.tiers.indexOf(tier), limit: null, ...amounts, ...marks };
}

function priced(visit: Visit, buyer: Buyer | null, text: string): Quote {
  const { view, offer, services } = visit;
  requireServed(services, visit, buyer?.wallet);
  if (offer.departure) throw new Refusal('failed', plain(`departure-${offer.departure}`));
  const amount = readTokens(text, view);
  if (buyer) return services.wicket.draftPurchase(view, buyer, amount).quote;
  if (!offer.buy) throw new Refusal('saleEnded', offer.reason ?? undefined);
  return quote(view, unusedTicket(view, offer.buy), amount);
}

function quoteFacts(view: SaleView, buyer: Buyer | null, { amount, cost, receives, registers }: Quote): Html {
  const { sale, token, currency } = view;
  const receiving = plain(sale.escrowed ? 'visit-receive-at-most' : 'visit-receive', {
    delivery: receives < amount ? 'afterFee' : 'whole',
  });
  return facts(
    fact(plain('visit-pay'), formatAmount(cost, currency)),
    fact(receiving, formatAmount(receives, token)),
    token.scheduledFee && fact(plain('visit-scheduled-fee'), formatAmount(afterFee(token.scheduledFee, amount), token)),
    registers && fact(plain('visit-ticket-rent'), formatAmount(ticketRent(view, sale), SOL)),
    buyer && !buyer.tokens.holding && fact(plain('visit-account-rent'), formatAmount(associatedRent(view, token), SOL)),
  );
}

/** What an amount costs and brings, or why it cannot be bought. */
export function quoteOf(visit: Visit, buyer: Buyer | null, text: string): { html: Html; amount: string | null } {
  const { view } = visit;
  if (!text.trim()) return { html: html`<p class="note">${plain('visit-enter-amount')}</p>`, amount: null };
  try {
    const found = priced(visit, buyer, text);
    return { html: quoteFacts(view, buyer, found), amount: toDecimal(found.amount, view.token.decimals) };
  } catch (error) {
    const known = explained(error);
    if (!known) throw error;
    return { html: html`<p class="message bad">${known.message}</p>`, amount: null };
  }
}

/** The form, and the amount that it starts with if that can be bought. Without a buyer it has no button. */
export function amountForm(
  visit: Visit,
  buyer: Buyer | null,
  least: bigint,
  most: bigint,
): { form: Html; amount: string | null } {
  const { token, sale } = visit.view;
  const presets = presetsOf(least, most, token.decimals);
  const text = visit.amount ?? toDecimal(presets[0] ?? most, token.decimals);
  const { html: quoted, amount } = quoteOf(visit, buyer, text);
  const chips = presets.map(
    (preset) =>
      html`<button type="button" class="chip" data-amount="${toDecimal(preset, token.decimals)}">
        ${preset === most ? plain('visit-max') : formatAmount(preset, token)}
      </button>`,
  );
  const form = html`<form
    data-buy="${actionPath(visit, 'buy')}"
    data-quote="/s/${visit.address}/quote${queryOf(visit)}"
  >
    <label class="field"
      ><span class="label">${plain('visit-amount')}</span
      ><input name="amount" value="${text}" inputmode="decimal" autocomplete="off" maxlength="40" /><bdi
        >${token.symbol}</bdi
      ></label
    >
    <div class="chips">${chips}</div>
    <div class="quote" aria-live="polite">${quoted}</div>
    ${buyer && html`<button class="button primary" ${amount === null && 'disabled'}>${buyer.ticket ? plain(sale.escrowed ? 'visit-place-order' : 'action-label-buy') : plain('visit-register-and-buy')}</button>`}
  </form>`;
  return { form, amount };
}
