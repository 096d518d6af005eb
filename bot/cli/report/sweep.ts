import {
  awaitsBadge,
  badgeDeadline,
  formatUtc,
  hasEnded,
  hasPassed,
  type Step,
  type SweepResult,
  vestingEnd,
} from '../../sale/index.ts';
import { counted } from '../help.ts';
import { OUTCOMES } from './sale.ts';

const TICKET_STEPS: Partial<Record<Step, string>> = {
  tally: 'Tallied',
  settle: 'Settled',
  release: 'Released vested tokens of',
  sweep: 'Swept',
};

export function whatWasDone({ done, view }: SweepResult): string[] {
  return (Object.entries(done) as [Step, number][]).map(([step, count]) => {
    if (step === 'resolve') return `Fixed the outcome: ${OUTCOMES[view.ledger.outcome]}.`;
    if (step === 'unsold') return 'Sent the unsold tokens to the treasury.';
    if (step === 'budget') return 'Returned the budget to the seller.';
    return `${TICKET_STEPS[step]} ${counted(count, 'ticket')}.`;
  });
}

/** Why the sale is not empty yet, one sentence a cause. */
export function whatIsLeft({ view, tickets, blocked }: SweepResult): string[] {
  const { sale, now } = view;
  if (!hasEnded(view)) {
    const { saleEnd } = sale.schedule;
    const until = saleEnd === null ? 'the seller runs "wicket end"' : `the end, ${formatUtc(saleEnd)}`;
    return [`${counted(tickets.length, 'ticket')} and the vault stay until ${until}.`];
  }
  const [vested, badgesEnd] = [vestingEnd(sale) ?? now, badgeDeadline(sale) ?? now];
  const vesting = hasPassed(vested, now) ? 0 : tickets.filter(({ filled, released }) => filled > released).length;
  const badges = tickets.filter((ticket) => awaitsBadge(view, ticket)).length;
  const causes = [
    vesting > 0 && `${counted(vesting, 'ticket')} still vesting until ${formatUtc(vested)}.`,
    badges > 0 && `${counted(badges, 'ticket')} kept for an unclaimed badge until ${formatUtc(badgesEnd)}.`,
    ...[...new Set(blocked.map(({ reason }) => reason))].map((reason) => `Held up: ${reason}`),
  ].filter((cause) => cause !== false);
  if (causes.length > 0 || tickets.length === 0) return causes;
  return [`${counted(tickets.length, 'ticket')} could not be closed. The issuer may have frozen their accounts.`];
}
