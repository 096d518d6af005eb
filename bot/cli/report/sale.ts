import {
  buyerWarnings,
  formatAmount,
  formatBps,
  type Outcome,
  phaseOf,
  type Snapshot,
  SOL,
  toDecimal,
  totalsOf,
  whitelistSize,
} from '../../sale/index.ts';
import { termsOfSale } from '../../workflows/terms/terms.ts';
import { factSheet, type Row } from './result.ts';
import { termRows } from './terms.ts';
import { ticketJson } from './ticket.ts';

export const OUTCOMES: Record<Outcome, string | null> = {
  pending: null,
  success: 'the sale succeeded',
  softCapMissed: 'the soft cap was missed, so buyers are refunded',
  cancelled: 'the seller cancelled, so any payment is refunded',
  vaultShort: 'the vault could not cover the fills, so buyers are refunded',
  expired: 'seven days passed without an outcome, so buyers are refunded',
};

/** Amounts are decimal strings of whole tokens, and times Unix seconds. */
export function saleJson({ view, tickets }: Snapshot): object {
  const { sale, ledger, token, currency } = view;
  const tokens = (amount: bigint): string => toDecimal(amount, token.decimals);
  const payment = (amount: bigint): string => toDecimal(amount, currency.decimals);
  const totals = totalsOf(view, tickets);
  return {
    sale: sale.address,
    phase: phaseOf(view),
    outcome: ledger.outcome,
    mint: token.mint,
    symbol: token.symbol,
    paymentMint: sale.payment?.mint ?? null,
    seller: sale.seller,
    treasury: sale.treasury,
    operator: sale.operator,
    escrowed: sale.escrowed,
    allowExit: sale.allowExit,
    paused: sale.paused,
    allowRegistration: sale.allowRegistration,
    times: termsOfSale(sale).times,
    softCap: payment(sale.softCap),
    vesting: sale.vesting,
    badges: sale.badges && { ...sale.badges, thresholds: sale.badges.thresholds.map(payment) },
    whitelistSize: whitelistSize(sale),
    tiers: sale.tiers.map((tier, index) => ({
      ...tier,
      public: index === sale.publicTier,
      taken: ledger.taken[index],
      price: { payment: payment(tier.price.payment), tokens: tokens(tier.price.tokens) },
      minimum: tokens(tier.minimum),
      limit: tokens(tier.limit),
      share: tier.share.toString(),
    })),
    vault: tokens(view.vault.amount),
    budget: toDecimal(view.budget, SOL.decimals),
    offered: tokens(totals.offered),
    requested: tokens(totals.requested),
    sold: tokens(totals.sold),
    raised: payment(totals.raised),
    buyers: totals.buyers,
    warnings: buyerWarnings(view),
    tickets: tickets.map((ticket) => ticketJson(view, ticket)),
  };
}

export function saleText({ view, tickets }: Snapshot): string {
  const { sale, ledger, token, currency } = view;
  const totals = totalsOf(view, tickets);
  const isForecast = sale.escrowed && ledger.outcome === 'pending';
  return factSheet([
    ['Sale', sale.address.toBase58()],
    ['Phase', `${phaseOf(view)}${sale.paused ? ', paused' : ''}`],
    ['Outcome', OUTCOMES[ledger.outcome]],
    ['Token', `${token.name} (${token.mint.toBase58()})`],
    ['Paid in', sale.payment && `${currency.symbol} (${sale.payment.mint.toBase58()})`],
    ['Seller', sale.seller.toBase58()],
    ...termRows(termsOfSale(sale), view),
    ['Tickets', `${ledger.tickets} of ${whitelistSize(sale)}`],
    ['Vault', formatAmount(view.vault.amount, token)],
    ['Budget', view.budget > 0n && formatAmount(view.budget, SOL)],
    ['Requested', sale.escrowed && formatAmount(totals.requested, token)],
    [
      isForecast ? 'Would sell' : 'Sold',
      `${formatAmount(totals.sold, token)} of ${formatAmount(totals.offered, token)}`,
    ],
    [isForecast ? 'Would raise' : 'Raised', formatAmount(totals.raised, currency)],
    ['Buyers', String(totals.buyers)],
    [
      'Largest buyer',
      totals.largest ? `${formatBps(Number((totals.largest * 10_000n) / totals.raised))} of the proceeds` : null,
    ],
    ...buyerWarnings(view).map((warning): Row => ['Warning', warning]),
  ]);
}
