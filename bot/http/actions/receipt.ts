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

function purchase({ view, wallet, ticket, landed, calls }: Evidence): Receipt {
  const { sale, token, currency } = view;
  const amount = orderedBy(calls);
  const price = ticket ? ` for ${formatAmount(costOf(tierAt(sale, ticket.tier).price, amount), currency)}` : '';
  const deal = `${formatAmount(amount, token)}${price}.`;
  if (sale.escrowed) {
    return {
      kind: 'bought',
      title: 'Order placed',
      description: `You ordered ${deal} The payment waits in your ticket until the sale ends.`,
    };
  }
  const received = tokenGainOf(landed, wallet, token.mint);
  const delivery =
    received > 0n && received < amount
      ? `After the token's fee, ${formatAmount(received, token)} reached your wallet.`
      : 'The tokens are in your wallet.';
  return { kind: 'bought', title: 'Purchase complete', description: `You bought ${deal} ${delivery}` };
}

function claim({ view: { token, ledger }, wallet, ticket, landed }: Evidence): Receipt {
  const refunded = (description: string): Receipt => ({ kind: 'refunded', title: 'Refunded', description });
  const received = tokenGainOf(landed, wallet, token.mint);
  if (received <= 0n && ledger.outcome === 'success' && ticket?.settled === false) {
    return refunded(
      'The part of your payment that was not filled is back. Your tokens cannot be delivered yet: if that lasts until seven days after the end, the rest comes back too.',
    );
  }
  if (received <= 0n && !ticket?.filled) return refunded('Your whole payment is back in your wallet.');
  const delivery = received > 0n ? `${formatAmount(received, token)} reached your wallet.` : 'Your order is settled.';
  return {
    kind: 'claimed',
    title: 'Claimed',
    description: `${delivery} Any payment that was not needed has been refunded.`,
  };
}

function exit({ view: { sale, currency }, wallet, landed }: Evidence): Receipt {
  const back = sale.payment
    ? tokenGainOf(landed, wallet, sale.payment.mint)
    : -gainOf(landed, ticketAddress(sale, wallet));
  const description = `Your order is withdrawn, and ${formatAmount(back, currency)} is back in your wallet. You keep your seat.`;
  return { kind: 'refunded', title: 'Payment taken back', description };
}

function receiptOf(evidence: Evidence): Receipt | null {
  const has = (...names: DecodedInstruction['name'][]): boolean =>
    evidence.calls.some(({ name }) => names.includes(name));
  if (has('ticketBuy', 'ticketCommit')) return purchase(evidence);
  if (has('ticketExit')) return exit(evidence);
  if (has('ticketSettle', 'ticketRelease')) return claim(evidence);
  if (has('ticketRegister'))
    return { kind: 'registered', title: 'You are on the whitelist', description: 'This wallet has a seat.' };
  if (has('badgeClaim'))
    return { kind: 'badge', title: 'Badge claimed', description: 'Your supporter badge is in your wallet.' };
  if (has('saleResolve'))
    return { kind: 'counted', title: 'The outcome is fixed', description: 'You can now claim what you are owed.' };
  if (has('ticketUnregister', 'ticketSweep'))
    return { kind: 'left', title: 'Seat given up', description: 'This wallet is off the whitelist.' };
  return null;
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
