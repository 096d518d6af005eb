import type { TransactionInstruction } from '@solana/web3.js';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import type { AccountReader } from '../chain/accounts.ts';
import { findRecipient } from '../chain/recipients.ts';
import * as build from '../instructions/index.ts';
import { hasEnded } from '../rules/phase.ts';
import { heldBy } from '../rules/settlement.ts';
import type { Batch } from './batch.ts';
import { sweepParts } from './sweepable.ts';

/** Whether burning would change the ticket: one that is burnt already stays on record until the end. */
export const isBurnable = (view: SaleView, ticket: Ticket): boolean => !ticket.burnt || hasEnded(view);

/** The program refuses to remove an escrowed ticket that holds a payment or a grant. */
export const owesNothing = ({ sale }: SaleView, ticket: Ticket): boolean =>
  !sale.escrowed || (heldBy(ticket) === 0n && ticket.released === ticket.filled);

/** Removes tickets for the seller, after sweeping what an instant sale's hold to the treasury. */
export async function removeBatch(
  accounts: AccountReader,
  view: SaleView,
  items: readonly Ticket[],
): Promise<Batch<Ticket>> {
  const { sale, paymentToken } = view;
  const proceeds = paymentToken && (await findRecipient(accounts, sale.treasury, paymentToken, sale.seller));
  const isSwept = (ticket: Ticket): boolean => !sale.escrowed && heldBy(ticket) > 0n;
  return {
    step: 'remove',
    items,
    most: sale.payment ? 6 : 12,
    walletOf: ({ buyer }) => buyer,
    build(tickets): TransactionInstruction[] {
      const swept = tickets.filter(isSwept);
      const left = tickets.filter((ticket) => !(isSwept(ticket) && sweepParts(view, ticket).closes));
      return [
        ...(proceeds?.creation ?? []),
        ...(swept.length > 0 ? [build.sweep(sale, swept, proceeds)] : []),
        ...(left.length > 0 ? [build.remove(sale, left, proceeds)] : []),
      ];
    },
  };
}
