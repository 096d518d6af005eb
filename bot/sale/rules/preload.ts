import type { Tier } from '../accounts/sale.ts';
import type { Ticket } from '../accounts/ticket.ts';
import type { SaleView } from '../accounts/view.ts';
import { max, sum } from './math.ts';
import { hasEnded, hasPassed } from './phase.ts';
import { beforeFee } from './price.ts';
import { allowanceOf, freeSeats } from './tiers.ts';
import { isVaultBlocked } from './warnings.ts';

/** This long before a tier opens, a list that wallets cannot join by themselves is taken as final. */
export const LIST_FINAL_SECONDS = 120;

export interface PreloadPlan {
  /** Tickets that lack some of their allowance, in tiers that the vault covers. */
  tickets: Ticket[];
  /** Tiers whose every seat the vault covers, so a new ticket can be preloaded as it is added. */
  coveredTiers: number[];
  /** The first tier that the vault does not cover. It and the later ones buy from the vault. */
  uncovered: { tier: number; needed: bigint; available: bigint } | null;
}

function mayStillFill({ sale, now }: SaleView, tier: Tier, index: number): boolean {
  if (hasPassed(sale.schedule.registrationEnd, now)) return false;
  if (index === sale.publicTier && sale.allowRegistration) return true;
  const { saleStart } = sale.schedule;
  return saleStart === null || now < Math.max(saleStart, tier.opensAt ?? 0) - LIST_FINAL_SECONDS;
}

/**
 * A tier is preloaded only when the vault covers all of it, seats that may still be taken included, so that
 * nobody is favoured. Tiers are served in the order in which they open. With `listIsFinal`, empty seats never count.
 */
export function planPreload(view: SaleView, tickets: readonly Ticket[], listIsFinal = false): PreloadPlan {
  const { sale, token, now } = view;
  const plan: PreloadPlan = { tickets: [], coveredTiers: [], uncovered: null };
  if (sale.escrowed || hasEnded(view) || isVaultBlocked(view)) return plan;

  const lacks = (ticket: Ticket): bigint => max(0n, allowanceOf(sale, ticket) - ticket.preloaded);
  const inOrder = [...sale.tiers.entries()].sort(([, a], [, b]) => (a.opensAt ?? 0) - (b.opensAt ?? 0));
  let available = view.vault.amount;
  for (const [index, tier] of inOrder.filter(([, { closesAt }]) => !hasPassed(closesAt, now))) {
    const waiting = tickets.filter((ticket) => ticket.tier === index && lacks(ticket) > 0n);
    const forTickets = sum(waiting.map((ticket) => beforeFee(token.fee, lacks(ticket))));
    const forAllSeats = forTickets + BigInt(freeSeats(view, index)) * beforeFee(token.fee, tier.limit);
    const needed = !listIsFinal && mayStillFill(view, tier, index) ? forAllSeats : forTickets;
    if (needed > available) return { ...plan, uncovered: { tier: index, needed, available } };
    if (forAllSeats <= available) plan.coveredTiers.push(index);
    plan.tickets = plan.tickets.concat(waiting);
    available -= needed;
  }
  return plan;
}
