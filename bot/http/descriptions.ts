// The line that a wallet shows beside a transaction. For a Solana Pay request it is all that the buyer reads.
import {
  afterFee,
  agreedFee,
  type ClaimDraft,
  formatAmount,
  type Quote,
  type SaleView,
  type Ticket,
  warningText,
} from '../sale/index.ts';
import { plain } from '../texts/index.ts';

/** Whether today's fee could take more than the ticket's buyer, or else the sale's first, agreed to. */
export function hasFeeRisen({ sale, token: { fee } }: SaleView, ticket: Ticket | null): boolean {
  const agreed = agreedFee(sale, ticket);
  return fee !== null && (fee.bps > agreed.bps || fee.maximum > agreed.maximum);
}

export function describePurchase(view: SaleView, ticket: Ticket | null, { amount, cost, receives }: Quote): string {
  const { sale, token, currency } = view;
  const raisesFee = sale.escrowed && Boolean(ticket?.bought) && hasFeeRisen(view, ticket);
  return [
    plain(sale.escrowed ? 'wallet-line-order' : 'wallet-line-buy', {
      tokens: formatAmount(amount, token),
      cost: formatAmount(cost, currency),
    }),
    receives < amount && plain('wallet-line-after-fee', { tokens: formatAmount(receives, token) }),
    sale.escrowed && plain('wallet-line-unfilled'),
    raisesFee && plain('wallet-line-fee-risen'),
    token.scheduledFee && warningText('transferFee', token),
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeClaim({ token, currency }: SaleView, { more, brings, waits }: ClaimDraft): string {
  if (more || !brings) return plain('wallet-line-count');
  const { tokens, refund } = brings;
  const receives = afterFee(token.fee, tokens);
  const delivery = tokens === 0n ? 'none' : receives < tokens ? 'afterFee' : 'whole';
  const claim = plain(refund > 0n ? 'wallet-line-claim-refund' : 'wallet-line-claim', {
    delivery,
    tokens: formatAmount(receives, token),
    refund: formatAmount(refund, currency),
  });
  return waits ? `${claim} ${waits}` : claim;
}
