import type { PublicKey } from '@solana/web3.js';
import {
  costOf,
  type DecodedInstruction,
  formatAmount,
  type SaleView,
  type Ticket,
  ticketAddress,
  tierAt,
} from '../../sale/index.ts';
import type { Services } from '../../services.ts';
import { plain } from '../../texts/index.ts';
import { gainOf, type Landed, orderedBy, saleCallsOf, tokenGainOf } from '../../workflows/landed.ts';
import type { ShownSale } from '../../workflows/sales/shared.ts';

/** What a confirmed transaction did for a buyer. */
export interface Receipt {
  kind: 'registered' | 'bought' | 'claimed' | 'refunded' | 'counted' | 'badge' | 'left';
  title: string;
  description: string;
}

interface Evidence {
  view: SaleView;
  wallet: PublicKey;
  /** As it is after the transaction. */
  ticket: Ticket | null;
  landed: Landed;
  calls: DecodedInstruction[];
}

const worded = (kind: Receipt['kind'], title: string, ...sentences: string[]): Receipt => ({
  kind,
  title,
  description: sentences.join(' '),
});

function purchase({ view, wallet, ticket, landed, calls }: Evidence): Receipt {
  const { sale, token, currency } = view;
  const amount = orderedBy(calls);
  const tokens = formatAmount(amount, token);
  const cost = ticket && formatAmount(costOf(tierAt(sale, ticket.tier).price, amount), currency);
  const deal = cost
    ? plain(sale.escrowed ? 'result-ordered-for' : 'result-bought-for', { tokens, cost })
    : plain(sale.escrowed ? 'result-ordered' : 'result-bought', { tokens });
  if (sale.escrowed) return worded('bought', plain('result-ordered-title'), deal, plain('result-payment-waits'));
  const received = tokenGainOf(landed, wallet, token.mint);
  const delivery =
    received > 0n && received < amount
      ? plain('result-received-after-fee', { tokens: formatAmount(received, token) })
      : plain('result-delivered');
  return worded('bought', plain('result-bought-title'), deal, delivery);
}

function claim({ view: { token, ledger }, wallet, ticket, landed }: Evidence): Receipt {
  const refunded = (description: string): Receipt => worded('refunded', plain('result-refunded-title'), description);
  const received = tokenGainOf(landed, wallet, token.mint);
  if (received <= 0n && ledger.outcome === 'success' && ticket?.settled === false)
    return refunded(plain('result-refunded-part'));
  if (received <= 0n && !ticket?.filled) return refunded(plain('result-refunded'));
  const delivery =
    received > 0n ? plain('result-received', { tokens: formatAmount(received, token) }) : plain('result-settled');
  return worded('claimed', plain('result-claimed-title'), delivery, plain('result-rest-refunded'));
}

function exit({ view: { sale, currency }, wallet, landed }: Evidence): Receipt {
  const back = sale.payment
    ? tokenGainOf(landed, wallet, sale.payment.mint)
    : -gainOf(landed, ticketAddress(sale, wallet));
  return worded(
    'refunded',
    plain('result-exit-title'),
    plain('result-exit', { payment: formatAmount(back, currency) }),
  );
}

function receiptOf(evidence: Evidence): Receipt | null {
  const has = (...names: DecodedInstruction['name'][]): boolean =>
    evidence.calls.some(({ name }) => names.includes(name));
  if (has('ticketBuy', 'ticketCommit')) return purchase(evidence);
  if (has('ticketExit')) return exit(evidence);
  if (has('ticketSettle', 'ticketRelease')) return claim(evidence);
  const fixed = (kind: Receipt['kind']): Receipt =>
    worded(kind, plain(`result-step-${kind}-title`), plain(`result-step-${kind}`));
  if (has('ticketRegister')) return fixed('registered');
  if (has('badgeClaim')) return fixed('badge');
  if (has('saleResolve')) return fixed('counted');
  return has('ticketUnregister', 'ticketSweep') ? fixed('left') : null;
}

/** The sale and the wallet's ticket after a transaction, and its receipt if it did what a buyer's action does. */
export async function receiptFor(
  services: Services,
  address: string,
  wallet: PublicKey,
  landed: Landed,
): Promise<{ sale: ShownSale; ticket: Ticket | null; receipt: Receipt | null }> {
  const { wicket } = services;
  const { sales } = services;
  let sale = await sales.read(address);
  const calls = saleCallsOf(landed, wicket.programId, sale.view.sale.address);
  // A purchase changes no phase, so a rush of them keeps sharing one view.
  if (!sale.closed && sale.view.slot < landed.response.slot && calls.every(({ amount }) => amount === null)) {
    sales.forget(address);
    sale = await sales.read(address);
  }
  const { ticket } = await wicket.getBuyer(sale.view.sale, wallet);
  const receipt = receiptOf({ view: sale.view, wallet, ticket, landed, calls });
  if (receipt) sales.rows.wake(sale);
  return { sale, ticket, receipt };
}
