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

/** Whether today's fee could take more than the ticket's buyer, or else the sale's first, agreed to. */
export function hasFeeRisen({ sale, token: { fee } }: SaleView, ticket: Ticket | null): boolean {
  const agreed = agreedFee(sale, ticket);
  return fee !== null && (fee.bps > agreed.bps || fee.maximum > agreed.maximum);
}

export function describePurchase(view: SaleView, ticket: Ticket | null, { amount, cost, receives }: Quote): string {
  const { sale, token, currency } = view;
  const raisesFee = sale.escrowed && Boolean(ticket?.bought) && hasFeeRisen(view, ticket);
  return [
    `${sale.escrowed ? 'Order' : 'Buy'} ${formatAmount(amount, token)} for ${formatAmount(cost, currency)}.`,
    receives < amount && `After the token's fee that is ${formatAmount(receives, token)}.`,
    sale.escrowed && 'What is not filled is refunded.',
    raisesFee && 'The fee has risen, and this accepts it for your earlier order too.',
    token.scheduledFee && warningText('transferFee', token),
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeClaim({ token, currency }: SaleView, { more, brings, waits }: ClaimDraft): string {
  if (more || !brings) return "Fix the sale's outcome. Your claim comes next.";
  const { tokens, refund } = brings;
  const receives = afterFee(token.fee, tokens);
  const parts = [
    tokens > 0n && `${formatAmount(receives, token)}${receives < tokens ? " after the token's fee" : ''}`,
    refund > 0n && `a refund of ${formatAmount(refund, currency)}`,
  ].filter(Boolean);
  const claim = parts.length > 0 ? `Claim ${parts.join(' and ')}.` : 'Settle your order.';
  return waits ? `${claim} ${waits}` : claim;
}
