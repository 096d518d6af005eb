import type { Sale } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { Refusal } from '../errors.ts';
import { formatUtc } from '../format.ts';

/** A buyer may always exit while the end is further off than this. */
export const DISTANT_END_SECONDS = 30 * 86_400;
/** A buyer may always exit once the sale has been paused this long. */
export const LONG_PAUSE_SECONDS = 86_400;
/** A free exit stops this long before the end. */
export const LAST_EXIT_SECONDS = 3600;

type Moment = Pick<SaleView, 'sale' | 'now'>;

/** Until when buyers may exit whether or not the sale is paused, which may have passed. `null` in an instant sale. */
export function exitDeadline({ escrowed, allowExit, schedule }: Sale): number | null {
  if (!escrowed || schedule.saleEnd === null) return null;
  return schedule.saleEnd - (allowExit ? LAST_EXIT_SECONDS : DISTANT_END_SECONDS);
}

/** From when the present pause lets buyers exit. `null` in a sale that is not paused or not escrowed. */
export const exitByPauseAt = ({ escrowed, paused, pausedAt }: Sale): number | null =>
  escrowed && paused ? (pausedAt ?? 0) + LONG_PAUSE_SECONDS : null;

function whyNot(sale: Sale, deadline: number, end: number): string {
  const byPause = exitByPauseAt(sale);
  if (byPause !== null && byPause < end) return `If the pause lasts, you can exit from ${formatUtc(byPause)}.`;
  const rule = sale.allowExit
    ? `Exits closed at ${formatUtc(deadline)}, an hour before the end.`
    : 'This sale allows an exit only while its end is more than 30 days away, or after a pause of a day.';
  return `${rule} Tokens or a refund come after ${formatUtc(end)}.`;
}

/** Why the ticket's payment cannot be taken back now, or `null` if it can. With no ticket given, anyone's. */
export function exitRefusal({ sale, now }: Moment, ticket?: Ticket | null): Refusal | null {
  const [deadline, end] = [exitDeadline(sale), sale.schedule.saleEnd];
  if (deadline === null || end === null)
    return new Refusal('notEscrowed', 'This sale delivers tokens at purchase, so there is no payment to take back.');
  if (now >= end) return new Refusal('saleEnded', 'The sale has ended. Claim your tokens or your refund instead.');
  if (ticket === null || ticket?.bought === 0n) return new Refusal('nothingToExit');
  const isOpen = now < deadline || now >= (exitByPauseAt(sale) ?? Infinity);
  return isOpen ? null : new Refusal('exitNotAllowed', whyNot(sale, deadline, end));
}

/** When a payment can be taken back, in a sentence for buyers. `null` in an instant sale. */
export function exitTerms({ sale, now }: Moment): string | null {
  const deadline = exitDeadline(sale);
  if (deadline === null) return null;
  return now < deadline
    ? `You can take your payment back until ${formatUtc(deadline)}, and later if the sale is paused for a day.`
    : 'Before the end you can take your payment back only if the sale is paused for a day.';
}
